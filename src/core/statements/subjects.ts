import { type Alignment, type Both, type Clash, hasRivalWords, headOf, nounsIn, weightOf } from './alignment';
import type { Claim } from './claims';
import type { Term } from './roles';

const ACTS_ON_SOMETHING =
  /^(?:handles|manages|powers|formats|builds|hosts|stores|serves|lints|bundles|owns|maintains|approves|reviews|leads|holds)$/;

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
  if (kind === 'label') return true;
  if (kind === 'setting') return !claims.every((claim) => claim.terms.some((term) => term.sole));
  const narrows = (term: Term, claim: Claim): boolean => {
    const head = headOf(term, claim);
    if (kind === 'number') {
      const code = term.dimension === 'count' && /^[1-5]\d\d$/.test(term.text);
      const afterPreposition = claim.terms[claim.terms.indexOf(term) - 1]?.phrase !== term.phrase;
      const event =
        term.dimension === 'date' &&
        claim.tokens.some(({ lower }) => /^(?:was|were|failed|happened)$/.test(lower));
      return (
        event ||
        (code &&
          (term.role === 'condition' || (afterPreposition && /^(?:on|for)$/.test(term.preposition) && !head)))
      );
    }
    if (term.role === 'subject') return !namesTheAnswer(term, claim) && !/^(?:max|min)$/.test(term.key);
    if (term.role === 'scope' || term.role === 'condition') return true;
    return (
      head !== undefined &&
      /^(?:in|on)$/.test(term.preposition) &&
      /^(?:file|servic|code|project|modul|app|packag|repo)/.test(head.key)
    );
  };
  return narrows(terms[0], claims[0]) && narrows(terms[1], claims[1]);
}

/** Whether what the claims do not share leaves them speaking of the same thing. */
export function sameSubject(alignment: Alignment, cosine: number | undefined): boolean {
  const { claims, extra, weight } = alignment;
  const excepted = (claim: Claim, other: Claim): boolean =>
    claim.terms.some(
      (term) =>
        term.role === 'exception' &&
        other.terms.some(({ key, role }) => key === term.key && role !== 'exception'),
    );
  if (excepted(claims[0], claims[1]) || excepted(claims[1], claims[0])) return false;

  const [left, right] = [nounsIn(extra[0]), nounsIn(extra[1])];
  const total = left.length + right.length;
  if (left.length === 0 || right.length === 0) return total <= 2 * weight + 1 && !softSubjectsDiffer(claims);

  const isSpecific = (term: Term): boolean => term.shape !== 'word' && term.shape !== 'number';
  if (hasRivalWords(alignment) || (left.some(isSpecific) && right.some(isSpecific))) return false;
  const samePlace = left.some((x) => right.some((y) => x.role === y.role && x.preposition === y.preposition));
  if (samePlace && weight < 3) return false;
  return weight >= 2 && total <= weight + ((cosine ?? 0) >= 0.7 ? 2 : 0);
}

/** A soft word is the whole subject of "the app listens on 80", and then it does count. */
function softSubjectsDiffer([a, b]: Both<Claim>): boolean {
  const subjectOf = (claim: Claim): Term[] => claim.terms.filter((term) => term.role === 'subject');
  const [left, right] = [subjectOf(a), subjectOf(b)];
  const unmatched = (subject: Term[], other: Claim): boolean =>
    subject.length > 0 &&
    subject.every((term) => !other.keys.has(term.key) && term.sense.families.length === 0);
  const isApp = (term: Term): boolean =>
    weightOf(term) < 1 && /^(?:app|applic|librari|packag)$/.test(term.key);
  return (
    unmatched(left, b) &&
    unmatched(right, a) &&
    left.some(isApp) !== right.some(isApp) &&
    [...left, ...right].some((term) => weightOf(term) === 1)
  );
}
