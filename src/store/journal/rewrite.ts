import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Entry } from '../../core/journal/entry';
import { purgedIn } from '../../core/journal/purge';
import { isAbsence, makePrivateFolder, moveIntoPlace, syncFolder, writeDurably } from '../../platform/files';
import { remove } from '../../platform/remove';
import type { RewriteOptions } from './journal';
import { encodeEntries, headerLine, readLines } from './line';

const ATTEMPTS = 5;

/**
 * Replaces a journal file in one step. Damaged lines are carried over, unless they name a purged memory.
 *
 * The lock alone is not enough, since a paused process can wake up believing that it still holds it. So the
 * draft lies in a folder that is made before reading, and that every append removes: a draft that might
 * lack an entry cannot be moved into place.
 */
export function rewriteJournalFile(
  path: string,
  edit: (entries: Entry[]) => Entry[],
  { dropDamage, traces = [] }: RewriteOptions = {},
): void {
  for (let attempt = 1; ; attempt++) {
    try {
      voidRewrites(path);
      const folder = join(draftsOf(path), randomUUID());
      makePrivateFolder(folder);
      const { entries, damaged } = readLines(
        existsSync(path) ? readFileSync(path) : Buffer.alloc(0),
        dirname(path),
      );
      const edited = edit(entries);
      const purged = [...purgedIn(edited), ...traces];
      const keptDamage = damaged.filter(
        ({ bytes }) => !dropDamage && !purged.some((id) => bytes.includes(id)),
      );
      writeDurably(join(folder, 'draft'), [
        headerLine() + encodeEntries(edited),
        ...keptDamage.flatMap(({ bytes }) => [bytes, '\n']),
      ]);
      moveIntoPlace(join(folder, 'draft'), path);
      syncFolder(dirname(path));
      return;
    } catch (error) {
      if (!isAbsence(error) || attempt === ATTEMPTS) throw error;
    } finally {
      voidRewrites(path);
    }
  }
}

export function voidRewrites(path: string): void {
  remove(draftsOf(path), { recursive: true });
}

function draftsOf(path: string): string {
  return `${path}.rewrite`;
}
