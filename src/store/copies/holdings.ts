import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isEmptyEntry } from '../../core/journal/entry';
import { withoutPurged } from '../../core/journal/purge';
import { tryReadFile } from '../../platform/files';
import { remove } from '../../platform/remove';
import { JOURNAL_FILE } from '../journal/file-journal';
import { type Lines, NEWLINE, readLines } from '../journal/line';
import { loggedPurges } from './purge-log';

/** What the copies of a store's journal hold. It is the one place that decides whether a copy may go. */
export class Holdings {
  private readonly journal: string;
  private readonly keys = new Map<string, Set<string>>();

  constructor(private readonly storeFolder: string) {
    this.journal = join(storeFolder, JOURNAL_FILE);
  }

  /** Removes a copy if each of its lines is in the journal or in one of `others`. Returns whether it did. */
  removeIfHeld(path: string, others: readonly { path: string }[]): boolean {
    const bytes = readFileSync(path);
    const holders = [this.journal, ...others.map((other) => other.path)];
    const isHeld =
      this.beginsJournal(bytes) ||
      this.areHeld(
        readLines(bytes, this.storeFolder),
        holders.filter((holder) => holder !== path && existsSync(holder)),
      );
    if (isHeld) remove(path);
    return isHeld;
  }

  /** The usual case, which needs no parsing. */
  private beginsJournal(copy: Buffer): boolean {
    const journal = tryReadFile(this.journal);
    return journal !== undefined && copy.at(-1) === NEWLINE && journal.subarray(0, copy.length).equals(copy);
  }

  private areHeld(
    { entries, damaged }: Pick<Lines, 'entries' | 'damaged'>,
    holders: readonly string[],
  ): boolean {
    const telling = withoutPurged(entries, loggedPurges(this.storeFolder)).filter(
      (entry) => !isEmptyEntry(entry),
    );
    const wanted = keysOf({ entries: telling, damaged });
    return wanted.every((key) => holders.some((holder) => this.keysIn(holder).has(key)));
  }

  private keysIn(path: string): Set<string> {
    const keys = this.keys.get(path) ?? new Set(keysOf(readLines(readFileSync(path), this.storeFolder)));
    this.keys.set(path, keys);
    return keys;
  }
}

/** A person may still make out the text in a damaged line, so that counts as well. */
function keysOf({ entries, damaged }: Pick<Lines, 'entries' | 'damaged'>): string[] {
  return [...entries.map(({ id }) => id), ...damaged.map(({ bytes }) => bytes.toString('latin1'))];
}
