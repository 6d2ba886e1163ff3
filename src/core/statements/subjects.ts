import { type Alignment, type Both, type Clash, headOf, nounsIn } from './alignment';
import { type Claim, says } from './claims';
import type { Term } from './roles';

const ACTS_ON_SOMETHING =
  /^(?:handles|manages|powers|formats|builds|hosts|stores|serves|lints|bundles|owns|maintains|approves|reviews|leads|holds)$/;

/** "Retry on 502" names a case, and no amount. */
const STATUS = /^(?:on|for) [45]\d\d$/;

export const isSetting = (term: Term): boolean => term.sense.families.some(({ kind }) => kind === 'setting');

/** "Postgres is our database" and "Ana owns billing" put the answer where the subject would be. */
export function namesTheAnswer(term: Term, claim: Claim): boolean {
  if (term.role !== 'subject' || headOf(term, claim)) return false;
  const at = claim.tokens.findIndex((token) => token.text === term.text);
  const [verb, next] = claim.tokens.slice(at + 1).filter((token) => token.grammar !== 'filler');
  if (!verb || !next) return false;
  if (verb.grammar === 'copula') return /^(?:the|our|used|preferred|responsible)$/.test(next.lower);
  return ACTS_ON_SOMETHING.test(verb.lower) || (verb.lower === 'runs' && next.grammar !== 'preposition');
}

/** Whether the clashing terms say what each claim is about, so that both claims can hold. */
export function separates({ terms, kind }: Clash, claims: Both<Claim>): boolean {
  if (kind === 'label' || kind === 'setting') return true;
  const narrows = (term: Term, claim: Claim): boolean => {
    if (term.role === 'condition') return true;
    if (kind === 'number') return STATUS.test(`${term.preposition} ${term.text}`) && !headOf(term, claim);
    return term.role === 'subject' && !namesTheAnswer(term, claim) && !/^(?:max|min)$/.test(term.key);
  };
  return narrows(terms[0], claims[0]) && narrows(terms[1], claims[1]);
}

/** Whether what the claims do not share leaves them speaking of the same thing: only one of them may add to it. */
export function sameSubject({ claims, extra, weight }: Alignment): boolean {
  if (says(claims[0], 'except') !== says(claims[1], 'except')) return false;
  const [left, right] = [nounsIn(extra[0]).length, nounsIn(extra[1]).length];
  return (left === 0 || right === 0) && left + right <= 2 * weight + 1;
}
