import { MooringError, messageOf, systemCodeOf } from '../core/errors';
import { IN_USE } from '../platform/in-use';

const NO_SPACE = ['the disk is full', 'Free some space and try again.'] as const;
const NO_ACCESS = [
  'permission was denied',
  'Check who owns that folder, or set MOORING_HOME to one that you can write to.',
] as const;
const NOT_A_FOLDER = [
  'that path cannot be used as a folder',
  'Move what is in the way, or set MOORING_HOME to another folder.',
] as const;

const CAUSE_AND_REMEDY: Record<string, readonly [string, string]> = {
  ENOSPC: NO_SPACE,
  EDQUOT: NO_SPACE,
  EFBIG: ['the journal has reached the file size limit', 'Raise the limit and try again.'],
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EROFS: ['the disk is read-only', 'Set MOORING_HOME to a folder that you can write to.'],
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ENOENT: NOT_A_FOLDER,
  EBUSY: IN_USE,
  ELOCKED: ['another process keeps it locked', 'Try again, or close the Mooring process that is stuck.'],
};

/** Explains a file system failure. Any other error passes through. */
export function explainStorageError(error: unknown, attempt: 'read' | 'write to', folder: string): unknown {
  const code = systemCodeOf(error);
  if (!code) return error;
  const [cause, remedy] = CAUSE_AND_REMEDY[code] ?? [messageOf(error), 'Check the disk and try again.'];
  const outcome = attempt === 'read' ? '' : ' This change was not saved, and earlier memories are safe.';
  const message = `Cannot ${attempt} the store in ${folder}: ${cause}.${outcome} ${remedy}`;
  return new MooringError('storage', message, { cause: error });
}

export function newerFormatError(folder: string, format: number): MooringError {
  return new MooringError(
    'newer-format',
    `The store in ${folder} was written by a newer version of Mooring (format ${format}), and is left untouched. Update Mooring to open it.`,
  );
}
