import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, type Stats, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { contentDigest, sha256 } from '../../core/digest';
import { MooringError, messageOf } from '../../core/errors';
import type { Memory } from '../../core/memory/memory';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { redactSecrets } from '../../core/secrets/redact';
import { shorten } from '../../core/text';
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
import { type FileSummary, Summaries } from './summaries';

export type SharedFileResult = { content: SharedFile; digest: string } | FileFault;

const LARGEST_FILE_BYTES = 1_000_000;
/** A file this young may be written again within the same tick of its clock. */
const SETTLING_MS = 2_000;

/** A file's bytes, which are parsed only when someone asks. */
interface Source {
  stamp: string;
  /** A hash of its name and bytes. */
  key: string;
  bytes: Buffer | FileFault;
  reading?: SharedFileResult;
}

const TOO_LARGE: FileFault = { line: 1, problem: 'it is over the limit of 1 MB' };
const NOT_FETCHED: FileFault = {
  line: 1,
  problem: `it is not checked out, and git has not fetched it. Run "git sparse-checkout add ${SHARED_FOLDER}"`,
};

/** The `.mooring` folder of one checkout. Links in it are not followed, since a repository could aim them anywhere. */
export class SharedFolder {
  /** By name, what git has of the files that a sparse checkout leaves out. They count as being here. */
  leftOut: ReadonlyMap<string, Buffer | undefined> = new Map();
  private readonly path: string;
  private readonly sources = new Map<string, Source>();
  private readonly summaries: Summaries;
  private readonly refusals = new Map<string, FileFault>();

  constructor(root: string, summariesPath: string) {
    this.path = join(root, SHARED_FOLDER);
    this.summaries = new Summaries(summariesPath);
  }

  /** By file name. It parses only what no process has parsed yet. */
  summarise(): Map<string, FileSummary> {
    const names = new Set([...(this.isFolder() ? namesIn(this.path) : []), ...this.leftOut.keys()]);
    const byName = new Map<string, FileSummary>();
    const byKey = new Map<string, FileSummary>();
    for (const name of names) {
      const source = /^(?!readme\.md$)[^.].*\.md$/i.test(name) && this.sourceOf(name);
      if (!source) continue;
      const summary =
        this.refusals.get(source.key) ?? this.summaries.get(source.key) ?? summaryOf(parse(name, source));
      byName.set(name, summary);
      byKey.set(source.key, summary);
    }
    this.summaries.keep(byKey);
    return byName;
  }

  /** Notes that a file, as it was last read, parses but makes no memory. */
  refuse(name: string, fault: FileFault): void {
    const key = this.sources.get(name)?.key;
    if (key) this.refusals.set(key, withoutSecrets(fault));
  }

  readFile(name: string): SharedFileResult | undefined {
    const source = this.sourceOf(name);
    return source && parse(name, source);
  }

  /** Git would not notice a change to a file that it leaves out. */
  requireCheckedOut(name: string): void {
    if (!this.leftOut.has(name) || this.statsOf(name)) return;
    throw new MooringError(
      'refused',
      `${SHARED_FOLDER}/${name} is not checked out, so it cannot be changed. Run "git sparse-checkout add ${SHARED_FOLDER}" first.`,
    );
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

  private statsOf(name: string): Stats | undefined {
    return this.isFolder() ? lstatSync(this.fileAt(name), { throwIfNoEntry: false }) : undefined;
  }

  private sourceOf(name: string): Source | undefined {
    const stats = this.statsOf(name);
    if (!stats && !this.leftOut.has(name)) return undefined;
    const isSettled = stats && Date.now() - stats.ctimeMs >= SETTLING_MS;
    const stamp = isSettled ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
    const known = this.sources.get(name);
    if (stamp && known?.stamp === stamp) return known;
    const bytes = stats ? this.bytesOf(name, stats) : (this.leftOut.get(name) ?? NOT_FETCHED);
    if (known?.bytes === bytes) return known;
    const key = sha256([name, '\0', Buffer.isBuffer(bytes) ? bytes : bytes.problem]).toString(
      'base64url',
      0,
      12,
    );
    const source = { stamp, key, bytes, reading: known?.key === key ? known.reading : undefined };
    this.sources.set(name, source);
    return source;
  }

  private bytesOf(name: string, stats: Stats): Buffer | FileFault {
    if (!stats.isFile()) return { line: 1, problem: 'it is a link or a folder' };
    try {
      return stats.size > LARGEST_FILE_BYTES ? TOO_LARGE : readFileSync(this.fileAt(name));
    } catch (error) {
      return unreadable(error);
    }
  }
}

function parse(name: string, source: Source): SharedFileResult {
  source.reading ??= Buffer.isBuffer(source.bytes) ? parseBytes(name, source.bytes) : source.bytes;
  return source.reading;
}

function parseBytes(name: string, bytes: Buffer): SharedFileResult {
  if (bytes.length > LARGEST_FILE_BYTES) return TOO_LARGE;
  try {
    const text = decodeUnicode(bytes);
    // UTF-16 without its mark is valid UTF-8, with a zero beside every letter.
    return text === undefined || /\0[^\0]\0[^\0]\0/.test(text)
      ? { line: 1, problem: 'its encoding cannot be told. Save it as UTF-8' }
      : readingOf(name, text);
  } catch (error) {
    return unreadable(error);
  }
}

function unreadable(error: unknown): FileFault {
  return { line: 1, problem: `it cannot be read (${messageOf(error)})` };
}

function summaryOf(reading: SharedFileResult): FileSummary {
  if ('problem' in reading) return withoutSecrets(reading);
  const { id, status = 'active' } = reading.content;
  return { id, status, digest: reading.digest };
}

/** A fault may quote its file, and it reaches both the disk and agents. */
function withoutSecrets({ line, problem }: FileFault): FileFault {
  return { line, problem: shorten(redactSecrets(problem.slice(0, 2_000)).text, 300) };
}

function readingOf(name: string, text: string): SharedFileResult {
  const content = parseSharedFile(name, text);
  return 'problem' in content ? content : { content, digest: contentDigest(content) };
}
