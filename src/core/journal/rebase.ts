import { pick } from '../collections';
import { fieldsWith } from '../memory/fields';
import { newMemoryId } from '../memory/ids';
import { targetsOf } from '../memory/links';
import { formatLists, mergeLists } from '../memory/lists';
import type { Fields, Memory, MutableField } from '../memory/memory';
import { basisOf, pairChange, pairKey } from '../upkeep/pairs';
import {
  applyFields,
  type Change,
  differingFields,
  type Entry,
  fieldNames,
  memoryIdsOf,
  sameValue,
} from './entry';
import { isFollower } from './following';
import type { Pair, RecordChange } from './records';
import { labelIn, placeOf, Replay } from './replay';

type Update = Extract<Change, { type: 'update' }>;

const CONTESTABLE: readonly MutableField[] = fieldsWith('contested');

/** Whether the order of two runs of entries matters. */
export function overlap(ours: readonly Entry[], theirs: readonly Entry[]): boolean {
  const subjects = new Set(theirs.flatMap(subjectsOf));
  return ours.some((entry) => subjectsOf(entry).some((subject) => subjects.has(subject)));
}

function subjectsOf(entry: Entry): string[] {
  const others = entry.changes.flatMap((change) =>
    change.type === 'record' ? placeOf(change) : (labelIn(change) ?? []),
  );
  return [...memoryIdsOf(entry), ...others];
}

export interface Base {
  history: readonly Entry[];
  /** The part of it that our entries were made without knowing. */
  arrivals: readonly Entry[];
}

/**
 * Fits our entries after a history that has moved on. An edit of something that has changed meanwhile goes
 * into a copy of the memory, which is raised as a conflict with the original. Lists are united, and a label
 * that was taken meanwhile gives way to the next free one.
 */
export function rebase(ours: readonly Entry[], { history, arrivals }: Base): Entry[] {
  const replay = new Replay(
    ours.flatMap(({ changes }) => changes.flatMap((change) => labelIn(change) ?? [])),
  );
  for (const change of history.flatMap(({ changes }) => changes)) replay.apply(change);
  const fitting = { replay, meanwhile: meanwhileIn(arrivals), copies: new Map<string, string>() };
  return ours.map((entry) => {
    const overruled = overruledIn(entry, replay);
    const changes = entry.changes.flatMap((change) => {
      if (change.view) return [change];
      if (change.type === 'update' && overruled.includes(change.id)) return [];
      const fitted = fit(change, { ...fitting, entry });
      for (const step of fitted) replay.apply(step);
      return fitted;
    });
    return { ...entry, changes };
  });
}

/** What the others did while our entries were made. */
interface Meanwhile {
  subjects: Set<string>;
  approved: Set<string>;
  rewrittenByAgent: Set<string>;
}

function meanwhileIn(arrivals: readonly Entry[]): Meanwhile {
  const updated = (entries: readonly Entry[], matches: (after: Fields) => boolean): Set<string> =>
    new Set(
      entries.flatMap(({ changes }) =>
        changes.flatMap((change) => (change.type === 'update' && matches(change.after) ? [change.id] : [])),
      ),
    );
  return {
    subjects: new Set(arrivals.flatMap(subjectsOf)),
    approved: updated(arrivals, ({ review }) => review === 'approved'),
    rewrittenByAgent: updated(
      arrivals.filter(({ actor }) => actor.type === 'agent'),
      (after) => fieldNames(after).some((name) => CONTESTABLE.includes(name)),
    ),
  };
}

/** Two people picked opposite sides. Following both would retire both memories, so the first decision stands. */
function overruledIn({ changes }: Entry, { memories }: Replay): string[] {
  return changes.flatMap((change) => {
    if (change.type !== 'update' || memories.get(change.id)?.status !== 'superseded') return [];
    const winners = targetsOf(change.after.links ?? [], 'supersedes').filter((id) =>
      targetsOf(memories.get(id)?.links ?? [], 'supersedes').includes(change.id),
    );
    return winners.length > 0 ? [change.id, ...winners] : [];
  });
}

interface Fitting {
  replay: Replay;
  meanwhile: Meanwhile;
  /** By memory, the copy that holds our side of it. Our later edits go there too. */
  copies: Map<string, string>;
  entry: Entry;
}

function fit(change: Change, fitting: Fitting): Change[] {
  if (change.type === 'create') return fitCreation(change.memory, fitting);
  if (change.type === 'update') return fitUpdate(change, fitting);
  return change.type === 'record' ? fitRecord(change, fitting) : [change];
}

function fitCreation(memory: Memory, fitting: Fitting): Change[] {
  const { replay } = fitting;
  const twin = replay.memories.get(memory.id);
  if (!twin) {
    const label = memory.label && replay.freeLabel(memory.label);
    return [{ type: 'create', memory: label ? { ...memory, label } : memory }];
  }
  // Both imported the same thing, which gave it the same id. A version that the team has had is no news.
  const versions = [twin, replay.created.get(twin.id)];
  const differing = CONTESTABLE.filter(
    (name) => !versions.some((known) => sameValue(known?.[name], memory[name])),
  );
  const after: Fields = Object.fromEntries(differing.map((name) => [name, memory[name] ?? null]));
  return differing.length > 0 ? fork(twin, { id: twin.id, after }, differing, fitting) : [];
}

function fitUpdate(change: Update, fitting: Fitting): Change[] {
  const { replay, meanwhile, copies, entry } = fitting;
  const current = replay.memories.get(copies.get(change.id) ?? change.id);
  if (!current) return [change];
  const after: Fields = { ...change.after };
  if (after.label) after.label = current.label ?? replay.freeLabel(after.label);
  if (!meanwhile.subjects.has(change.id)) return [{ ...change, after }];
  const isCopy = current.id !== change.id;
  const moved = fieldNames(after).filter(
    (name) => !sameValue(current[name], change.before[name]) && !sameValue(current[name], after[name]),
  );
  // An agent's change is contested as a whole when a person has approved the memory meanwhile.
  const isOverruled = entry.actor.type === 'agent' && meanwhile.approved.has(current.id);
  const disputed = isOverruled ? fieldNames(differingFields(current, after)) : moved;
  // Unsharing carries one checkout's version over on purpose.
  const contested =
    isCopy || after.shared === null ? [] : disputed.filter((name) => CONTESTABLE.includes(name));
  // Two ways of retiring a memory agree on what matters.
  const bothRetire = current.status !== 'active' && after.status !== 'active';
  if (contested.some((name) => name !== 'status' || !bothRetire))
    return fork(current, change, contested, fitting);
  // Nobody approves words that they have not seen.
  if (after.review === 'approved' && meanwhile.rewrittenByAgent.has(current.id))
    after.review = current.review;
  const united = mergeLists(applyFields(current, after), current, formatLists(change.before));
  const movedLists = fieldsWith('list').filter((name) => moved.includes(name));
  Object.assign(after, pick(united, movedLists));
  const before: Fields = Object.fromEntries(fieldNames(after).map((name) => [name, current[name] ?? null]));
  const original = isCopy && replay.memories.get(change.id);
  const update: Update = { ...change, id: current.id, before, after };
  return original ? [update, ...conflictBetween(original, applyFields(current, after), replay)] : [update];
}

/** Plans are merged field by field, and a comparison of two memories gives way to the team's. */
function fitRecord(change: RecordChange, { replay, meanwhile, entry }: Fitting): Change[] {
  const current = replay.record(change);
  if (!meanwhile.subjects.has(placeOf(change)) || sameValue(current, change.before)) return [change];
  if (change.collection === 'pairs' && entry.actor.type !== 'person') return [];
  if (isFollower(entry.actor)) return [];
  if (change.collection !== 'plans' && change.collection !== 'branches')
    return [{ ...change, before: current }];
  const [was = {}, ours = {}, theirs] = [change.before, change.after, current].map(
    (plan) => (plan ?? {}) as Record<string, unknown>,
  );
  const edits = Object.keys({ ...was, ...ours }).filter((name) => !sameValue(was[name], ours[name]));
  const after = { ...theirs, ...Object.fromEntries(edits.map((name) => [name, ours[name]])) };
  return [{ ...change, before: current, after }];
}

function fork(
  current: Memory,
  change: Pick<Update, 'id' | 'after'>,
  contested: readonly MutableField[],
  { replay, copies, entry }: Fitting,
): Change[] {
  const copy: Memory = {
    ...applyFields(current, {
      ...change.after,
      shared: null,
      review: entry.actor.type === 'person' ? 'approved' : 'unreviewed',
      pinned: false,
      label: current.label && replay.freeLabel(current.label),
    }),
    ...{ id: newMemoryId(), author: entry.actor, createdAt: entry.at, updatedAt: entry.at },
  };
  copies.set(change.id, copy.id);
  const reason = `Two people changed its ${contested.join(' and ')} at the same time`;
  return [{ type: 'create', memory: copy }, ...conflictBetween(current, copy, replay, reason)];
}

/** Raises the conflict, or keeps it open: a pair whose texts have changed would be judged by its words alone. */
function conflictBetween(original: Memory, copy: Memory, replay: Replay, reason = ''): Change[] {
  const known = replay.record({ collection: 'pairs', key: pairKey(original.id, copy.id) }) ?? undefined;
  const basis = basisOf(original, copy);
  if (known) return known.basis === basis ? [] : pairChange(known, { ...known, basis });
  const ids: Pair['ids'] = original.id < copy.id ? [original.id, copy.id] : [copy.id, original.id];
  return pairChange(undefined, { ids, open: 'conflict', dismissed: [], basis, reason, concurrent: true });
}
