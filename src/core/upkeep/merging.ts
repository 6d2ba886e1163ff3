import { uniqueBy } from '../collections';
import { type Change, updateOf } from '../journal/entry';
import { formatAnchor } from '../memory/anchor';
import { newMemoryId } from '../memory/ids';
import { formatLink } from '../memory/links';
import { CERTAINTIES, DETAIL_NAMES, type Details, type Link, type Memory } from '../memory/memory';
import type { WriteInfo } from '../memory/revision';
import { draftMerge } from '../statements/draft';
import { meaningKey } from '../statements/meaning-key';

export type Sources = readonly [Memory, ...Memory[]];

/** One memory that stands for all of `sources`: their details, tags, anchors and links, and the best standing of any. */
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
    title:
      uniqueBy(
        sources.flatMap(({ title }) => title ?? []),
        meaningKey,
      ).join(' / ') || undefined,
    kind: oldest.kind,
    details: unitedDetails(sources),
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
  };
}

export function planMerge(sources: Sources, merged: Memory): Change[] {
  return [
    { type: 'create', memory: merged },
    ...sources.flatMap((source) => updateOf(source, { status: 'superseded' })),
  ];
}

function unitedDetails(sources: Sources): Details | undefined {
  const united = DETAIL_NAMES.flatMap((name) => {
    const values = sources.flatMap(({ details }) => details?.[name] ?? []);
    return values.length > 0 ? [[name, draftMerge(values)]] : [];
  });
  return united.length > 0 ? Object.fromEntries(united) : undefined;
}
