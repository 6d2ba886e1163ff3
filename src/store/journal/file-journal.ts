import {
  closeSync,
  fdatasync,
  fstatSync,
  openSync,
  type Stats,
  unwatchFile,
  watchFile,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Entry } from '../../core/journal/entry';
import { isAbsence, makePrivateFolder, OWNER_ONLY_FILE, readRange, syncFolder } from '../../platform/files';
import { withLock } from '../lock';
import { explainStorageError } from '../storage-errors';
import type { Cursor, Journal, JournalPage, RewriteOptions } from './journal';
import { checksumOf, encodeEntries, headerLine, INTERRUPTED_MARK, NEWLINE, readLines } from './line';
import { rewriteJournalFile, voidRewrites } from './rewrite';

export const JOURNAL_FILE = 'journal.jsonl';

const LANDMARK_BYTES = 256;
const POLL_MS = 250;
const START: Cursor = '0';

/**
 * A journal in one JSON Lines file. Appending never cuts anything from it: the remains of an interrupted write are
 * marked and skipped. The file is open only during a call, since Windows cannot replace an open file.
 */
export class FileJournal implements Journal {
  private readonly path: string;

  constructor(private readonly folder: string) {
    this.path = join(folder, JOURNAL_FILE);
  }

  async read(after: Cursor = START): Promise<JournalPage> {
    try {
      const file = openSync(this.path, 'r');
      try {
        return this.readFrom(file, after);
      } finally {
        closeSync(file);
      }
    } catch (error) {
      if (isAbsence(error)) return { entries: [], cursor: START, restarted: after !== START, damaged: [] };
      throw explainStorageError(error, 'read', this.folder);
    }
  }

  async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      makePrivateFolder(this.folder);
      return await withLock(this.path, work);
    } catch (error) {
      throw explainStorageError(error, 'write to', this.folder);
    }
  }

  async append(entries: readonly Entry[]): Promise<void> {
    const file = openSync(this.path, 'a+', OWNER_ONLY_FILE);
    try {
      const { size } = fstatSync(file);
      const lead = size === 0 ? headerLine() : closingOfLastLine(file, size);
      writeFileSync(file, lead + encodeEntries(entries));
      voidRewrites(this.path);
      await promisify(fdatasync)(file);
      if (size === 0) syncFolder(this.folder);
    } finally {
      closeSync(file);
    }
  }

  async rewrite(edit: (entries: Entry[]) => Entry[], options?: RewriteOptions): Promise<void> {
    rewriteJournalFile(this.path, edit, options);
  }

  /** Polls, because change events are unreliable on network drives and need the folder to exist. */
  watch(listener: () => void): () => void {
    // Node also calls once for a file that does not exist yet.
    const onChange = (now: Stats, before: Stats): void => {
      if (now.size > 0 || before.size > 0) listener();
    };
    watchFile(this.path, { interval: POLL_MS, persistent: false }, onChange);
    return () => unwatchFile(this.path, onChange);
  }

  private readFrom(file: number, after: Cursor): JournalPage {
    const { size } = fstatSync(file);
    const wanted = Number.parseInt(after, 10);
    const restarted = !(wanted <= size) || cursorAt(file, wanted) !== after;
    const start = restarted ? 0 : wanted;
    const { entries, damaged, length } = readLines(readRange(file, start, size), this.folder);
    return {
      entries,
      cursor: restarted || length > 0 ? cursorAt(file, start + length) : after,
      restarted,
      damaged: damaged.map(({ offset }) => `${this.path}, byte ${start + offset}`),
    };
  }
}

/** An offset, with a checksum of the header and of what precedes the offset to notice a replaced file. */
function cursorAt(file: number, offset: number): Cursor {
  if (offset === 0) return START;
  const head = readRange(file, 0, Math.min(offset, LANDMARK_BYTES));
  const tail = readRange(file, Math.max(0, offset - LANDMARK_BYTES), offset);
  return `${offset}:${checksumOf(head)}${checksumOf(tail)}`;
}

function closingOfLastLine(file: number, size: number): string {
  return readRange(file, size - 1, size)[0] === NEWLINE ? '' : `${INTERRUPTED_MARK}\n`;
}
