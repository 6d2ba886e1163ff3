import { KIND_FIELDS } from '../../core/board/cards';
import { uniqueBy } from '../../core/collections';
import { digestOf } from '../../core/digest';
import { sameValue } from '../../core/journal/entry';
import { type Anchor, formatAnchor } from '../../core/memory/anchor';
import { formatLink } from '../../core/memory/links';
import type { Fields, Memory, MutableField } from '../../core/memory/memory';
import type { Baseline } from '../../core/memory/origin';
import type { Earlier } from './matching';
import type { ImportOutcome } from './report';

// Three versions meet here: what was imported, what the file says now, and what the user has made of it.

const FROM_THE_FILE = [
  'text',
  'title',
  'kind',
  'status',
  'certainty',
  'state',
  ...KIND_FIELDS,
] as const satisfies readonly MutableField[];

export interface Reconciled {
  outcome: ImportOutcome;
  fields: Fields;
  baseline?: Baseline;
  /** Why the memory differs from the file. */
  remark?: string;
}

function digestAt(memory: Memory, name: (typeof FROM_THE_FILE)[number]): string | undefined {
  return memory[name] === undefined ? undefined : digestOf(memory[name]);
}

export function baselineOf(memory: Memory): Baseline {
  const digests = FROM_THE_FILE.flatMap((name) =>
    memory[name] === undefined ? [] : [[name, digestAt(memory, name)]],
  );
  return {
    digests: Object.fromEntries(digests),
    tags: memory.tags,
    links: memory.links.map(formatLink),
    anchors: memory.anchors.map(formatAnchor),
  };
}

/** Takes over what changed in the file, except where the user has changed the same. */
export function reconcile({ memory, baseline: recorded }: Earlier, draft: Memory): Reconciled {
  const wasUndone = !recorded && memory.status === 'archived';
  const before = recorded ?? baselineOf(wasUndone ? memory : draft);
  const baseline = baselineOf(draft);
  if (
    !wasUndone &&
    memory.status !== 'active' &&
    memory.status !== draft.status &&
    digestAt(memory, 'status') !== before.digests.status
  ) {
    return { outcome: 'kept', fields: {}, remark: `was ${memory.status} here, and stays so` };
  }
  const differing = FROM_THE_FILE.filter((name) => !sameValue(memory[name], draft[name]));
  const edited = differing.filter((name) => baseline.digests[name] !== before.digests[name]);
  const contested = edited.filter((name) => digestAt(memory, name) !== before.digests[name]);
  const taken = edited.filter((name) => !contested.includes(name));
  const isFilePassage = ({ path, type }: Anchor): boolean => type !== 'glob' && path === memory.origin.file;
  const fields: Fields = {
    ...Object.fromEntries(taken.map((name) => [name, draft[name] ?? null])),
    tags: merged(memory.tags, before.tags, draft.tags, String),
    links: merged(memory.links, before.links, draft.links, formatLink),
    origin: draft.origin,
    source: memory.source === memory.origin.file ? draft.source : undefined,
  };
  if (contested.length > 0) {
    // With its old anchor it stays flagged, until the user has compared the two.
    const digests = {
      ...baseline.digests,
      ...Object.fromEntries(contested.map((name) => [name, before.digests[name] ?? ''])),
    };
    const remark = `keeps your ${contested.join(' and ')}, though the file has changed too`;
    return { outcome: 'kept', fields, baseline: { ...baseline, digests, anchors: before.anchors }, remark };
  }
  const passages = draft.anchors.filter(({ path, type }) => type !== 'glob' && path === draft.origin?.file);
  const elsewhere = draft.anchors.filter((anchor) => !passages.includes(anchor));
  const anchors = [
    ...passages,
    ...merged(
      memory.anchors.filter((anchor) => !isFilePassage(anchor)),
      before.anchors,
      elsewhere,
      formatAnchor,
    ),
  ];
  const placesOf = (list: readonly Anchor[]): string[] =>
    list.map((anchor) => `${formatAnchor(anchor)} ${anchor.fingerprint}`);
  if (!sameValue(placesOf(anchors), placesOf(memory.anchors))) fields.anchors = anchors;
  if (taken.includes('text')) fields.confirmedAt = draft.updatedAt;
  if (taken.includes('status') && draft.review === 'approved') fields.review = 'approved';
  const isUpdated =
    taken.length > 0 ||
    !sameValue([fields.tags, fields.links], [memory.tags, memory.links]) ||
    elsewhere.some((anchor) => !before.anchors.includes(formatAnchor(anchor)));
  if (wasUndone) return { outcome: 'added', fields, baseline };
  if (isUpdated) return { outcome: 'updated', fields, baseline };
  return differing.includes('text')
    ? { outcome: 'kept', fields, baseline, remark: 'keeps your text' }
    : { outcome: 'unchanged', fields, baseline };
}

/** For a memory whose passage is gone from its file. Undefined when there is nothing to do or say. */
export function retire({ memory, baseline }: Earlier): Reconciled | undefined {
  if (!baseline || (memory.status !== 'active' && memory.status !== 'proposed')) return undefined;
  const isAsImported = (['text', 'status'] as const).every(
    (name) => digestAt(memory, name) === baseline.digests[name],
  );
  if (!isAsImported || memory.pinned) {
    return { outcome: 'kept', fields: {}, remark: 'is gone from the file, and stays because you changed it' };
  }
  const digests = { ...baseline.digests, status: digestOf('archived') };
  return { outcome: 'archived', fields: { status: 'archived' }, baseline: { ...baseline, digests } };
}

/** The current items, less those that the file has dropped, with those that it has gained. */
function merged<Item>(
  current: readonly Item[],
  imported: readonly string[],
  next: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const nextKeys = next.map(keyOf);
  const staying = current.filter((item) => !imported.includes(keyOf(item)) || nextKeys.includes(keyOf(item)));
  return uniqueBy([...staying, ...next.filter((item) => !imported.includes(keyOf(item)))], keyOf);
}
