import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemCodeOf } from '../core/errors';
import { removeIfEmpty } from '../platform/remove';

/** A holder renews its lock every second, so one this old belongs to a process that died or hangs. */
const STALE_MS = 4_000;
const PATIENCE_MS = 30_000;

// The lock library would end the process on this signal, which should only fail the write that caused it.
process.on('SIGXFSZ', () => undefined);

/** Runs `work` while holding the lock on `path`, which all processes share. */
export async function withLock<Result>(
  path: string,
  work: () => Promise<Result>,
  patienceMs = PATIENCE_MS,
): Promise<Result> {
  const release = await acquire(path, patienceMs);
  try {
    return await work();
  } finally {
    try {
      release();
    } catch {
      // The work is done either way, and a lock that cannot be removed goes stale by itself.
    }
  }
}

/** Like `withLock`, but gives undefined at once when another process has the lock. */
export async function withLockIfFree<Result>(
  path: string,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await withLock(path, work, 0);
  } catch (error) {
    if (isContention(error)) return undefined;
    throw error;
  }
}

async function acquire(path: string, patienceMs: number): Promise<() => void> {
  const { lockSync } = (await import('proper-lockfile')).default;
  const deadline = performance.now() + patienceMs;
  for (let attempt = 1; ; attempt++) {
    try {
      // Losing the lock during a long pause is survivable: writers read back what they append.
      return lockSync(path, { realpath: false, stale: STALE_MS, update: 1_000, onCompromised: () => {} });
    } catch (error) {
      // A process that pauses just after making its lock can find it gone when it wakes.
      const wasTakenOver = systemCodeOf(error) === 'ENOENT' && existsSync(dirname(path));
      if (!(isContention(error) || wasTakenOver) || performance.now() > deadline) throw error;
      dropLockFromTheFuture(`${path}.lock`);
      await sleep(1 + Math.random() * Math.min(attempt * 4, 40));
    }
  }
}

function isContention(error: unknown): boolean {
  const code = systemCodeOf(error);
  // Windows answers EPERM while the last holder's lock is still being removed.
  return code === 'ELOCKED' || (code === 'EPERM' && process.platform === 'win32');
}

/** After the clock is set back, an abandoned lock would not look stale until the clock caught up. */
function dropLockFromTheFuture(lockPath: string): void {
  try {
    if (statSync(lockPath).mtimeMs > Date.now() + STALE_MS) removeIfEmpty(lockPath);
  } catch {
    // Its holder released it meanwhile.
  }
}
