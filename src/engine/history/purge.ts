import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { type Entry, memoryIdOf, memoryIdsOf } from '../../core/journal/entry';
import { withoutMemories } from '../../core/journal/purge';
import { newEntryId } from '../../core/memory/ids';
import type { ScopedMemory } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { meaningKey } from '../../core/statements/meaning-key';
import { eraseFromFiles, filesTellingOf } from '../../store/copies/erase';
import { logPurges } from '../../store/copies/purge-log';
import { erasePacksNaming } from '../../store/pack-log';
import { sourceFoldersOf } from '../../store/projects/records';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { purgeMarks } from '../import-export/purged-passages';
import { type MemorySummary, summaryOf } from '../reading/inspect';
import { requireRightToPurge } from '../team/roles';
import { mergesTouching } from '../upkeep/merge';
import { eraseCopies } from './erase-copies';

export interface PurgeInput {
  ids: string[];
  /** Only say what would be erased. Hosts show that, and ask, before they purge. */
  preview?: boolean;
}

export interface Purged {
  /** Those named, and the copies of them that merging made. */
  erased: MemorySummary[];
  /** Other memories that hold or once held the same text. They stay. */
  alsoIn: MemorySummary[];
}

/** Erases memories with all their versions from the journal, the snapshot, the vectors and the backups. */
export async function purge(context: Context, { ids, preview }: PurgeInput): Promise<Purged> {
  const { stores, actor } = context;
  requirePerson(actor, 'purge a memory');
  const named = ids.map((id) => stores.require(id, actor));
  const erased = uniqueBy(
    named.flatMap((memory) => withMergedCopies(stores.of(memory.scope), memory)),
    ({ id }) => id,
  );
  await requireRightToPurge(
    context,
    erased.flatMap(({ id, scope }) => (scope === 'project' ? id : [])),
  );
  const holders = erased.flatMap((memory) =>
    stores.all.flatMap((store) => store.entries.memoriesThatSaid(memory.text)),
  );
  const alsoIn = [...new Set(holders)]
    .filter((id) => !erased.some((memory) => memory.id === id))
    .flatMap((id) => stores.find(id) ?? []);
  for (const store of preview ? [] : stores.all) {
    const doomed = new Set(erased.filter(({ scope }) => scope === store.scope).map(({ id }) => id));
    if (doomed.size === 0) continue;
    await eraseFrom(
      context,
      store,
      erased.filter(({ id }) => doomed.has(id)),
    );
    context.team?.send();
  }
  return { erased: erased.map(summaryOf), alsoIn: alsoIn.map(summaryOf) };
}

/** For hosts, which keep drafts of memories that any process may purge. */
export function purgedAmong({ stores }: Context, ids: string[]): string[] {
  return ids.filter((memoryId) =>
    stores.all.some((store) => store.entries.select({ memoryId, action: 'purge' }).length > 0),
  );
}

async function eraseFrom(context: Context, store: Store, memories: readonly ScopedMemory[]): Promise<void> {
  const { actor, clock } = context;
  const doomed = new Set(memories.map(({ id }) => id));
  const changes: Entry['changes'] = [...doomed].map((id) => ({ type: 'purge', id }));
  const entry: Entry = { id: newEntryId(), at: clock().toISOString(), actor, action: 'purge', changes };
  // In a damaged line, it may be the id that cannot be read.
  const traces = memories
    .flatMap(({ id }) => textsOf(store, id))
    .map((text) => `"text":${JSON.stringify(text)}`);
  // The journal goes last: after a crash on the way the memory is still there, to be purged again.
  await store.rewrite(
    (entries) => [
      ...withoutMemories(entries, doomed),
      { ...entry, changes: [...changes, ...purgeMarks(store, entries, doomed)] },
    ],
    () => {
      for (const { id, shared } of memories)
        if (shared) context.project?.sharedFolder?.remove(shared.file, id);
      eraseCopies(context, store, [entry], traces);
    },
    { traces },
  );
  // A process that was paused meanwhile, or took the lock from this one, may have made a new copy.
  try {
    await store.withEverythingRescued(async () => {
      logPurges(store.folder, store.entries.select({ action: 'purge' }));
      const folders = [store.folder, ...sourceFoldersOf(store.folder)];
      for (const folder of folders) eraseFromFiles(folder, doomed, traces);
      erasePacksNaming(context.home, doomed);
      const [holder] = filesTellingOf(store.folder, doomed);
      if (holder) throw new MooringError('storage', `${holder} still holds it.`);
    });
  } catch (cause) {
    if (!(cause instanceof MooringError)) throw cause;
    throw new MooringError(
      'storage',
      `The memory has left the journal, but not yet every copy. ${cause.message} Then run "mooring doctor --repair" to finish the purge.`,
      { cause },
    );
  }
}

function textsOf(store: Store, id: string): string[] {
  return store.entries
    .about(id)
    .flatMap(({ changes }) => changes.filter((change) => memoryIdOf(change) === id))
    .flatMap((change) =>
      change.type === 'create'
        ? [change.memory.text]
        : change.type === 'update'
          ? (change.after.text ?? [])
          : [],
    );
}

function withMergedCopies(store: Store, memory: ScopedMemory): ScopedMemory[] {
  const meaning = meaningKey(memory.text);
  const family = new Map([[memory.id, memory]]);
  for (const id of family.keys()) {
    for (const relativeId of mergesTouching(store, id).flatMap(memoryIdsOf)) {
      const relative = store.memories.find(relativeId);
      if (relative && meaningKey(relative.text) === meaning) family.set(relativeId, relative);
    }
  }
  return [...family.values()];
}
