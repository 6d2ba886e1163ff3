import { distance } from 'fastest-levenshtein';

import { CUT_MARK } from './excerpt';

// Similarity only says where to look at changed code. It never makes an anchor trusted.

const MAX_NAME_LENGTH = 200;

export function piecesOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}_]+|[^\s()[\]{},;.'"]/gu) ?? [];
}

/** Counts the pieces that a growing text shares with a fixed one. */
export class RunningSimilarity {
  private readonly used = new Map<string, number>();
  private shared = 0;
  private total: number;

  constructor(private readonly wanted: Tally) {
    this.total = wanted.size;
  }

  /** Dice's coefficient so far, from 0 to 1. */
  add(pieces: readonly string[]): number {
    for (const piece of pieces) {
      const used = this.used.get(piece) ?? 0;
      if (used >= (this.wanted.counts.get(piece) ?? 0)) continue;
      this.used.set(piece, used + 1);
      this.shared++;
    }
    this.total += pieces.length;
    return this.total === 0 ? 0 : (2 * this.shared) / this.total;
  }
}

interface Tally {
  counts: Map<string, number>;
  size: number;
}

export function tally(text: string): Tally {
  const pieces = piecesOf(text);
  const counts = new Map<string, number>();
  for (const piece of pieces) counts.set(piece, (counts.get(piece) ?? 0) + 1);
  return { counts, size: pieces.length };
}

/** How alike an excerpt and some code are, from 0 to 1. */
export function similarity(excerpt: string, code: string): number {
  const comparable = excerpt.endsWith(CUT_MARK) ? code.slice(0, excerpt.length) : code;
  return new RunningSimilarity(tally(excerpt)).add(piecesOf(comparable));
}

/** The three names most like `wanted`, by their whole or by their last part. */
export function nearestNames(wanted: string, names: Iterable<string>, separator: string): string[] {
  const last = (name: string): string => name.slice(name.lastIndexOf(separator) + 1);
  const target = wanted.slice(-MAX_NAME_LENGTH).toLowerCase();
  return Array.from(names, (name) => {
    const lower = name.toLowerCase();
    return { name, score: 3 * distance(last(target), last(lower)) + distance(target, lower) };
  })
    .sort((a, b) => a.score - b.score)
    .slice(0, 3)
    .map(({ name }) => name);
}
