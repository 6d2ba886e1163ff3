import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { contentDigest } from '../../core/digest';
import { MooringError, messageOf } from '../../core/errors';
import type { Memory } from '../../core/memory/memory';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { decodeUnicode } from '../../platform/decode';
import { moveIntoPlace, namesIn } from '../../platform/files';
import { remove, removeIfEmpty } from '../../platform/remove';
import {
  type FileFault,
  formatSharedFile,
  parseSharedFile,
  type SharedFile,
  sharedFileName,
} from './shared-file';

export type SharedFileResult = { content: SharedFile; digest: string } | FileFault;

const LARGEST_FILE_BYTES = 1_000_000;
/** A file this young may be written again within the same tick of its clock. */
const SETTLING_MS = 2_000;

/** The `.mooring` folder of one checkout. Links in it are not followed, since a repository could aim them anywhere. */
export class SharedFolder {
  private readonly path: string;
  private readonly cache = new Map<string, { stamp: string; reading: SharedFileResult }>();

  constructor(root: string) {
    this.path = join(root, SHARED_FOLDER);
  }

  /** By file name. */
  read(): Map<string, SharedFileResult> {
    const names = this.isFolder()
      ? namesIn(this.path).filter((name) => /^(?!readme\.md$)[^.].*\.md$/i.test(name))
      : [];
    return new Map(
      names.flatMap((name) =>
        this.readFile(name) ? [[name, this.cache.get(name)?.reading as SharedFileResult]] : [],
      ),
    );
  }

  readFile(name: string): SharedFileResult | undefined {
    const stats = this.isFolder() ? lstatSync(this.fileAt(name), { throwIfNoEntry: false }) : undefined;
    if (!stats) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const known = this.cache.get(name);
    if (known?.stamp === stamp) return known.reading;
    const reading = !stats.isFile()
      ? { line: 1, problem: 'it is a link or a folder' }
      : stats.size > LARGEST_FILE_BYTES
        ? { line: 1, problem: 'it is over the limit of 1 MB' }
        : this.parse(name);
    this.cache.set(name, { stamp: Date.now() - stats.ctimeMs < SETTLING_MS ? '' : stamp, reading });
    return reading;
  }

  nameFor(memory: Memory): string {
    return sharedFileName(memory);
  }

  /** The bytes for a memory's file, and the digest that reading them gives. */
  draft(memory: Memory, name: string): { text: string; digest: string } {
    const text = formatSharedFile(memory);
    const reading = readingOf(name, text);
    if ('digest' in reading) return { text, digest: reading.digest };
    throw new MooringError(
      'invalid',
      `${memory.id} cannot be written as a shared file: ${reading.problem}. Change that first.`,
    );
  }

  write(name: string, text: string): void {
    const draft = join(this.path, `.${randomUUID()}.tmp`);
    try {
      mkdirSync(this.path, { recursive: true });
      if (!this.isFolder()) throw new Error('it is a link');
      writeFileSync(draft, text, { flag: 'wx' });
      moveIntoPlace(draft, this.fileAt(name));
    } catch (error) {
      if (this.isFolder()) remove(draft);
      throw new MooringError(
        'storage',
        `Cannot write to ${this.path}: ${messageOf(error)}. Nothing was changed. Make it a folder that you can write to.`,
      );
    }
  }

  /** Unless the file is another memory's by now. */
  remove(name: string, id: string): void {
    const reading = this.readFile(name);
    if (!this.isFolder() || (reading && 'content' in reading && reading.content.id !== id)) return;
    remove(this.fileAt(name));
    removeIfEmpty(this.path);
  }

  /** A name may come from a teammate's journal entry. */
  private fileAt(name: string): string {
    return join(this.path, basename(name.replaceAll('\\', '/')));
  }

  private isFolder(): boolean {
    return lstatSync(this.path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  }

  private parse(name: string): SharedFileResult {
    try {
      const text = decodeUnicode(readFileSync(this.fileAt(name)));
      // UTF-16 without its mark is valid UTF-8, with a zero beside every letter.
      return text === undefined || /\0[^\0]\0[^\0]\0/.test(text)
        ? { line: 1, problem: 'its encoding cannot be told. Save it as UTF-8' }
        : readingOf(name, text);
    } catch (error) {
      return { line: 1, problem: `it cannot be read (${messageOf(error)})` };
    }
  }
}

function readingOf(name: string, text: string): SharedFileResult {
  const content = parseSharedFile(name, text);
  return 'problem' in content ? content : { content, digest: contentDigest(content) };
}
