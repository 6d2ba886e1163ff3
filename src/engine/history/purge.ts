import { uniqueBy } from '../../core/collections';
import { type Entry, memoryIdsOf } from '../../core/journal/entry';
import { withoutMemories } from '../../core/journal/purge';
import { newEntryId } from '../../core/memory/ids';
import type { ScopedMemory } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { meaningKey } from '../../core/statements/meaning-key';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { purgeMarks } from '../import-export/purged-passages';
import { type MemorySummary, summaryOf } from '../reading/inspect';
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
  const { stores, actor, clock } = context;
  requirePerson(actor, 'purge a memory');
  const named = ids.map((id) => stores.require(id, actor));
  const erased = uniqueBy(
    named.flatMap((memory) => withMergedCopies(stores.of(memory.scope), memory)),
    ({ id }) => id,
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
    const changes: Entry['changes'] = [...doomed].map((id) => ({ type: 'purge', id }));
    const entry: Entry = { id: newEntryId(), at: clock().toISOString(), actor, action: 'purge', changes };
    // The journal goes last: after a crash on the way the memory is still there, to be purged again.
    await store.rewrite(
      (entries) => [
        ...withoutMemories(entries, doomed),
        { ...entry, changes: [...changes, ...purgeMarks(store, entries, doomed)] },
      ],
      () => {
        for (const { id, shared } of erased)
          if (shared) context.project?.sharedFolder?.remove(shared.file, id);
        eraseCopies(context, store, [entry]);
      },
    );
    context.team?.send();
  }
  return { erased: erased.map(summaryOf), alsoIn: alsoIn.map(summaryOf) };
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
