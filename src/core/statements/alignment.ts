import type { Claim } from './claims';
import type { Family } from './lexicon/lookup';
import { mayAmountTo } from './quantities';
import type { Term } from './roles';

export type Both<Item> = readonly [Item, Item];

/** Two terms, one from each claim, that exclude each other. */
export interface Clash {
  terms: Both<Term>;
  kind: Family['kind'] | 'number' | 'label';
}

/** Two claims laid side by side. */
export interface Alignment {
  claims: Both<Claim>;
  shared: Both<Term>[];
  /** How much they have in common, with soft words counting for little. */
  weight: number;
  clashes: Clash[];
  /** What each says that the other neither says nor excludes, soft words aside. */
  extra: Both<Term[]>;
}

const NEGATING_PREFIX = /^(?:un|non|in|im|ir|dis|de)/;
const FALSE_OPPOSITES =
  /^(?:import|input|instal|index|info|deploy|default|detail|display|unit|inlin|design|defin)/;
const MEASURES = /^(?:timeout|ttl|lifetime|delay|interval|duration|size|width|height|threshold|coverage)s?$/;

export const weightOf = (term: Term): number => (term.sense.soft && term.shape === 'word' ? 0.25 : 1);

export const nounsIn = (terms: Term[]): Term[] => terms.filter((term) => term.role !== 'verb');

export function align(a: Claim, b: Claim): Alignment {
  const shared: Both<Term>[] = [];
  const seen = new Set<string>();
  for (const term of a.terms) {
    const twin = seen.has(term.key) ? undefined : b.terms.find((other) => other.key === term.key);
    if (twin) shared.push([term, twin]);
    seen.add(term.key);
  }
  const clashes: Clash[] = [];
  const implied = new Set<string>();
  const right = b.terms.filter((term) => !a.keys.has(term.key));
  const left = a.terms.filter((term) => {
    if (b.keys.has(term.key)) return false;
    for (const [index, other] of right.entries()) {
      const family = term.sense.families.find((candidate) => other.sense.families.includes(candidate));
      const kind = family?.kind ?? (lacksUnit([term, other], [a, b]) ? 'number' : clashOfShapes(term, other));
      if (!kind) continue;
      if (kind === 'number' && mayAgree(term, other)) shared.push([term, other]);
      else clashes.push({ terms: [term, other], kind });
      for (const key of family?.topic ?? []) implied.add(key);
      right.splice(index, 1);
      return false;
    }
    return true;
  });
  for (const family of shared.flatMap(([term]) => term.sense.families)) {
    for (const key of family.topic) implied.add(key);
  }
  // "Jest for tests" adds nothing to "Jest", but "Redis for caching" does differ from "Redis for queues".
  const counted = (terms: Term[]): Term[] => terms.filter((term) => weightOf(term) === 1);
  const [mine, theirs] = [counted(left), counted(right)];
  const unimplied = (terms: Term[], others: Term[]): Term[] =>
    terms.filter(
      (term) =>
        !implied.has(term.key) ||
        others.some(
          (other) =>
            !implied.has(other.key) &&
            other.role === term.role &&
            other.preposition === term.preposition &&
            term.role !== 'verb',
        ),
    );
  return {
    claims: [a, b],
    shared,
    weight: shared.reduce((sum, [term, twin]) => sum + Math.min(weightOf(term), weightOf(twin)), 0),
    clashes,
    extra: withoutQualifiers([unimplied(mine, theirs), unimplied(theirs, mine)], clashes),
  };
}

/** The "HTTP" of "HTTP 400" belongs to the value, as long as the other value has no such word. */
function withoutQualifiers(extra: Both<Term[]>, [clash]: Clash[]): Both<Term[]> {
  if (!clash || clash.kind === 'opposite') return extra;
  const apart = (side: 0 | 1): Term[] =>
    extra[side].filter((term) => term.role !== 'value' || term.phrase !== clash.terms[side].phrase);
  const [left, right] = [apart(0), apart(1)];
  return left.length < extra[0].length && right.length < extra[1].length ? extra : [left, right];
}

function clashOfShapes(a: Term, b: Term): Clash['kind'] | undefined {
  if (a.shape === 'label' && b.shape === 'label') return 'label';
  if (a.dimension || b.dimension) return a.dimension === b.dimension ? 'number' : undefined;
  return negates(a.sense.stem, b.sense.stem) || negates(b.sense.stem, a.sense.stem) ? 'opposite' : undefined;
}

/** Whether a number without a unit stands where the other claim has a measure: "is zero" and "is 30 seconds". */
function lacksUnit(terms: Both<Term>, claims: Both<Claim>): boolean {
  const side = terms[0].dimension === 'count' ? 0 : 1;
  const [bare, measure] = [terms[side], terms[side ? 0 : 1]];
  return (
    bare.dimension === 'count' &&
    // Zero needs no unit. Any other number may be a count, unless the claim names a measure.
    (bare.key === '0 count' || claims[side].terms.some(({ lower }) => MEASURES.test(lower))) &&
    /^(?:time|size|share|pixels)$/.test(measure.dimension ?? '') &&
    bare.role === measure.role &&
    bare.preposition === measure.preposition &&
    // The numbers of "Node 20" and "5 files" have their meaning from the word beside them.
    claims[side].terms.every((term) => term === bare || term.phrase !== bare.phrase)
  );
}

function negates(word: string, base: string): boolean {
  if (base.length < 3 || word.length <= base.length || !word.endsWith(base)) return false;
  return word.replace(NEGATING_PREFIX, '') === base && !FALSE_OPPOSITES.test(word);
}

function mayAgree(a: Term, b: Term): boolean {
  if (a.dimension === b.dimension) return refines(a, b);
  const [bare, measure] = a.dimension === 'count' ? [a, b] : [b, a];
  return mayAmountTo(Number.parseFloat(bare.key), measure.dimension ?? '', Number.parseFloat(measure.key));
}

/** Version 3.11.4 is a version 3.11. */
function refines(a: Term, b: Term): boolean {
  const [short = '', long = ''] = [a, b]
    .map((term) => term.key.split(' ')[0] ?? '')
    .sort((x, y) => x.length - y.length);
  return long.startsWith(`${short}.`) && (short.includes('.') || long.split('.').length > 2);
}

/** The term right after this one, if nothing stands between them. */
export function headOf(term: Term, { terms }: Claim): Term | undefined {
  const next = terms[terms.indexOf(term) + 1];
  return next?.phrase === term.phrase ? next : undefined;
}

/** Whether two terms fill the same gap, as "read" and "write" do before "timeout". */
export function fillSameGap([x, y]: Both<Term>, [a, b]: Both<Claim>): boolean {
  const neighbour = (claim: Claim, term: Term, step: number): string | undefined => {
    const other = claim.terms[claim.terms.indexOf(term) + step];
    return other && (other.dimension ?? other.key);
  };
  const [headX, headY] = [headOf(x, a), headOf(y, b)];
  if (headX && headX.key === headY?.key) return true;
  const before = neighbour(a, x, -1);
  if (x.role !== y.role || x.preposition !== y.preposition) return false;
  return (
    before === neighbour(b, y, -1) && (before !== undefined || neighbour(a, x, 1) === neighbour(b, y, 1))
  );
}

/** Whether each claim has a word of its own in the same place: "read timeout" and "write timeout". */
export function hasRivalWords({ extra, claims }: Alignment): boolean {
  return nounsIn(extra[0]).some((x) => nounsIn(extra[1]).some((y) => fillSameGap([x, y], claims)));
}

/** Two terms that both claims mention, but in opposite roles or order. */
export function swapIn({ shared }: Alignment): Both<Term> | undefined {
  const matter = shared.filter(([term]) => term.key !== 'us');
  const sameVerb = shared.some(([x, y]) => x.role === 'verb' && y.role === 'verb' && x.lower === y.lower);
  for (const [x, otherX] of matter) {
    for (const [y, otherY] of matter) {
      if (weightOf(x) + weightOf(y) < 1) continue;
      if (x.time < y.time && otherX.time > otherY.time) return [x, y];
      const traded =
        x.role === otherY.role &&
        x.preposition === otherY.preposition &&
        y.role === otherX.role &&
        y.preposition === otherX.preposition;
      if (!traded || x.time !== y.time) continue;
      const directed = x.preposition === 'from' && y.preposition === 'to';
      if (directed || (x.role === 'subject' && y.role === 'value' && (sameVerb || y.preposition === 'than')))
        return [x, y];
    }
  }
  return undefined;
}
