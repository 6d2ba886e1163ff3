import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { MooringError, systemCodeOf } from '../core/errors';
import { tryParse } from '../core/json';
import { IN_USE, isInUse, patiently } from './in-use';
import { remove } from './remove';

export const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;

export function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: OWNER_ONLY_FOLDER });
}

/** The path from `folder` to `file`, with forward slashes. Undefined when it leads outside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  const segments = path.split(sep);
  return segments[0] === '..' || isAbsolute(path) ? undefined : segments.join('/');
}

export function isAbsence(error: unknown): boolean {
  const code = systemCodeOf(error);
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** For files that are a convenience: one that cannot be read is as good as none. */
export function tryReadFile(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Like `tryReadFile`, for the first bytes of a file that may be large. */
export function tryReadStart(path: string, bytes: number): string {
  try {
    const file = openSync(path, 'r');
    try {
      return readRange(file, 0, bytes).toString();
    } finally {
      closeSync(file);
    }
  } catch {
    return '';
  }
}

/** Like `tryReadFile`, for JSON that Mooring wrote. Its shape is not checked. */
export function tryReadJson<Value>(path: string): Value | undefined {
  return (tryParse(String(tryReadFile(path))) ?? undefined) as Value | undefined;
}

/** Readers see the old contents or the new, never a part. */
export function replacePrivateFile(path: string, ...parts: (string | Uint8Array)[]): void {
  makePrivateFolder(dirname(path));
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeDurably(draft, parts);
    moveIntoPlace(draft, path);
  } finally {
    remove(draft);
  }
  syncFolder(dirname(path));
}

/** Renames, and waits a moment for a program that has either file open. */
export function moveIntoPlace(draft: string, path: string): void {
  try {
    patiently(() => renameSync(draft, path));
  } catch (error) {
    if (!isInUse(error)) throw error;
    throw new MooringError('storage', `Cannot replace ${path}: ${IN_USE.join('. ')}`, { cause: error });
  }
}

/** Writes a new private file, and returns once it is on the disk. */
export function writeDurably(path: string, parts: Iterable<string | Uint8Array>): void {
  const file = openSync(path, 'wx', OWNER_ONLY_FILE);
  try {
    for (const part of parts) writeFileSync(file, part);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Removes a file, and what a killed `replacePrivateFile` left of it. */
export function removeWithDrafts(path: string): void {
  for (const name of namesIn(dirname(path))) {
    if (name.startsWith(basename(path))) remove(join(dirname(path), name));
  }
}

/** Sorted. A folder that does not exist has none. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if (isAbsence(error)) return [];
    throw error;
  }
}

/** A new or renamed file survives a power cut only once its folder is synced too. Windows has no such call. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } catch (error) {
    if (systemCodeOf(error) !== 'EINVAL') throw error;
  } finally {
    closeSync(handle);
  }
}

/** Fewer bytes when the file ends before `end`. The buffer is its own, and so aligned for any typed array. */
export function readRange(file: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, end - start));
  let filled = 0;
  while (filled < bytes.length) {
    const read = readSync(file, bytes, filled, bytes.length - filled, start + filled);
    if (read === 0) break;
    filled += read;
  }
  return bytes.subarray(0, filled);
}
