import { type StatementToken, tokensOf } from './tokens';

/** A clause that picks one thing and turns another down, taken apart. */
export interface Contrast {
  /** The clause without what it turns down. */
  kept: StatementToken[];
  rejected: StatementToken[];
}

const CHANGED =
  /^(?:switch(?:ed|ing)?|(?:migrat|mov|chang|upgrad|downgrad|rais|increas|decreas|reduc|renam|transition|bump|lower|port|extend|shorten)ed|migrating|moving|went|cut)$/;
const REPLACED = /^(?:replac|supersed)(?:e|es|ed|ing)$/;
const PREFERS = /^(?:prefer|favou?r|cho[os]|pick|us(?:e|ing)|recommend|like|select|opt)/;

/** Finds "X instead of Y", "X, not Y", "X over Y", "switched from Y to X" and "replaced Y with X". */
export function contrastIn(tokens: StatementToken[]): Contrast | undefined {
  return change(tokens) ?? replacement(tokens) ?? preference(tokens);
}

function change(tokens: StatementToken[]): Contrast | undefined {
  const verb = tokens.findIndex((token) => CHANGED.test(token.lower));
  const from = tokens.findIndex(({ lower }, index) => index > verb && /^(?:from|away-from|off)$/.test(lower));
  const to = tokens.findIndex(({ lower }, index) => index > verb && lower === 'to');
  if (verb < 0 || from < 0 || to < 0) return undefined;
  const end = endOfPhrase(tokens, from + 1);
  return {
    kept: tokens
      .filter((_, index) => index !== verb && (index < from || index >= end))
      .toSpliced(verb, 0, ...asUse()),
    rejected: tokens.slice(from + 1, end),
  };
}

function replacement(tokens: StatementToken[]): Contrast | undefined {
  const verb = tokens.findIndex((token) => REPLACED.test(token.lower));
  const link = tokens.findIndex(({ lower }, index) => index > verb && /^(?:with|by)$/.test(lower));
  if (verb < 0 || link < 0) return undefined;
  const passive = link === verb + 1;
  return {
    kept: [...(passive ? [] : tokens.slice(0, verb)), ...asUse(), ...tokens.slice(link + 1)],
    rejected: passive ? tokens.slice(0, verb) : tokens.slice(verb + 1, link),
  };
}

function preference(tokens: StatementToken[]): Contrast | undefined {
  const verb = tokens.findIndex((token) => PREFERS.test(token.lower));
  const marker = tokens.findIndex(({ grammar, lower }, index) => {
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    if (grammar === 'negator')
      return index > 2 && /^(?:comma|and)$/.test(previous?.grammar ?? '') && !next?.sense.verb;
    const compares =
      lower === 'over' || (lower === 'to' && !next?.sense.verb && /^prefer/.test(tokens[verb]?.lower ?? ''));
    return grammar === 'contrast' || (compares && verb >= 0 && index > verb + 1 && next?.shape !== 'number');
  });
  if (marker < 0) return undefined;
  const end = endOfPhrase(tokens, marker + 1);
  return {
    kept: tokens.toSpliced(marker, end - marker),
    rejected: tokens.slice(marker + 1, end),
  };
}

function endOfPhrase(tokens: StatementToken[], start: number): number {
  const end = tokens.findIndex(
    ({ grammar }, index) =>
      index > start && (grammar === 'preposition' || grammar === 'comma' || grammar === 'condition'),
  );
  return end < 0 ? tokens.length : end;
}

/** Once the change is made, all that it says is what is used now. */
const asUse = (): StatementToken[] => tokensOf('use');
