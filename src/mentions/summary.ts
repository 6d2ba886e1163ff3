import { uniqueBy } from '../core/collections';
import type { OutdatedMention } from '../core/standing/standing';
import type { MentionResult } from './checker';
import type { Lookup } from './resolver';

/** What came of all the mentions of one text. */
export interface Summary {
  holding: number;
  /** In the order of the text. */
  outdated: OutdatedMention[];
  /** The files that the result rests on. */
  files: string[];
}

/** The same words can be read in several ways. They hold if any reading does, and are outdated at most once. */
export function summarise(results: readonly [Lookup, MentionResult][]): Summary {
  const holding = new Set(results.flatMap(([{ index }, { state }]) => (state === 'holds' ? [index] : [])));
  const outdated = results.flatMap(([{ kind, text, index }, { evidence }]) =>
    evidence && !holding.has(index) ? [{ kind, text, index, ...evidence }] : [],
  );
  return {
    holding: holding.size,
    outdated: uniqueBy(outdated, ({ index }) => String(index)).sort(
      (left, right) => left.index - right.index,
    ),
    files: [...new Set(results.flatMap(([, { was, seen }]) => (seen ?? was)?.files ?? []))],
  };
}
