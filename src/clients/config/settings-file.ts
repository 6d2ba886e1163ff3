import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  writeFileSync,
} from 'node:fs';

import { basename, dirname, join, resolve } from 'node:path';
import { MooringError, messageOf, systemCodeOf } from '../../core/errors';
import { decodeUnicode } from '../../platform/decode';
import { isAbsence, moveIntoPlace, syncFolder, writeDurably } from '../../platform/files';
import { realPath as realPathOf } from '../../platform/real-path';

import { remove } from '../../platform/remove';

import { Flaw } from './text';

const MOST_MEGABYTES = 50;

/** A file as it was found. */
export interface SettingsFile {
  path: string;
  /** Where links lead. This is what gets written, so that the links stay. */
  realPath: string;
  /** Undefined if there is no such file. */
  before?: string;
  /** The byte-order mark in hexadecimal, or empty. */
  mark: string;
}

export function readSettingsFile(path: string): SettingsFile {
  return explaining(path, () => {
    const realPath = followLinks(path);
    if (!existsSync(realPath)) return { path, realPath, mark: '' };
    const stats = statSync(realPath);
    if (!stats.isFile()) throw new Flaw('it is not a file', undefined, 'Move it away and try again.');
    if (stats.size > MOST_MEGABYTES * 2 ** 20) {
      throw new Flaw(`it is over the limit of ${MOST_MEGABYTES} MB`, undefined, 'Shorten it and try again.');
    }
    const bytes = readFileSync(realPath);
    const text = decodeUnicode(bytes);
    if (text === undefined || text.includes('\0')) {
      throw new Flaw('its encoding is not known', undefined, 'Save it as UTF-8 and try again.');
    }
    return {
      path,
      realPath,
      before: text,
      mark: /^(?:efbbbf|fffe|feff)/.exec(bytes.toString('hex', 0, 3))?.[0] ?? '',
    };
  });
}

/** Readers see the old contents or the new, never a part. Without `text`, removes the file. */
export function writeSettingsFile(file: SettingsFile, text: string | undefined, mode?: number): void {
  const { path, realPath, mark } = file;
  explaining(path, () => {
    const old = statSync(realPath, { throwIfNoEntry: false });
    // Renaming would replace a read-only file too.
    if (old) accessSync(realPath, constants.W_OK);
    if (text === undefined) {
      remove(realPath);
      return;
    }
    mkdirSync(dirname(realPath), { recursive: true, mode });
    const draft = `${realPath}.${randomUUID()}.tmp`;
    try {
      const bytes = encode(text, mark);
      // An old file may hold secrets, so its draft starts out private. A new one follows the umask.
      if (old) writeDurably(draft, [bytes]);
      else writeFileSync(draft, bytes, { flag: 'wx', flush: true });
      if (old && process.getuid?.() === 0) chownSync(draft, old.uid, old.gid);
      const finalMode = mode ?? old?.mode;
      if (finalMode !== undefined) chmodSync(draft, finalMode);
      moveIntoPlace(draft, realPath);
    } finally {
      remove(draft);
    }
    syncFolder(dirname(realPath));
  });
}

/** Turns what goes wrong with a file into a message that names it. */
export function explaining<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Flaw) {
      const place = error.line === undefined ? path : `${path}, line ${error.line}`;
      throw new MooringError('refused', `${place}: ${error.message}. Nothing was changed. ${error.remedy}`);
    }
    if (!systemCodeOf(error)) throw error;
    throw new MooringError(
      'storage',
      `Cannot use ${path} (${messageOf(error)}). Nothing was changed. Check the file, its folder and their permissions.`,
      { cause: error },
    );
  }
}

/** Unlike `realpath`, also for what does not exist yet. */
function followLinks(path: string): string {
  try {
    return realPathOf(path);
  } catch (error) {
    if (!isAbsence(error) || dirname(path) === path) throw error;
    const folder = followLinks(dirname(path));
    const placed = join(folder, basename(path));
    const isLink = lstatSync(placed, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? followLinks(resolve(folder, readlinkSync(placed))) : placed;
  }
}

function encode(text: string, mark: string): Buffer {
  const body = Buffer.from(text, mark === 'fffe' || mark === 'feff' ? 'utf16le' : 'utf8');
  return Buffer.concat([Buffer.from(mark, 'hex'), mark === 'feff' ? body.swap16() : body]);
}
