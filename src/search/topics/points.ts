import { bestCosine, DIMENSIONS } from '../embedding/model';
import type { Word } from './words';

export interface Described {
  words: ReadonlyMap<string, Word>;
  /** Absent until it is embedded, and for text that is not English. */
  direction?: Float32Array;
}

/** A memory, or the mean of several. The likeness to a mean is the mean likeness to its members. */
export interface Point {
  meaning?: Float32Array;
  /** Weights by term. */
  words: Map<string, number>;
}

/** How much of a memory's point is its meaning, if it has a vector. The rest is its words and tags. */
const MEANING_SHARE = 0.6;
/** A small store's mean is mostly chance, so less of it is taken out. */
const IMAGINED_MEMORIES = 10;

/** What all of a project's memories have in common is taken out, so that unrelated ones have a likeness near 0. */
export function pointsOf(memories: readonly Described[], holders: ReadonlyMap<string, number>): Point[] {
  const directions = memories.flatMap(({ direction }) => (direction ? [direction] : []));
  const common = sumOf(directions, 1 / (directions.length + IMAGINED_MEMORIES));
  return memories.map(({ words, direction }) => {
    const shared = new Map<string, number>();
    let squares = 0;
    for (const [term, { weight }] of words) {
      const held = holders.get(term) ?? 1;
      if (held === 1) continue;
      const value = weight * Math.log((memories.length + 1) / held);
      shared.set(term, value);
      squares += value * value;
    }
    // Without the added square, one common word would make two texts the same.
    const scale = Math.sqrt(
      (direction ? 1 - MEANING_SHARE : 1) / (squares + Math.min(3, Math.log(memories.length)) ** 2),
    );
    for (const [term, value] of shared) shared.set(term, value * scale);
    return { words: shared, meaning: direction && without(direction, common) };
  });
}

export function meanOf(points: readonly Point[]): Point {
  const words = new Map<string, number>();
  for (const point of points)
    for (const [term, value] of point.words) words.set(term, (words.get(term) ?? 0) + value / points.length);
  const meanings = points.flatMap(({ meaning }) => (meaning ? [meaning] : []));
  return { words, meaning: meanings.length > 0 ? sumOf(meanings, 1 / points.length) : undefined };
}

/** Gives a function for the likeness of any point to each of these, which looks only at the words that they share. */
export function likenessTo(others: readonly Point[]): (point: Point, count?: number) => Float32Array {
  const postings = new Map<string, { index: number; value: number }[]>();
  for (const [index, { words }] of others.entries()) {
    for (const [term, value] of words) {
      if (!postings.has(term)) postings.set(term, []);
      postings.get(term)?.push({ index, value });
    }
  }
  return ({ meaning, words }, count = others.length) => {
    const likeness = new Float32Array(count);
    for (let index = 0; meaning && index < count; index++) {
      const other = others[index]?.meaning;
      if (other) likeness[index] = bestCosine(meaning, other);
    }
    for (const [term, own] of words) {
      for (const { index, value } of postings.get(term) ?? []) {
        if (index >= count) break;
        likeness[index] = (likeness[index] as number) + own * value;
      }
    }
    return likeness;
  };
}

function sumOf(vectors: readonly Float32Array[], factor: number): Float32Array {
  const sum = new Float32Array(DIMENSIONS);
  for (const vector of vectors)
    for (let i = 0; i < DIMENSIONS; i++) sum[i] = (sum[i] as number) + (vector[i] as number) * factor;
  return sum;
}

function without(direction: Float32Array, common: Float32Array): Float32Array {
  const rest = new Float32Array(DIMENSIONS);
  for (let i = 0; i < DIMENSIONS; i++) rest[i] = (direction[i] as number) - (common[i] as number);
  const scale = Math.sqrt(MEANING_SHARE / (bestCosine(rest, rest) || 1));
  for (let i = 0; i < DIMENSIONS; i++) rest[i] = (rest[i] as number) * scale;
  return rest;
}
