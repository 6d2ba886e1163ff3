import { recordOf, uniqueBy } from '../collections';
import { type Change, updateOf } from '../journal/entry';
import { formatAnchor } from '../memory/anchor';
import { type Every, LINES } from '../memory/fields';
import { newMemoryId } from '../memory/ids';
import { mergeDetails } from '../memory/intake';
import { formatLink } from '../memory/links';
import { CERTAINTIES, DETAIL_NAMES, type Link, type Memory } from '../memory/memory';
import type { WriteInfo } from '../memory/revision';
import { joinedWhen } from '../memory/when';
import { draftMerge } from '../statements/draft';
import { meaningKey } from '../statements/meaning-key';

export type Sources = readonly [Memory, ...Memory[]];

/** One memory for all of `sources`: their details and lists, and the best certainty and review of any. */
export function mergedMemory(sources: Sources, text: string, { actor, at }: WriteInfo): Memory {
  const ids = sources.map(({ id }) => id);
  const lastChecked = (memory: Memory): string => memory.confirmedAt ?? memory.createdAt;
  const newestFirst = sources.toSorted((left, right) => lastChecked(right).localeCompare(lastChecked(left)));
  const [oldest = sources[0]] = sources.toSorted((left, right) =>
    left.createdAt.localeCompare(right.createdAt),
  );
  const links = sources.flatMap((memory) => memory.links).filter(({ target }) => !ids.includes(target));
  const expiries = sources.flatMap(({ expiresAt }) => expiresAt ?? []);
  const isApproved = actor.type === 'person' || sources.some(({ review }) => review === 'approved');
  return {
    id: newMemoryId(),
    text,
    ...recordOf(LINES, (name) =>
      (name === 'when' ? joinedWhen : joinedLines)(sources.flatMap((memory) => memory[name] ?? [])),
    ),
    kind: oldest.kind,
    details: mergeDetails(
      recordOf(DETAIL_NAMES, (name) => draftMerge(sources.flatMap(({ details }) => details?.[name] ?? []))),
    ),
    tags: [...new Set(sources.flatMap(({ tags }) => tags))],
    anchors: uniqueBy(
      newestFirst.flatMap(({ anchors }) => anchors),
      formatAnchor,
    ),
    links: uniqueBy(
      [...links, ...ids.map((target): Link => ({ relation: 'supersedes', target }))],
      formatLink,
    ),
    status: 'active',
    certainty:
      CERTAINTIES.find((certainty) => sources.some((memory) => memory.certainty === certainty)) ?? 'inferred',
    pinned: sources.some(({ pinned }) => pinned),
    review: isApproved ? 'approved' : 'unreviewed',
    author: oldest.author,
    source: oldest.source,
    branch: oldest.branch,
    createdAt: oldest.createdAt,
    updatedAt: at,
    confirmedAt: newestFirst.map(lastChecked)[0],
    expiresAt: expiries.length === sources.length ? expiries.sort().at(-1) : undefined,
  } satisfies Memory & Every<'settable'>;
}

export function planMerge(sources: Sources, merged: Memory): Change[] {
  return [
    { type: 'create', memory: merged },
    ...sources.flatMap((source) => updateOf(source, { status: 'superseded' })),
  ];
}

function joinedLines(lines: readonly string[]): string | undefined {
  return uniqueBy(lines, meaningKey).join(' / ') || undefined;
}
