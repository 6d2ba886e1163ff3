import { mkdirSync, type Stats, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemCodeOf } from '../core/errors';
import { removeIfEmpty } from '../platform/remove';
import { keepRenewed } from './lock-renewal';

/** A holder renews its lock every second, so one this old belongs to a process that died or is paused. */
const STALE_MS = 4_000;
const PATIENCE_MS = 30_000;

/** The ways to let go of the locks that are held, so that nobody waits for a process that has exited. */
const held = new Set<() => void>();
process.on('exit', () => {
  for (const release of held) release();
});

/** Runs `work` while holding the lock on `path`, which all processes share. */
export async function withLock<Result>(
  path: string,
  work: () => Promise<Result>,
  patienceMs = PATIENCE_MS,
): Promise<Result> {
  return holding(await acquire(path, patienceMs, keepRenewed), work);
}

/**
 * Like `withLock`, for files that only hooks keep. It is never renewed, since the thread for that costs more than
 * starting Node. A hook has given up before the lock is stale, and at worst it repeats itself.
 */
export async function withBriefLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  return holding(await acquire(path, PATIENCE_MS, keepUnrenewed), work);
}

async function holding<Result>(release: () => void, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } finally {
    release();
  }
}

function keepUnrenewed(lock: string): () => boolean {
  const time = statsOf(lock)?.mtimeMs;
  return () => statsOf(lock)?.mtimeMs === time;
}

/** Like `withLock`, but gives undefined at once when another process has the lock. */
export async function withLockIfFree<Result>(
  path: string,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await withLock(path, work, 0);
  } catch (error) {
    if (systemCodeOf(error) === 'ELOCKED') return undefined;
    throw error;
  }
}

/** The lock is an empty folder, as in every released version. */
async function acquire(path: string, patienceMs: number, keep: typeof keepRenewed): Promise<() => void> {
  const lock = `${path}.lock`;
  const deadline = performance.now() + patienceMs;
  for (let attempt = 1; !(make(lock) || (dropIfAbandoned(lock) && make(lock))); attempt++) {
    if (performance.now() > deadline) throw Object.assign(new Error(`${lock} is held`), { code: 'ELOCKED' });
    await sleep(1 + Math.random() * Math.min(attempt * 4, 40));
  }
  const stopRenewing = keep(lock);
  const release = (): void => {
    held.delete(release);
    try {
      // After a long pause, the lock may be another's by now.
      if (stopRenewing()) removeIfEmpty(lock);
    } catch {
      // The work is done either way, and a lock that cannot be removed goes stale by itself.
    }
  };
  held.add(release);
  return release;
}

function make(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if (isBeingRemoved(error)) return false;
    if (systemCodeOf(error) === 'EEXIST' && !statsOf(lock)?.isFile()) return false;
    throw error;
  }
}

/** One from the future counts too: after the clock is set back, it would not look stale until the clock caught up. */
function dropIfAbandoned(lock: string): boolean {
  const stats = statsOf(lock);
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > STALE_MS && removeIfEmpty(lock);
}

function statsOf(lock: string): Stats | undefined {
  try {
    return statSync(lock, { throwIfNoEntry: false });
  } catch (error) {
    if (isBeingRemoved(error)) return undefined;
    throw error;
  }
}

/** Windows answers EPERM while the last holder's lock is still being removed. */
function isBeingRemoved(error: unknown): boolean {
  return systemCodeOf(error) === 'EPERM' && process.platform === 'win32';
}
