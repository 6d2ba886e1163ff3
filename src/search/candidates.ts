import { type Document, meaningOf } from './document';
import { bestCosine, DIMENSIONS, meanDirection } from './embedding/model';
import { cosineCeiling, sketchOf } from './embedding/sketch';
import type { WordMatches } from './text/word-matches';

/** One way of putting a question. */
export interface Wording {
  words: WordMatches;
  /** Absent if the model was not used, or cannot read it. */
  vector: Float32Array | undefined;
}

/** A document with the evidence for it, averaged over the wordings. */
export interface Candidate {
  document: Document;
  /** From 0 to 1. */
  score: number;
  coverage: number;
  /** Absent if the model was not used, the document has no vector yet, or it is not English. */
  cosine: number | undefined;
}

const TEXT_SHARE = 0.4;

/** The `count` best documents, and any that `mustSee` names by slot. Best first. */
export function rankCandidates(
  documents: Iterable<Document>,
  wordings: readonly Wording[],
  options: { count: number; mustSee: ReadonlySet<number>; accept: (id: string) => boolean },
): Candidate[] {
  const { count, mustSee, accept } = options;
  const bestOf = (all: Candidate[]): Candidate[] =>
    all.sort(byScore).filter(({ document }, rank) => rank < count || mustSee.has(document.slot));
  const coverages = meanCoverages(wordings);
  const asked = meanVector(wordings);
  const askedSketch = asked && sketchOf(asked.direction);
  let pool: Candidate[] = [];
  let bar = 0;
  let pruneAt = 2 * count;
  for (const document of documents) {
    const coverage = coverages[document.slot] ?? 0;
    const least = coverage > 0 && mustSee.has(document.slot) ? 0 : bar;
    const meaning = asked && meaningOf(document);
    let cosine: number | undefined;
    if (asked && askedSketch && meaning?.vectors) {
      // Only what could get in pays for a cosine.
      const ceiling = meaning.sketch ? cosineCeiling(meaning.sketch, askedSketch) : 1;
      if (fuse(coverage, ceiling * asked.length) <= least) continue;
      cosine = bestCosine(asked.direction, meaning.vectors) * asked.length;
    }
    const score = fuse(coverage, cosine);
    if (score <= least || !accept(document.id)) continue;
    pool.push({ document, score, coverage, cosine });
    if (pool.length >= pruneAt) {
      pool = bestOf(pool);
      bar = pool[count - 1]?.score ?? 0;
      pruneAt = 2 * pool.length;
    }
  }
  return bestOf(pool);
}

/** By slot. */
function meanCoverages(wordings: readonly Wording[]): Float64Array {
  const all = wordings.map(({ words }) => words.coverages);
  return all.reduce((mean, next, index) =>
    mean.map((value, slot) => (value * index + (next[slot] as number)) / (index + 1)),
  );
}

/** The mean of the cosines is the product with the mean of the vectors, so one scan serves all wordings. */
function meanVector(wordings: readonly Wording[]): { direction: Float32Array; length: number } | undefined {
  const vectors = wordings.flatMap(({ vector }) => (vector ? [vector] : []));
  if (vectors.length === 0) return undefined;
  const rows = new Float32Array(vectors.length * DIMENSIONS);
  for (const [row, vector] of vectors.entries()) rows.set(vector, row * DIMENSIONS);
  const direction = meanDirection(rows);
  const sum = vectors.reduce((total, vector) => total + bestCosine(vector, direction), 0);
  return { direction, length: sum / vectors.length };
}

export function fuse(coverage: number, cosine: number | undefined, textShare = TEXT_SHARE): number {
  // Without a cosine, assume the one that usually goes with these words, so the document is not buried.
  const meaning = cosine ?? 0.7 * Math.sqrt(coverage);
  return textShare * coverage + (1 - textShare) * Math.min(1, Math.max(0, meaning));
}

export function byScore(a: { score: number }, b: { score: number }): number {
  return b.score - a.score;
}
