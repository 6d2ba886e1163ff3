import type { Entry } from '../../core/journal/entry';
import { withLostEntries } from '../../core/journal/recovery';
import { remove } from '../../platform/remove';
import { listBackups, readBackup, saveBackup } from '../../store/backups';
import type { Store } from '../../store/store';

export interface StoreExamination {
  entries: number;
  /** Where the journal cannot be read. */
  damaged: string[];
  /** Entries that the journal has lost, and the snapshot or a backup still has. */
  recoverable: number;
}

/** Reads the whole journal, which an ordinary start does not, and holds it against every copy. */
export function examineStore(store: Store): Promise<StoreExamination> {
  return store.exclusively(async () => {
    const { entries, damaged } = await store.journal.read(undefined);
    return {
      entries: entries.length,
      damaged,
      recoverable: recovered(store, entries).length - entries.length,
    };
  });
}

/** Puts lost entries back and takes damaged lines out. Returns the backup that keeps the journal as it was. */
export async function repairStore(store: Store, now: Date): Promise<string | undefined> {
  const { damaged } = await examineStore(store);
  let kept: string | undefined;
  await store.rewrite(
    (entries) => recovered(store, entries),
    () => {
      if (damaged.length > 0) kept = saveBackup(store.folder, 'before-repair', now);
      // Rewriting drops the snapshot first, and it may be the only copy of an entry.
      saveBackup(store.folder, 'rescued', now, store.entries.all());
    },
    { dropDamage: true },
  );
  for (const { path, reason } of listBackups(store.folder)) if (reason === 'rescued') remove(path);
  return kept;
}

function recovered(store: Store, entries: readonly Entry[]): Entry[] {
  return listBackups(store.folder).reduce(
    (journal, { path }) => withLostEntries(journal, readBackup(path).entries),
    withLostEntries(entries, store.entries.all()),
  );
}
