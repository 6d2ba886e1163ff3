import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Entry } from '../core/journal/entry';
import { withLostEntries } from '../core/journal/recovery';
import { namesIn, replacePrivateFile } from '../platform/files';
import { remove } from '../platform/remove';
import { JOURNAL_FILE } from './journal/file-journal';
import { encodeEntries, headerLine, type Lines, readLines } from './journal/line';
import { rewriteJournalFile } from './journal/rewrite';

/** Why a backup was made, and how many of that sort are kept. */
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

/** A journal file of its own, in the store's `backups` folder. */
export interface Backup {
  name: string;
  path: string;
  at: string;
  reason: BackupReason;
  bytes: number;
}

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)-([a-z-]+)\.jsonl$/;

function folderOf(storeFolder: string): string {
  return join(storeFolder, 'backups');
}

/** Newest first. */
export function listBackups(storeFolder: string): Backup[] {
  return namesIn(folderOf(storeFolder))
    .reverse()
    .flatMap((name): Backup[] => {
      const [, hour, minute, second, reason = ''] = NAME.exec(name) ?? [];
      const path = join(folderOf(storeFolder), name);
      const bytes = statSync(path, { throwIfNoEntry: false })?.size;
      if (!Object.hasOwn(KEPT, reason) || bytes === undefined) return [];
      return [{ name, path, at: `${hour}:${minute}:${second}`, reason: reason as BackupReason, bytes }];
    });
}

/** Saves `entries`, or else the journal byte for byte, and drops the oldest backup of that sort. Call it under the store's lock. */
export function saveBackup(
  storeFolder: string,
  reason: BackupReason,
  now: Date,
  entries?: readonly Entry[],
): string {
  const name = `${now.toISOString().replaceAll(':', '-')}-${reason}.jsonl`;
  const content = entries
    ? headerLine() + encodeEntries(entries)
    : readFileSync(join(storeFolder, JOURNAL_FILE));
  const older = listBackups(storeFolder).filter((backup) => backup.reason === reason && backup.name !== name);
  replacePrivateFile(join(folderOf(storeFolder), name), content);
  for (const { path } of older.slice(KEPT[reason] - 1)) remove(path);
  return name;
}

/**
 * Sets aside a backup that has entries which the journal has lost, before it rotates away. Without a snapshot
 * nothing else notices that. Call it under the store's lock.
 */
export function rescueIfAhead(storeFolder: string, { path }: Backup, now: Date): void {
  const [copy, journal] = [readFileSync(path), readFileSync(join(storeFolder, JOURNAL_FILE))];
  if (journal.subarray(0, copy.length).equals(copy)) return;
  const [known, { entries }] = [readLines(copy, storeFolder).entries, readLines(journal, storeFolder)];
  if (withLostEntries(entries, known).length > entries.length) saveBackup(storeFolder, 'rescued', now, known);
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

/** Applies a purge to every backup. What a killed process left half written is removed. */
export function rewriteBackups(
  storeFolder: string,
  edit: (entries: Entry[]) => Entry[],
  purged: ReadonlySet<string>,
): void {
  for (const name of namesIn(folderOf(storeFolder))) {
    const path = join(folderOf(storeFolder), name);
    if (name.endsWith('.jsonl')) rewriteJournalFile(path, edit, { purged });
    else if (/\.(tmp|rewrite)$/.test(name)) remove(path, { recursive: true });
  }
}
