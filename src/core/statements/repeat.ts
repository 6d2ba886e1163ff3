import { type Alignment, hasRivalWords, swapIn, weightOf } from './alignment';
import { type Claim, says } from './claims';
import type { Term } from './roles';
import { denialsMissing } from './specifics';
import type { Statement } from './statement';

export interface Overlap {
  /** The share of the smaller statement that the larger one contains. */
  ofSmaller: number;
  ofLarger: number;
  weight: number;
}

/** Words that take the place of others count as a rewording only in statements as near as this. */
export const SYNONYM_COSINE = 0.85;

export function overlapOf(a: Statement, b: Statement): Overlap {
  let weight = 0;
  for (const [key, term] of a.terms) {
    const twin = b.terms.get(key);
    if (twin) weight += Math.min(weightOf(term), weightOf(twin));
  }
  return {
    ofSmaller: weight / (Math.min(a.weight, b.weight) || 1),
    ofLarger: weight / (Math.max(a.weight, b.weight) || 1),
    weight,
  };
}

/**
 * Whether two statements that do not conflict say the same. A correction is as near to its old value as a repeat is,
 * but it takes something back. So the fuller statement must keep all that the other says. `closest` aligns their
 * nearest unequal claims.
 */
export function isRepeat(
  [a, b]: readonly [Statement, Statement],
  { ofSmaller, ofLarger, weight }: Overlap,
  closest: Alignment | undefined,
  cosine: number | undefined,
): boolean {
  const [smaller, fuller] = a.weight <= b.weight ? [a, b] : [b, a];
  if (closest && (turnsRound(closest) || addsAlternative(closest))) return false;
  const isKept = (term: Term): boolean =>
    fuller.terms.has(term.key) || (closest?.shared.some((pair) => pair.includes(term)) ?? false);
  const lost = [...smaller.terms.values()].filter((term) => weightOf(term) === 1 && !isKept(term));
  if (lost.some(({ shape }) => shape !== 'word') || denialsMissing(smaller, fuller).length > 0) return false;
  const areSynonyms = (cosine ?? 0) >= SYNONYM_COSINE;
  if (lost.length > 0) return areSynonyms && !(closest && hasRivalWords(closest));
  const byWords = ofLarger >= (weight >= 2 ? 0.3 : 0.55) && ofSmaller >= 0.65;
  return byWords ? (cosine ?? 1) >= 0.45 : areSynonyms;
}

/** The same words may be denied, or put the other way round. */
function turnsRound(alignment: Alignment): boolean {
  const { claims, clashes } = alignment;
  return (
    Boolean(claims[0].denial) !== Boolean(claims[1].denial) ||
    clashes.length > 0 ||
    Boolean(swapIn(alignment))
  );
}

/** What is added is no detail if it goes beyond an "only" or "any", or rivals a choice that both name. */
function addsAlternative({ claims, shared, extra }: Alignment): boolean {
  const leavesNoRoom = (claim: Claim): boolean => says(claim, 'only') || says(claim, 'any');
  const [first, second] = claims.map(leavesNoRoom);
  if (first !== second && extra[first ? 1 : 0].length > 0) return true;
  const chosen = shared.flatMap(([term]) => term.sense.families).filter(({ kind }) => kind === 'choice');
  return extra.flat().some((term) => term.sense.families.some((family) => chosen.includes(family)));
}
