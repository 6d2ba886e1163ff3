import { withoutSharedHeadings } from '../memory/headings';
import { type Alignment, align } from './alignment';
import type { Claim } from './claims';
import { conflictIn } from './conflict';
import { isRepeat, overlapOf } from './repeat';
import { specificsMissing } from './specifics';
import { type Statement, statementOf } from './statement';
import { isSetting } from './subjects';

export interface StatementComparison {
  /** Only `identical` texts may be merged without asking. */
  relation: 'identical' | 'repeat' | 'conflict' | 'distinct';
  /** Short, for a person. */
  reason: string;
  /** A negation, number, name or identifier differs. */
  differsInSpecifics: boolean;
}

/** Below this cosine, two statements are distinct. */
export const LEAST_COSINE = 0.3;

// Claims are compared each with each, so these bounds keep long texts linear.
const MOST_CLAIMS = 12;
const MOST_TERMS = 40;

const DISTINCT = { relation: 'distinct', reason: 'They say different things' } as const;

/**
 * How two statements relate, whichever comes first. `cosine` is that of their embeddings, where there are any;
 * without it, fewer rewordings are found.
 */
export function compareStatements(a: string, b: string, cosine?: number): StatementComparison {
  const whole = compareWholes(a, b, cosine);
  const rests = whole.relation === 'repeat' ? withoutSharedHeadings(a, b) : undefined;
  // A shared heading makes any two statements look alike, to the model too.
  return rests && compareWholes(...rests).relation === 'distinct' ? { ...whole, ...DISTINCT } : whole;
}

function compareWholes(a: string, b: string, cosine?: number): StatementComparison {
  const [first, second] = a <= b ? [statementOf(a), statementOf(b)] : [statementOf(b), statementOf(a)];
  if (first.meaningKey === second.meaningKey && (cosine ?? 1) >= LEAST_COSINE)
    return { relation: 'identical', reason: 'They say the same', differsInSpecifics: false };
  const differsInSpecifics =
    specificsMissing(first, second).length > 0 || specificsMissing(second, first).length > 0;
  return { ...relate(first, second, cosine), differsInSpecifics };
}

function relate(
  a: Statement,
  b: Statement,
  cosine: number | undefined,
): Pick<StatementComparison, 'relation' | 'reason'> {
  if ((cosine ?? 1) < LEAST_COSINE) return DISTINCT;
  const overlap = overlapOf(a, b);
  // Long texts with little in common need no closer look.
  const long = Math.min(a.claims.size, b.claims.size) > 2;
  if (long && overlap.ofSmaller < 0.4 && (cosine ?? 0) < 0.8) return DISTINCT;
  const theirs = ownClaims(b, a);
  const alignments = ownClaims(a, b).flatMap((claim) => theirs.map((other) => align(claim, other)));
  for (const alignment of alignments) {
    // The cosine is of the whole texts, and says little about one claim among several.
    const reason = conflictIn(alignment, a.claims.size + b.claims.size > 3 ? undefined : cosine);
    if (reason && !inOtherScenes(alignment, a, b)) return { relation: 'conflict', reason };
  }
  if (!isRepeat([a, b], overlap, closestOf(alignments), cosine)) return DISTINCT;
  const addsDetail = overlap.ofSmaller > 0.9 && overlap.ofLarger < 0.8;
  return {
    relation: 'repeat',
    reason: addsDetail ? 'One adds detail to the other' : 'They say the same in other words',
  };
}

/** A claim that both make cannot be what they disagree on. */
function ownClaims(statement: Statement, other: Statement): Claim[] {
  const claims: Claim[] = [];
  for (const [signature, claim] of statement.claims) {
    if (!other.claims.has(signature) && claim.terms.length <= MOST_TERMS) claims.push(claim);
    if (claims.length === MOST_CLAIMS) break;
  }
  return claims;
}

/** One sentence of a longer text may rest on the others for what it is about, as a description does on its item. */
function inOtherScenes({ claims }: Alignment, a: Statement, b: Statement): boolean {
  const setsScene = (statement: Statement, claim: Claim, other: Statement): boolean =>
    statement.specifics.some(
      (term) =>
        (isSetting(term) || term.shape === 'label' || (claim.listItem && term.shape !== 'number')) &&
        !claim.keys.has(term.key) &&
        !other.terms.has(term.key),
    );
  return setsScene(a, claims[0], b) && setsScene(b, claims[1], a);
}

function closestOf(alignments: Alignment[]): Alignment | undefined {
  const score = ({ weight, claims, clashes }: Alignment): number =>
    weight + clashes.length / 4 + (Boolean(claims[0].denial) === Boolean(claims[1].denial) ? 0.5 : 0);
  return alignments.reduce<Alignment | undefined>(
    (best, next) => (!best || score(next) > score(best) ? next : best),
    undefined,
  );
}
