import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tellsOf, withoutMemories } from '../../core/journal/purge';
import { isAbsence, namesIn } from '../../platform/files';
import { remove } from '../../platform/remove';
import { JOURNAL_FILE } from '../journal/file-journal';
import { NEWLINE, readLines } from '../journal/line';
import { rewriteJournalFile } from '../journal/rewrite';
import { looksLikeJournal } from './strays';

/** What a killed process left half written. */
const DRAFT = /\.(tmp|rewrite)$/;

/** Applies a purge to every copy of a store's journal. `traces` give the memories away in a damaged line. */
export function eraseFromFiles(
  storeFolder: string,
  ids: ReadonlySet<string>,
  traces: readonly string[],
): void {
  for (const path of pathsIn(storeFolder)) {
    if (DRAFT.test(path) && /\.jsonl\./.test(path.slice(storeFolder.length)))
      remove(path, { recursive: true });
  }
  for (const path of journalFilesIn(storeFolder)) {
    if (path !== join(storeFolder, JOURNAL_FILE) && fileTellsOf(path, ids, traces))
      rewriteJournalFile(path, (entries) => withoutMemories(entries, ids), {
        traces: [...ids, ...traces],
      });
  }
}

/** The journal and those of its copies that hold anything that these memories said. */
export function filesTellingOf(storeFolder: string, ids: ReadonlySet<string>): string[] {
  return ids.size > 0 ? journalFilesIn(storeFolder).filter((path) => fileTellsOf(path, ids, [])) : [];
}

function pathsIn(storeFolder: string): string[] {
  return [storeFolder, join(storeFolder, 'backups')].flatMap((folder) =>
    namesIn(folder).map((name) => join(folder, name)),
  );
}

/** Also by their content, since people and sync services give copies any name. */
function journalFilesIn(storeFolder: string): string[] {
  return pathsIn(storeFolder).filter((path) => path.endsWith('.jsonl') || looksLikeJournal(path));
}

/** Parses only the lines that come into question, since a store has many large copies. */
function fileTellsOf(path: string, ids: ReadonlySet<string>, traces: readonly string[]): boolean {
  const bytes = readIfThere(path);
  return [...ids, ...traces].some((mark) => {
    for (let at = bytes.indexOf(mark); at >= 0; ) {
      const end = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
      const { entries } = readLines(bytes.subarray(bytes.lastIndexOf(NEWLINE, at) + 1, end), path);
      // What is left of a purge entry names the memory, and says nothing of it.
      if (entries.length > 0 ? tellsOf(entries, ids) : !bytes.subarray(at - 20, at).includes('"purge"'))
        return true;
      at = bytes.indexOf(mark, end);
    }
    return false;
  });
}

function readIfThere(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    if (isAbsence(error)) return Buffer.alloc(0);
    throw error;
  }
}
