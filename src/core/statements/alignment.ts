import type { Claim } from './claims';
import type { Family } from './lexicon/lookup';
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
  const right = b.terms.filter((term) => !a.keys.has(term.key));
  const left = a.terms.filter((term) => {
    if (b.keys.has(term.key)) return false;
    for (const [index, other] of right.entries()) {
      const family = term.sense.families.find((candidate) => other.sense.families.includes(candidate));
      const kind = family?.kind ?? clashOfShapes(term, other);
      if (!kind) continue;
      if (kind === 'number' && refines(term, other)) shared.push([term, other]);
      else clashes.push({ terms: [term, other], kind });
      right.splice(index, 1);
      return false;
    }
    return true;
  });
  const counted = (terms: Term[]): Term[] => terms.filter((term) => weightOf(term) === 1);
  return {
    claims: [a, b],
    shared,
    weight: shared.reduce((sum, [term, twin]) => sum + Math.min(weightOf(term), weightOf(twin)), 0),
    clashes,
    extra: [counted(left), counted(right)],
  };
}

function clashOfShapes(a: Term, b: Term): Clash['kind'] | undefined {
  if (a.shape === 'label' && b.shape === 'label') return 'label';
  if (a.dimension || b.dimension) return a.dimension === b.dimension ? 'number' : undefined;
  return negates(a.sense.stem, b.sense.stem) || negates(b.sense.stem, a.sense.stem) ? 'opposite' : undefined;
}

function negates(word: string, base: string): boolean {
  return (
    base.length > 3 &&
    word.endsWith(base) &&
    /^(?:un|non|in|im|ir|dis)$/.test(word.slice(0, -base.length)) &&
    word !== 'import'
  );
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
function fillSameGap([x, y]: Both<Term>, [a, b]: Both<Claim>): boolean {
  const beside = (claim: Claim, term: Term, step: number): string | undefined =>
    claim.terms[claim.terms.indexOf(term) + step]?.key;
  return [-1, 1].some(
    (step) => beside(a, x, step) !== undefined && beside(a, x, step) === beside(b, y, step),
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
