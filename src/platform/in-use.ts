import { systemCodeOf } from '../core/errors';

/** Counted and not timed, since a process that was paused has not had its turn. */
const ATTEMPTS = 200;
const RETRY_MS = 10;

export const IN_USE = [
  'another program has it open',
  'Close that program, which may be an editor, a sync service or a virus scanner, and try again.',
] as const;

/** Windows answers "not permitted" to moving or removing a file that another program has open. */
export function isInUse(error: unknown, platform = process.platform): boolean {
  const code = systemCodeOf(error);
  return code === 'EBUSY' || (platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));
}

/** Tries `work` again for a moment, since a reader or a virus scanner soon lets go of a file. */
export function patiently(work: () => void, mayPass: (error: unknown) => boolean = isInUse): void {
  for (let attempt = 1; ; attempt++) {
    try {
      work();
      return;
    } catch (error) {
      if (!mayPass(error) || attempt === ATTEMPTS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
