import { join } from 'node:path';
import type { Entry } from '../../core/journal/entry';
import { missingFrom } from '../../core/journal/recovery';
import { replacePrivateFile, tryReadFile } from '../../platform/files';
import { encodeEntries, readLines } from '../journal/line';

const FILE = 'purges.jsonl';

/** The purge entries once more. A journal that is lost would take them along, and an older copy could then undo them. */
export function loggedPurges(storeFolder: string): Entry[] {
  return readLines(tryReadFile(join(storeFolder, FILE)) ?? Buffer.alloc(0), storeFolder).entries;
}

/** Call it under the store's lock, once the journal has these entries. */
export function logPurges(storeFolder: string, purges: readonly Entry[]): void {
  const logged = loggedPurges(storeFolder);
  const added = missingFrom(logged, purges).map(({ id, at, actor, action, changes }) => ({
    id,
    at,
    actor,
    action,
    changes,
  }));
  if (added.length > 0) replacePrivateFile(join(storeFolder, FILE), encodeEntries([...logged, ...added]));
}
