import { recordOf } from '../../core/collections';
import { digestOf } from '../../core/digest';
import { sameValue } from '../../core/journal/entry';
import { isFollower } from '../../core/journal/following';
import { type Anchor, formatAnchor } from '../../core/memory/anchor';
import { type FieldWith, fieldsWith } from '../../core/memory/fields';
import { formatLists, mergeLists } from '../../core/memory/lists';
import type { Fields, Memory } from '../../core/memory/memory';
import type { Baseline } from '../../core/memory/origin';
import type { Earlier } from './matching';
import type { ImportOutcome } from './report';

// Three versions meet here: what was imported, what the file says now, and what the user has made of it.

const FROM_THE_FILE = fieldsWith('imported');

export interface Reconciled {
  outcome: ImportOutcome;
  fields: Fields;
  baseline?: Baseline;
  /** Why the memory differs from the file. */
  remark?: string;
}

function digestAt(memory: Memory, name: FieldWith<'imported'>): string | undefined {
  return memory[name] === undefined ? undefined : digestOf(memory[name]);
}

export function baselineOf(memory: Memory): Baseline {
  const set = FROM_THE_FILE.filter((name) => memory[name] !== undefined);
  return { digests: recordOf(set, (name) => digestOf(memory[name])), ...formatLists(memory) };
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
  const taken = edited.filter((name) => digestAt(memory, name) === before.digests[name]);
  // The user's own `when` stays too, but it states nothing that they would have to compare.
  const contested = edited.filter((name) => !taken.includes(name) && name !== 'when');
  const passages = draft.anchors.filter((anchor) => isPassageOf(draft, anchor));
  const elsewhere = draft.anchors.filter((anchor) => !passages.includes(anchor));
  const own = { ...memory, anchors: memory.anchors.filter((anchor) => !isPassageOf(memory, anchor)) };
  const lists = mergeLists(own, { ...draft, anchors: elsewhere }, before);
  const fields: Fields = {
    ...Object.fromEntries(taken.map((name) => [name, draft[name] ?? null])),
    tags: lists.tags,
    links: lists.links,
    origin: draft.origin,
    source: memory.source === memory.origin.file ? draft.source : undefined,
  };
  if (contested.length > 0) {
    // With its old anchor it stays flagged, until the user has compared the two.
    const digests = { ...baseline.digests, ...recordOf(contested, (name) => before.digests[name] ?? '') };
    const remark = `keeps your ${contested.join(' and ')}, though the file has changed too`;
    return { outcome: 'kept', fields, baseline: { ...baseline, digests, anchors: before.anchors }, remark };
  }
  const anchors = [...passages, ...lists.anchors];
  const placesOf = (list: readonly Anchor[]): string[] =>
    list.map((anchor) => `${formatAnchor(anchor)} ${anchor.fingerprint}`);
  if (!sameValue(placesOf(anchors), placesOf(memory.anchors))) fields.anchors = anchors;
  if (taken.includes('text')) fields.confirmedAt = draft.updatedAt;
  if (taken.includes('status') && draft.review === 'approved') fields.review = 'approved';
  const isUpdated =
    taken.length > 0 ||
    !sameValue([fields.tags, fields.links], [memory.tags, memory.links]) ||
    elsewhere.some((anchor) => !before.anchors.includes(formatAnchor(anchor)));
  // Following added it for one checkout, and to everyone else it is new.
  if (wasUndone || (isFollower(memory.author) && memory.status === 'archived' && taken.includes('status')))
    return { outcome: 'added', fields, baseline };
  if (isUpdated) return { outcome: 'updated', fields, baseline };
  return differing.includes('text')
    ? { outcome: 'kept', fields, baseline, remark: 'keeps your text' }
    : { outcome: 'unchanged', fields, baseline };
}

function isPassageOf({ origin }: Memory, { path, type }: Anchor): boolean {
  return type !== 'glob' && path === origin?.file;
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
