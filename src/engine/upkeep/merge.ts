import { groupBy, uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import type { Change } from '../../core/journal/entry';
import { Intake } from '../../core/memory/intake';
import { targetsOf } from '../../core/memory/links';
import type { Memory, ScopedMemory } from '../../core/memory/memory';
import { requirePerson, type WriteInfo } from '../../core/memory/revision';
import { draftMerge } from '../../core/statements/draft';
import { droppedSpecifics } from '../../core/statements/specifics';
import { mergedMemory, planMerge, type Sources } from '../../core/upkeep/merging';
import { dismiss, identityOf, pairChange } from '../../core/upkeep/pairs';
import type { LoggedEntry } from '../../store/sqlite/entry-queries';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { latest, type Plan, write, writeEntry } from '../memories/writing';

export interface MergeInput {
  ids: string[];
  /** By default, a draft that keeps every specific. */
  text?: string;
}

export interface Merged {
  id: string;
  entryId?: string;
  notices: string[];
}

export async function merge(context: Context, { ids, text }: MergeInput): Promise<Merged> {
  requirePerson(context.actor, 'merge memories');
  const seen = uniqueBy(
    ids.map((id) => context.stores.require(id, context.actor)),
    ({ id }) => id,
  );
  const [first, ...others] = seen;
  if (!first || others.length === 0 || others.some(({ scope }) => scope !== first.scope)) {
    throw new MooringError('invalid', 'A merge takes two or more memories of one scope. Name them by id.');
  }
  const card = seen.find(({ label }) => label);
  if (card)
    throw new MooringError(
      'invalid',
      `${card.label} is on the board, where links depend on it. Supersede it instead.`,
    );
  const intake = new Intake();
  const { result: id, entryId } = await writeEntry(context, first, (writeInfo) => {
    const sources: Sources = [latest(context, first), ...others.map((memory) => latest(context, memory))];
    if (sources.some(({ status }) => status !== 'active')) {
      throw new MooringError(
        'refused',
        'One of these memories has changed or is no longer active, so nothing was merged. Look at them again.',
      );
    }
    const texts = sources.map((source) => source.text);
    const merged = mergedMemory(sources, intake.text(text ?? draftMerge(texts)), writeInfo);
    const dropped = droppedSpecifics(merged.text, texts);
    if (dropped.length > 0) intake.notice(`The merged text leaves out: ${dropped.join(', ')}.`);
    return {
      action: 'merge',
      changes: mergeChanges(context.stores.of(first.scope), sources, merged),
      result: merged.id,
    };
  });
  return { id, entryId, notices: intake.notices };
}

/** The merged memory inherits what was decided about its sources, or those candidates would return. */
export function mergeChanges(store: Store, sources: Sources, merged: Memory): Change[] {
  const verdicts = sources.flatMap(({ id }) =>
    store.records
      .about('pairs', id)
      .flatMap(({ ids, dismissed }) =>
        dismissed.map((type) => ({ type, otherId: ids[0] === id ? ids[1] : ids[0] })),
      ),
  );
  const inherited = uniqueBy(verdicts, ({ otherId }) => otherId).flatMap(({ type, otherId }) => {
    const other = sources.some(({ id }) => id === otherId) ? undefined : store.memories.find(otherId);
    return other ? pairChange(undefined, dismiss(undefined, merged, other, type)) : [];
  });
  return [...planMerge(sources, merged), ...inherited];
}

/** Whether Mooring may merge these without asking: no person has a say waiting, or has had them apart. */
export function mayMergeUnasked(store: Store, sources: readonly Memory[]): boolean {
  const ids = sources.map(({ id }) => id);
  return sources.every(
    ({ id, status, pending, shared }) =>
      status === 'active' &&
      !pending &&
      !shared &&
      mergesFrom(store, id).length === 0 &&
      !store.records
        .about('pairs', id)
        .some((pair) => pair.dismissed.length > 0 && pair.ids.every((member) => ids.includes(member))),
  );
}

/** The entries that touched a memory and may hold merges, the latest first. A bulk decision can hold several. */
export function mergesTouching(store: Store, id: string): LoggedEntry[] {
  return store.entries
    .select({ memoryId: id })
    .filter(({ action }) => action === 'merge' || action === 'review');
}

/** The memories that this one was merged into, the latest first. */
function mergesFrom(store: Store, id: string): { mergedId: string; undone: boolean }[] {
  return mergesTouching(store, id).flatMap(({ changes, undone }) =>
    changes.flatMap((change) =>
      change.type === 'create' && targetsOf(change.memory.links, 'supersedes').includes(id)
        ? [{ mergedId: change.memory.id, undone }]
        : [],
    ),
  );
}

/** The memory that now stands for this one, through any number of merges. */
export function successorOf(store: Store, memory: ScopedMemory): ScopedMemory {
  const lastMerge =
    memory.status === 'superseded' && mergesFrom(store, memory.id).find(({ undone }) => !undone);
  const merged = lastMerge && store.memories.find(lastMerge.mergedId);
  return merged ? successorOf(store, merged) : memory;
}

/** Merges the memories that differ in nothing that carries meaning. Returns the ids of the results. */
export async function mergeIdentical(
  context: Context,
  store: Store,
  memories: readonly ScopedMemory[],
): Promise<string[]> {
  const results: string[] = [];
  for (const [identity, group] of groupBy(memories, identityOf)) {
    if (group.length < 2) continue;
    const id = await write(context, { scope: store.scope, reason: 'They said the same' }, (writeInfo) =>
      planIdentical(
        store,
        group.map((memory) => latest(context, memory)).filter((memory) => identityOf(memory) === identity),
        writeInfo,
      ),
    );
    if (id) results.push(id);
  }
  return results;
}

function planIdentical(
  store: Store,
  group: readonly Memory[],
  writeInfo: WriteInfo,
): Plan<string | undefined> {
  const [first, ...others] = group;
  if (!first || others.length === 0 || !mayMergeUnasked(store, group))
    return { action: 'merge', changes: [], result: undefined };
  const { text } = group.find(({ review }) => review === 'approved') ?? first;
  const merged = mergedMemory([first, ...others], text, writeInfo);
  return { action: 'merge', changes: mergeChanges(store, [first, ...others], merged), result: merged.id };
}
