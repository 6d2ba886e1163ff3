import type { StatementToken } from './tokens';

export interface Clause {
  tokens: StatementToken[];
  /** A reason or remark, which is not itself asserted as a rule. */
  aside: boolean;
}

const LOOK_AHEAD = 8;

export const isContent = (token: StatementToken): boolean => token.grammar === undefined;

const isAuxiliary = (token: StatementToken): boolean =>
  token.grammar === 'copula' || token.grammar === 'modal';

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
    else if (joinsClauses(token, current.tokens, tokens, index))
      begin(current.aside && token.grammar === 'and');
    else current.tokens.push(token);
  });
  return [...clauses, current, ...remarks].filter((clause) => clause.tokens.some(isContent));
}

function joinsClauses(
  joint: StatementToken,
  clause: StatementToken[],
  tokens: StatementToken[],
  index: number,
): boolean {
  if (joint.grammar !== 'comma' && joint.lower !== 'and') return false;
  const left = clause.slice(-3 * LOOK_AHEAD);
  const opening = left[0]?.grammar;
  const onlyLeadsIn =
    opening === 'preposition' || opening === 'condition' || opening === 'contrast' || opening === 'unless';
  if (onlyLeadsIn && !left.some((token) => token.grammar === 'comma')) return false;
  if (
    left.filter((token) => isContent(token) || token.grammar === 'refusal').length < 2 ||
    !left.some((token) => isAuxiliary(token) || token.sense.verb || token.grammar === 'refusal')
  )
    return false;

  const ahead = tokens.slice(index + 1, index + 1 + LOOK_AHEAD).filter((token) => token.grammar !== 'filler');
  const end = ahead.findIndex(
    ({ grammar }) => grammar === 'comma' || grammar === 'break' || grammar === 'aside',
  );
  const right = end < 0 ? ahead : ahead.slice(0, end);
  const [first, second] = right;
  if (!first || !second) return false;
  if (first.grammar === 'negator') return isBareVerb(second);
  if (first.grammar === 'pronoun' || first.grammar === 'modal') return true;
  if (isBareVerb(first) && (first.sense.sureVerb || second.grammar === 'determiner')) return true;
  if (joint.lower === ':') return false;
  const hasPredicate = (part: StatementToken[]): boolean =>
    part.some((token) => isAuxiliary(token) || (token.sense.sureVerb && isContent(token)));
  // "Tabs in Go and spaces in Python" repeats its preposition.
  const echoes = right.some(
    (token, at) =>
      at > 0 && token.grammar === 'preposition' && left.some(({ lower }) => lower === token.lower),
  );
  return echoes || (hasPredicate(left) && hasPredicate(right));
}
