import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isStorageFailure } from '../core/errors';
import type { Entry } from '../core/journal/entry';
import { withoutPurged } from '../core/journal/purge';
import { missingFrom, withLostEntries } from '../core/journal/recovery';
import { namesIn, replacePrivateFile, tryReadJson } from '../platform/files';
import { remove } from '../platform/remove';
import { Holdings } from './copies/holdings';
import { loggedPurges } from './copies/purge-log';
import { JOURNAL_FILE } from './journal/file-journal';
import { encodeEntries, headerLine, type Lines, readLines } from './journal/line';
import { rewriteJournalFile } from './journal/rewrite';

/** Why a backup was made, and how many of that sort are kept in any case. */
const KEPT = {
  daily: 7,
  manual: 10,
  'before-restore': 5,
  'before-repair': 5,
  'before-move': 5,
  /** Entries that a snapshot had and the journal did not. They wait for a repair. */
  rescued: Infinity,
};
export type BackupReason = keyof typeof KEPT;

/** These tell which entries left the journal on purpose. */
const REPLACED: readonly BackupReason[] = ['before-restore', 'before-move'];

/** A journal file of its own, in the store's `backups` folder. */
export interface Backup {
  name: string;
  path: string;
  at: string;
  reason: BackupReason;
  bytes: number;
}

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)-([a-z-]+)\.jsonl$/;

/** The names of the backups in the order of their making, which their times do not tell once the clock is set back. */
const ORDER_FILE = 'backup-order.json';

function folderOf(storeFolder: string): string {
  return join(storeFolder, 'backups');
}

/** The last one made comes first. */
export function listBackups(storeFolder: string): Backup[] {
  const saved = tryReadJson<unknown>(join(storeFolder, ORDER_FILE));
  const order: unknown[] = Array.isArray(saved) ? saved : [];
  return namesIn(folderOf(storeFolder))
    .sort((left, right) => order.indexOf(left) - order.indexOf(right))
    .reverse()
    .flatMap((name): Backup[] => {
      const [, hour, minute, second, reason = ''] = NAME.exec(name) ?? [];
      const path = join(folderOf(storeFolder), name);
      const bytes = statSync(path, { throwIfNoEntry: false })?.size;
      if (!Object.hasOwn(KEPT, reason) || bytes === undefined) return [];
      return [
        {
          name,
          path,
          at: `${hour}:${minute}:${second}`,
          reason: reason as BackupReason,
          bytes,
        },
      ];
    });
}

/** Saves `entries`, or else the journal byte for byte, and drops the oldest backups of that sort. Call it under the store's lock. */
export function saveBackup(
  storeFolder: string,
  reason: BackupReason,
  now: Date,
  entries?: readonly Entry[],
): string {
  const purgesBefore = loggedPurges(storeFolder);
  const content = entries
    ? headerLine() + encodeEntries(withoutPurged(entries, purgesBefore))
    : readFileSync(join(storeFolder, JOURNAL_FILE));
  const path = freePath(storeFolder, reason, now);
  const order = [
    ...listBackups(storeFolder)
      .map(({ name }) => name)
      .reverse(),
    basename(path),
  ];
  replacePrivateFile(join(storeFolder, ORDER_FILE), JSON.stringify(order));
  replacePrivateFile(path, content);
  // A process that was paused has lost its lock, and may have copied what another has purged since.
  const purges = missingFrom(purgesBefore, loggedPurges(storeFolder));
  if (purges.length > 0) rewriteJournalFile(path, (copied) => withoutPurged(copied, purges));
  rotate(storeFolder, reason);
  return basename(path);
}

/** A backup never replaces another, even when the clock shows the same time twice. */
function freePath(storeFolder: string, reason: BackupReason, now: Date): string {
  const path = join(folderOf(storeFolder), `${now.toISOString().replaceAll(':', '-')}-${reason}.jsonl`);
  return existsSync(path) ? freePath(storeFolder, reason, new Date(now.getTime() + 1)) : path;
}

/** An old backup stays for as long as it holds something that is nowhere else. */
function rotate(storeFolder: string, reason: BackupReason): void {
  const backups = listBackups(storeFolder);
  const surplus = backups.filter((backup) => backup.reason === reason).slice(KEPT[reason]);
  // No other sort can stand in for those that tell what was replaced.
  const others = backups.filter((backup) => !REPLACED.includes(reason) || backup.reason === reason);
  const holdings = new Holdings(storeFolder);
  try {
    for (const { path } of surplus.reverse()) holdings.removeIfHeld(path, others);
  } catch (error) {
    // The new backup is made, and the next one tries again.
    if (!isStorageFailure(error)) throw error;
  }
}

/** Removes a copy of the journal that a repair has merged. One that still holds something becomes a backup. */
export function retireCopy(storeFolder: string, path: string, now: Date): void {
  const lasting = listBackups(storeFolder).filter(({ reason }) => reason !== 'rescued');
  if (new Holdings(storeFolder).removeIfHeld(path, lasting)) return;
  replacePrivateFile(freePath(storeFolder, 'before-repair', now), readFileSync(path));
  remove(path);
}

/** Gives the ids of the entries that restores and moves have taken out. The backups are read once, and only when it is called. */
export function leftBehindIn(storeFolder: string): () => ReadonlySet<string> {
  let ids: Set<string> | undefined;
  return () =>
    (ids ??= new Set(
      listBackups(storeFolder)
        .filter(({ reason }) => REPLACED.includes(reason))
        .flatMap(({ path }) => readBackup(path).entries.map(({ id }) => id)),
    ));
}

/**
 * Sets aside a backup that has entries which the journal has lost, before it rotates away. Without a snapshot
 * nothing else notices that. Call it under the store's lock.
 */
export function rescueIfAhead(storeFolder: string, { path }: Backup, now: Date): void {
  const [copy, journal] = [readFileSync(path), readFileSync(join(storeFolder, JOURNAL_FILE))];
  if (journal.subarray(0, copy.length).equals(copy)) return;
  const [known, { entries }] = [readLines(copy, storeFolder).entries, readLines(journal, storeFolder)];
  if (missingFrom(entries, withLostEntries(entries, known)).length > 0) saveRescued(storeFolder, now, known);
}

/**
 * Keeps entries for a repair, unless they wait for one already: a repair takes the later copy for the later work, so a
 * second rescue would put old revisions after new ones. Call it under the store's lock.
 */
export function saveRescued(storeFolder: string, now: Date, entries: readonly Entry[]): void {
  const isWaiting = listBackups(storeFolder).some(
    ({ reason, path }) => reason === 'rescued' && missingFrom(readBackup(path).entries, entries).length === 0,
  );
  if (!isWaiting) saveBackup(storeFolder, 'rescued', now, entries);
}

/** As far as that shows without reading anything: a copy was rescued, or there are backups of a journal that is gone. */
export function hasLostEntries(storeFolder: string): boolean {
  return listBackups(storeFolder).some(
    ({ reason }) =>
      reason === 'rescued' || !statSync(join(storeFolder, JOURNAL_FILE), { throwIfNoEntry: false })?.size,
  );
}

export function readBackup(path: string): Lines {
  return readLines(readFileSync(path), dirname(path));
}
