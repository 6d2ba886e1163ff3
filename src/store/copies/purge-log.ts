import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../../core/journal/entry';
import { missingFrom } from '../../core/journal/recovery';
import { replacePrivateFile, tryReadFile } from '../../platform/files';
import { stampOf } from '../../platform/stamp';
import { encodeEntries, readLines } from '../journal/line';

const FILE = 'purges.jsonl';

/** The purge entries once more. A journal that is lost would take them along, and an older copy could then undo them. */
export function loggedPurges(storeFolder: string): Entry[] {
  return readLines(tryReadFile(join(storeFolder, FILE)) ?? Buffer.alloc(0), storeFolder).entries;
}

/** Follows the log, so that a reader does not parse it at every call. */
export class PurgeLog {
  private stamp: string | undefined;

  constructor(private readonly storeFolder: string) {}

  /** All of its entries, or none if it is as it was at the last call. */
  ifChanged(): Entry[] {
    const path = join(this.storeFolder, FILE);
    const stats = existsSync(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
    const stamp = stats && stampOf(stats);
    if (!stats || (stamp && stamp === this.stamp)) return [];
    const purges = loggedPurges(this.storeFolder);
    this.stamp = stamp;
    return purges;
  }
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
