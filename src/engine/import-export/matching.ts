import { digestOf } from '../../core/digest';
import type { Memory } from '../../core/memory/memory';
import type { Baseline, Origin } from '../../core/memory/origin';
import { PART_MARK } from '../../formats/import/parsed-file';
import type { ImportDraft } from './drafting';

/** What an earlier import made. Undoing that import takes the baseline away. */
export interface Earlier {
  /** The common version. */
  memory: Memory & { origin: Origin };
  /** As this checkout has it, after following its file. */
  local: Memory & { origin: Origin };
  baseline?: Baseline;
}

/** A new passage that is taken for an archived one would never arrive, so that takes more. */
const LEAST_OVERLAP = { inForce: 0.4, retired: 0.7 };
const MOST_COMPARED = 200;

/** For each draft, the memory that the same passage became before, however it has been edited or moved since. */
export function matchEarlier(
  drafts: readonly ImportDraft[],
  earlier: readonly Earlier[],
): Map<ImportDraft, Earlier> {
  const matches = new Map<ImportDraft, Earlier>();
  const free = new Set(earlier.toSorted((left, right) => rankOf(right) - rankOf(left)));
  const pairBy = (
    keyOf: (origin: Origin, text: string) => string | undefined,
    choose: (draft: ImportDraft, candidates: Earlier[]) => Earlier | undefined = (_, [first]) => first,
  ): void => {
    const keysOf = ({ memory, local, baseline }: Earlier): Set<string | undefined> =>
      new Set([
        keyOf(memory.origin, baseline?.digests.text ?? digestOf(memory.text)),
        ...(local === memory ? [] : [keyOf(local.origin, digestOf(local.text))]),
      ]);
    const groups = new Map<string | undefined, Earlier[]>();
    for (const candidate of free) {
      for (const key of keysOf(candidate))
        if (!groups.get(key)?.push(candidate)) groups.set(key, [candidate]);
    }
    for (const draft of drafts) {
      const key =
        matches.has(draft) || free.size === 0
          ? undefined
          : keyOf(draft.memory.origin, digestOf(draft.memory.text));
      const match = choose(draft, (key !== undefined && groups.get(key)) || []);
      if (!match) continue;
      matches.set(draft, match);
      free.delete(match);
      for (const group of [...keysOf(match)].map((own) => groups.get(own)))
        group?.splice(group.indexOf(match), 1);
    }
  };
  pairBy(({ file, key }, text) => `${file}\n${key}\n${text}`);
  pairBy(({ file }, text) => `${file}\n${text}`);
  pairBy((_, text) => text);
  pairBy(({ file, key }) => `${file}\n${key}`);
  pairBy(({ file, key }) => `${file}\n${key.split(PART_MARK)[0]}`, mostAlike);
  // Under a heading that was renamed, a part still opens with the same words.
  pairBy(({ file, key }) => (key.includes(PART_MARK) ? `${file}\n${key.split(PART_MARK)[1]}` : undefined));
  return matches;
}

function isInForce({ local }: Earlier): boolean {
  return local.status === 'active';
}

function rankOf(candidate: Earlier): number {
  return 2 * Number(candidate.memory.status === 'active') + Number(isInForce(candidate));
}

function mostAlike({ memory }: ImportDraft, candidates: readonly Earlier[]): Earlier | undefined {
  const words = ownWordsOf(memory);
  const scored = candidates.slice(0, MOST_COMPARED).flatMap((candidate) => {
    const overlap = Math.max(
      ...[candidate.memory, candidate.local]
        .map(ownWordsOf)
        .map(
          (theirs) => (2 * [...theirs].filter((word) => words.has(word)).length) / (words.size + theirs.size),
        ),
    );
    return overlap >= LEAST_OVERLAP[isInForce(candidate) ? 'inForce' : 'retired']
      ? [{ candidate, overlap }]
      : [];
  });
  return scored.sort((left, right) => right.overlap - left.overlap)[0]?.candidate;
}

const knownWords = new WeakMap<Memory, Set<string>>();

/** Without those of its headings. The excerpt has the file's words even when the user has rewritten the text. */
function ownWordsOf(memory: Earlier['memory']): Set<string> {
  const known = knownWords.get(memory);
  if (known) return known;
  const wordsOf = (text: string): string[] =>
    text
      .slice(0, 2_000)
      .toLowerCase()
      .match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? [];
  const { origin, anchors, text } = memory;
  const heading = new Set(wordsOf(origin.key.split(PART_MARK)[0] ?? ''));
  const passage = anchors.find(({ path }) => path === origin.file)?.excerpt ?? text;
  const words = new Set(wordsOf(passage).filter((word) => !heading.has(word)));
  knownWords.set(memory, words);
  return words;
}
