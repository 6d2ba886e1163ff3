import { posix } from 'node:path';
import { groupBy } from '../../core/collections';
import { pacer } from '../../platform/pacing';
import type { Contents, FileVersion } from './contents';
import { isOurs } from './file-kinds';
import { hashesOf, type WordFilter } from './word-filter';

/** Where a snapshot's files come from: the disk, or a commit. */
export interface FileSource {
  list(): Promise<readonly FileVersion[]>;
  find(path: string): Promise<FileVersion | 'folder' | undefined>;
}

/** A line that holds a word. */
export interface Hit {
  path: string;
  line: string;
  /** Where the word first stands in it. */
  column: number;
  /** The whole file, and where the line starts in it. */
  text: string;
  offset: number;
}

type PathTest = (path: string) => boolean;

const READ_TOGETHER = 200;
const LONGEST_LINE = 500;

/** The project's files at one time. Resolvers ask it, and cannot tell the working tree from a commit. */
export class Snapshot {
  private readonly answers = new Map<unknown, Promise<unknown>>();

  constructor(
    private readonly source: FileSource,
    private readonly contents: Contents,
  ) {}

  /** The same, as if it had no other files. Checking where something was last seen then costs little. */
  only(paths: readonly string[]): Snapshot {
    const list = async (): Promise<FileVersion[]> =>
      (await Promise.all(paths.map((path) => this.source.find(path)))).filter(
        (file) => typeof file === 'object',
      );
    const find: FileSource['find'] = async (path) =>
      paths.includes(path) ? this.source.find(path) : undefined;
    return new Snapshot({ list, find }, this.contents);
  }

  async has(path: string): Promise<boolean> {
    return (await this.source.find(path)) !== undefined;
  }

  /** Undefined for a folder, and for what is not there. */
  async read(path: string): Promise<string | undefined> {
    const file = await this.source.find(path);
    return typeof file === 'object' ? this.contents.text(file) : undefined;
  }

  files(): Promise<readonly FileVersion[]> {
    return this.once('files', () => this.source.list());
  }

  /** The files whose path ends so, or that lie in a folder whose path does. */
  async filesUnder(ending: string): Promise<string[]> {
    const byName = await this.once('names', async () =>
      groupBy(await this.files(), ({ path }) => path.slice(path.lastIndexOf('/') + 1)),
    );
    const files = byName.get(posix.basename(ending)) ?? [];
    const named = files.filter(({ path }) => `/${path}`.endsWith(`/${ending}`) && isOurs(path));
    if (named.length > 0) return named.map(({ path }) => path);
    const folders = await this.once('folders', async () => [
      ...groupBy(await this.files(), ({ path }) => `/${path.slice(0, path.lastIndexOf('/') + 1)}`),
    ]);
    const inside = folders.filter(([folder]) => folder.includes(`/${ending}/`));
    return inside.flatMap(([, [first]]) => (first && isOurs(first.path) ? first.path : []));
  }

  /** What `parse` makes of each file that passes `test`. Give lasting functions, since they key the caches. */
  parsed<Value>(test: PathTest, parse: (text: string, path: string) => Value[]): Promise<Value[]> {
    return this.once(parse, async () => {
      const files = (await this.files()).filter(({ path }) => test(path));
      return (await Promise.all(files.map((file) => this.contents.parsed(file, parse)))).flat();
    });
  }

  /** Each line that holds `name` as a whole word, in the files that pass `test`. */
  async *linesWith(name: string, test: PathTest): AsyncGenerator<Hit> {
    const hashes = hashesOf(name);
    for (const [file, filter] of await this.once(test, () => this.filters(test))) {
      if (!filter.mayHold(hashes)) continue;
      const text = await this.contents.text(file);
      for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
        if (/\w/.test(text.charAt(at - 1)) || /\w/.test(text.charAt(at + name.length))) continue;
        const offset = text.lastIndexOf('\n', at) + 1;
        const end = text.indexOf('\n', at) + 1 || text.length + 1;
        const from = end - offset > LONGEST_LINE ? Math.max(offset, at - LONGEST_LINE / 2) : offset;
        yield {
          path: file.path,
          line: text.slice(from, Math.min(end - 1, from + LONGEST_LINE)),
          column: at - from,
          text,
          offset,
        };
        at = end - 1;
      }
    }
  }

  private async filters(test: PathTest): Promise<[FileVersion, WordFilter][]> {
    const known: [FileVersion, WordFilter][] = [];
    const unknown: FileVersion[] = [];
    for (const file of (await this.files()).filter(({ path }) => test(path))) {
      const filter = this.contents.knownFilter(file);
      if (filter) known.push([file, filter]);
      else unknown.push(file);
    }
    const breathe = pacer();
    for (let start = 0; start < unknown.length; start += READ_TOGETHER) {
      const batch = unknown.slice(start, start + READ_TOGETHER);
      await Promise.all(batch.map(async (file) => known.push([file, await this.contents.filter(file)])));
      await breathe();
    }
    // The same order every time, whatever was cached.
    return known.sort(([left], [right]) => (left.path < right.path ? -1 : 1));
  }

  /** Keeps an answer for as long as the snapshot lasts. */
  once<Value>(key: unknown, compute: () => Promise<Value>): Promise<Value> {
    if (!this.answers.has(key)) this.answers.set(key, compute());
    return this.answers.get(key) as Promise<Value>;
  }
}
