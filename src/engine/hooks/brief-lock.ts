import { mkdirSync } from 'node:fs';
import { tryStat } from '../../anchors/files/project-paths';
import { systemCodeOf } from '../../core/errors';
import { removeIfEmpty } from '../../platform/remove';

/** A hook has given up by then. */
const STALE_MS = 4_000;
const PAUSE_MS = 10;

/**
 * A lock for the files that only hooks keep. Unlike a store's, it is never renewed: the thread for that would cost
 * more than starting Node, and if the lock is taken over, the worst that happens is that a hook repeats itself.
 */
export async function withBriefLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const lock = `${path}.lock`;
  const release = (): boolean => removeIfEmpty(lock);
  for (const since = Date.now(); ; await new Promise((resume) => setTimeout(resume, PAUSE_MS))) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      // Windows answers EPERM while the last holder's lock is still being removed.
      const isHeld = ['EEXIST', 'EPERM'].includes(systemCodeOf(error) ?? '');
      if (!isHeld || Date.now() - since > 2 * STALE_MS) throw error;
      if (Math.abs(Date.now() - (tryStat(lock)?.mtimeMs ?? Date.now())) > STALE_MS) release();
    }
  }
  process.once('exit', release);
  try {
    return await work();
  } finally {
    process.off('exit', release);
    release();
  }
}
