import type { Entry } from '../../core/journal/entry';
import { purgedIn, withoutPurged } from '../../core/journal/purge';
import { interleave, missingFrom, withLostEntries } from '../../core/journal/recovery';
import { leftBehindIn, listBackups, readBackup, retireCopy, saveBackup } from '../../store/backups';
import { filesTellingOf } from '../../store/copies/erase';
import { loggedPurges, logPurges } from '../../store/copies/purge-log';
import { strayJournals } from '../../store/copies/strays';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { eraseCopies } from '../history/erase-copies';

export interface StoreExamination {
  entries: number;
  /** Where the journal cannot be read. */
  damaged: string[];
  /** Entries that the journal lacks, and the snapshot or a copy has. */
  recoverable: number;
  /** Other journals beside the store's own. */
  strays: string[];
  /** Files that a purge has not reached. */
  unpurged: string[];
}

/** Reads the whole journal, which an ordinary start does not, and holds it against every copy. */
export function examineStore(store: Store): Promise<StoreExamination> {
  return store.withEverythingRescued(async () => {
    const { entries, damaged } = await store.journal.read(undefined);
    const whole = recovered(store, entries);
    return {
      entries: entries.length,
      damaged,
      recoverable: missingFrom(entries, whole).length,
      strays: strayJournals(store.folder),
      unpurged: filesTellingOf(store.folder, purgedIn(whole)),
    };
  });
}

/**
 * Puts lost entries back, takes damaged lines out, and finishes purges.
 * Returns the backup that keeps the journal as it was.
 */
export async function repairStore(context: Context, store: Store): Promise<string | undefined> {
  const { damaged } = await store.journal.read(undefined);
  let kept: string | undefined;
  await store.rewrite(
    (entries) => recovered(store, entries),
    () => {
      if (damaged.length > 0) kept = saveBackup(store.folder, 'before-repair', context.clock());
    },
    { dropDamage: damaged.length > 0 },
  );
  await store.exclusively(async () => {
    const purges = store.entries.select({ action: 'purge' });
    logPurges(store.folder, purges);
    if (purges.length > 0) eraseCopies(context, store, purges);
    for (const path of copiesToMerge(store)) retireCopy(store.folder, path, context.clock());
  });
  return kept;
}

/** Unlike other backups, these hold entries that no restore was meant to leave behind. */
function copiesToMerge({ folder }: Store): string[] {
  const rescued = listBackups(folder).filter(({ reason }) => reason === 'rescued');
  return [...rescued.map(({ path }) => path), ...strayJournals(folder)];
}

function recovered(store: Store, entries: readonly Entry[]): Entry[] {
  const [leftBehind, toMerge] = [leftBehindIn(store.folder), copiesToMerge(store)];
  const paths = new Set([...listBackups(store.folder).map(({ path }) => path), ...toMerge]);
  const merged = [...paths].reduce(
    (journal, path) =>
      withLostEntries(journal, readBackup(path).entries, toMerge.includes(path) ? leftBehind : undefined),
    withLostEntries(entries, store.entries.whole(), leftBehind),
  );
  // Nothing in the backup that was last restored was left behind.
  const { reason } = merged.findLast(({ action }) => action === 'rollback') ?? {};
  const restored = listBackups(store.folder).find(({ name }) => name === reason);
  const whole = restored ? interleave(merged, readBackup(restored.path).entries) : merged;
  return withoutPurged([...whole, ...missingFrom(whole, loggedPurges(store.folder))]);
}
