import { isContent } from './clauses';
import type { StatementToken } from './tokens';

/** A clause that picks one thing and turns another down, taken apart. */
export interface Contrast {
  /** The clause without what it turns down. */
  kept: StatementToken[];
  rejected: StatementToken[];
  /** The first word of what is picked, where the wording shows it. */
  picked: StatementToken | undefined;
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
      .toSpliced(verb, 0, asUse(tokens[verb] as StatementToken)),
    rejected: tokens.slice(from + 1, end),
    picked: tokens.slice(to).find(isContent),
  };
}

function replacement(tokens: StatementToken[]): Contrast | undefined {
  const verb = tokens.findIndex((token) => REPLACED.test(token.lower) || token.grammar === 'favour');
  const marker = tokens[verb];
  if (!marker) return undefined;
  const link =
    marker.grammar === 'favour'
      ? verb
      : tokens.findIndex(({ lower }, index) => index > verb && /^(?:with|by)$/.test(lower));
  const use = asUse(marker);
  if (link < 0) {
    const end = endOfPhrase(tokens, verb + 1);
    const kept = [use, ...tokens.slice(0, verb).filter(isContent), ...tokens.slice(end)];
    return { kept, rejected: tokens.slice(verb + 1, end), picked: kept[1] };
  }
  const passive = link <= verb + 1;
  const after = tokens.slice(link + 1);
  return {
    kept: [...(passive ? [] : tokens.slice(0, verb)), use, ...after],
    rejected: passive ? tokens.slice(0, verb) : tokens.slice(verb + 1, link),
    picked: after.find(isContent),
  };
}

function preference(tokens: StatementToken[]): Contrast | undefined {
  const verb = tokens.findIndex((token) => PREFERS.test(token.lower));
  const prefers = verb >= 0 && /^(?:prefer|favo)/.test(tokens[verb]?.lower ?? '');
  // In "in tests, never X" the comma ends only an opening.
  const opens = tokens[0]?.grammar === 'preposition' || tokens[0]?.grammar === 'condition';
  const verbAt = opens ? verb : 0;
  const marker = tokens.findIndex((token, index) => {
    const previous = tokens[index - 1];
    if (token.grammar === 'contrast') return true;
    if (token.grammar === 'negator')
      return (
        index > 2 &&
        (previous?.grammar === 'comma' || previous?.grammar === 'and') &&
        !tokens[index + 1]?.sense.sureVerb &&
        verbAt >= 0 &&
        verbAt < index
      );
    if (verb < 0 || index <= verb || tokens[index + 1]?.shape === 'number') return false;
    return (
      token.lower === 'over' ||
      (token.lower === 'to' && prefers && index > verb + 1 && !tokens[index + 1]?.sense.verb)
    );
  });
  if (marker < 0) return undefined;
  const end = endOfPhrase(tokens, marker + 1);
  return {
    kept: tokens.toSpliced(marker, end - marker),
    rejected: tokens.slice(marker + 1, end),
    picked: undefined,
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
function asUse(token: StatementToken): StatementToken {
  const sense = { ...token.sense, families: [], verb: true, sureVerb: true, soft: true, exclusive: true };
  return { ...token, lower: 'use', key: 'us', grammar: undefined, sense };
}
