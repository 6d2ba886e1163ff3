import { join } from 'node:path';
import { namesIn, tryReadStart } from '../../platform/files';
import { JOURNAL_FILE } from '../journal/file-journal';
import { OPENING } from '../journal/line';

/** Enough to get past a first line that is damaged or was cut short. */
const START_BYTES = 1024;

/** Copies beside the journal. Each sync service names its own differently, but all begin with the original's name. */
export function strayJournals(storeFolder: string): string[] {
  return namesIn(storeFolder)
    .filter((name) => name.startsWith('journal') && name !== JOURNAL_FILE)
    .map((name) => join(storeFolder, name))
    .filter(looksLikeJournal);
}

export function looksLikeJournal(path: string): boolean {
  return `\n${tryReadStart(path, START_BYTES)}`.includes(`\n${OPENING}`);
}

export function describeStray(path: string): string {
  return `${path} is a second journal, as a sync service leaves after a conflict. Keep MOORING_HOME out of synced folders.`;
}
