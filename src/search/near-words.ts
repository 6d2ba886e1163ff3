import { systemCodeOf } from '../core/errors';
import { textsOf } from './backlog';
import { type Candidate, fuse, type Wording } from './candidates';
import type { Document } from './document';
import { bestCosine } from './embedding/model';
import type { Vocabulary } from './embedding/vocabulary';
import { wordsOf } from './text/tokenizer';
import type { WordMatches } from './text/word-matches';

/** Near words count for something in every text, which flattens this signal. So it gets more weight than exact words do. */
const TEXT_SHARE = 0.475;
/** Each signal is measured against its best value, but a weak best is not blown up past this. */
const WEAKEST_BEST = 0.5;
const OPENING_CHARACTERS = 1_200;

/** Ranks candidates anew, giving each word of the question credit for its nearest word in the text: "kids" for "children". */
export function rerankByNearWords(
  candidates: Candidate[],
  wordings: readonly Wording[],
  vocabulary: Vocabulary,
): Candidate[] {
  if (!wordings.some(({ vector }) => vector)) return candidates;
  try {
    const measures = wordings.map(({ words }) => nearCoverage(words, vocabulary));
    const coverages = candidates.map(({ document, coverage, cosine }) => {
      if (cosine === undefined) return coverage;
      const held = openingWordsOf(document);
      return measures.reduce((sum, measure) => sum + measure(document.slot, held), 0) / measures.length;
    });
    const text = TEXT_SHARE / Math.max(WEAKEST_BEST, ...coverages);
    const meaning = (1 - TEXT_SHARE) / Math.max(WEAKEST_BEST, ...candidates.map(({ cosine = 0 }) => cosine));
    return candidates.map((candidate, index) => ({
      ...candidate,
      score: fuse(coverages[index] ?? 0, candidate.cosine, text / (text + meaning)),
    }));
  } catch (error) {
    // An update can remove the model's file from under a running server.
    if (systemCodeOf(error)) return candidates;
    throw error;
  }
}

function openingWordsOf(document: Document): readonly string[] {
  document.openingWords ??= [
    ...new Set(textsOf(document).flatMap((text) => wordsOf(text.slice(0, OPENING_CHARACTERS)))),
  ];
  return document.openingWords;
}

function nearCoverage(
  { words }: WordMatches,
  vocabulary: Vocabulary,
): (slot: number, held: readonly string[]) => number {
  const total = words.reduce((sum, { weight }) => sum + weight, 0) || 1;
  const asked = words.map((word) => ({ ...word, nearness: new Map<string, number>() }));
  return (slot, held) => {
    let credit = 0;
    for (const { word, weight, holders, nearness } of asked) {
      let best = holders.has(slot) ? 1 : 0;
      for (const other of best === 1 ? [] : held) {
        const near = nearness.get(other) ?? bestCosine(vocabulary.vectorOf(word), vocabulary.vectorOf(other));
        nearness.set(other, near);
        best = Math.max(best, near);
      }
      credit += weight * Math.min(1, best);
    }
    return credit / total;
  };
}
