import type { StatementToken } from './tokens';

export interface Clause {
  tokens: StatementToken[];
  /** A reason or remark, which is not itself asserted as a rule. */
  aside: boolean;
}

export const isContent = (token: StatementToken): boolean => token.grammar === undefined;

/** Whether they open as "In staging," or "If it fails," do. */
export const leadsIn = ([first]: StatementToken[]): boolean =>
  /^(?:preposition|condition|unless)$/.test(first?.grammar ?? '');

/** Whether the token can be a command: "run", but neither "runs" nor "running". */
export function isBareVerb(token: StatementToken | undefined): boolean {
  if (!token || /(?:[^s]s|[^e]ed|..ing)$/.test(token.lower)) return false;
  return token.grammar === 'refusal' || (isContent(token) && token.sense.verb);
}

/** Splits a sentence where a new claim begins. */
export function clausesOf(tokens: StatementToken[]): Clause[] {
  const clauses: Clause[] = [];
  let current: Clause = { tokens: [], aside: false };
  let inBrackets = false;
  const remarks: Clause[] = [];
  const begin = (aside: boolean): void => {
    clauses.push(current);
    current = { tokens: [], aside };
  };
  tokens.forEach((token, index) => {
    if (inBrackets) {
      inBrackets = token.lower !== ')';
      if (inBrackets) remarks.at(-1)?.tokens.push(token);
    } else if (token.lower === '(' && tokens[index + 1]?.grammar !== 'negator') {
      inBrackets = true;
      remarks.push({ tokens: [], aside: true });
    } else if (token.lower === '(') current.tokens.push({ ...token, grammar: 'comma' });
    else if (token.grammar === 'break') begin(false);
    else if (token.grammar === 'aside') begin(token.lower !== 'so');
    else if (commandFollows(tokens, index) && current.tokens.length > 1) begin(false);
    else current.tokens.push(token);
  });
  return [...clauses, current, ...remarks].filter((clause) => clause.tokens.some(isContent));
}

/** As at the comma of "Never pin versions, use ranges". That of "In tests, use fakes" ends only an opening. */
function commandFollows(tokens: StatementToken[], index: number): boolean {
  const [joint, first, second] = tokens.slice(index, index + 3);
  if ((joint?.lower !== ',' && joint?.lower !== 'and') || leadsIn(tokens)) return false;
  return first?.grammar === 'negator'
    ? isBareVerb(second)
    : isBareVerb(first) && first?.sense.sureVerb === true;
}
