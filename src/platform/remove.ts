import { lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { MooringError, messageOf, systemCodeOf } from '../core/errors';
import { IN_USE, isInUse, patiently } from './in-use';

/**
 * Removes a file or a link, or with `recursive` a folder and all in it. It returns only once the path is gone.
 *
 * Every removal goes through this module, because Node's `rmSync` does nothing, and says nothing, on Windows with
 * Node 23 to 24.13 when the path is not all ASCII (nodejs/node#61067).
 */
export function remove(path: string, { recursive = false } = {}): void {
  try {
    patiently(
      () => {
        removeOnce(path, recursive);
        if (kindOf(path)) throw Object.assign(new Error('it is still there'), { code: 'EBUSY' });
      },
      // Another process may add to a folder while it is being emptied.
      (error) => isInUse(error) || (recursive && systemCodeOf(error) === 'ENOTEMPTY'),
    );
  } catch (error) {
    const [cause, remedy] = isInUse(error)
      ? IN_USE
      : [messageOf(error), 'Check that you may change its folder, and try again.'];
    throw new MooringError('storage', `Cannot remove ${path}: ${cause}. ${remedy}`, { cause: error });
  }
}

/** Whether it did. A folder that holds something, or cannot be removed, stays. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

function removeOnce(path: string, recursive: boolean): void {
  try {
    const kind = kindOf(path);
    if (kind === 'folder' && recursive) {
      for (const name of readdirSync(path)) removeOnce(join(path, name), true);
      rmdirSync(path);
    } else if (kind === 'folder') throw new Error('it is a folder');
    else if (kind) unlinkSync(path);
  } catch (error) {
    // Another process was quicker.
    if (systemCodeOf(error) !== 'ENOENT') throw error;
  }
}

/** A link counts as a file, so what it points to is never touched. */
function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch (error) {
    if (systemCodeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}
