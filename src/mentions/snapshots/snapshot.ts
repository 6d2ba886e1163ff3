import { mapAtOnce } from '../../platform/pacing';
import type { Contents, FileVersion } from './contents';
import { isOurs } from './file-kinds';
import { hashesOf, type WordFilter } from './word-filter';

/** Where a snapshot's files come from: the disk, or a commit. */
export interface FileSource {
  list(test: PathTest): Promise<readonly FileVersion[]>;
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

export type PathTest = (path: string) => boolean;

const anyPath: PathTest = () => true;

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
    const list: FileSource['list'] = async (test) => {
      const found = await Promise.all(paths.filter(test).map((path) => this.source.find(path)));
      return found.filter((file) => typeof file === 'object');
    };
    const find: FileSource['find'] = async (path) =>
      paths.includes(path) ? this.source.find(path) : undefined;
    return new Snapshot({ list, find }, this.contents);
  }

  async has(path: string): Promise<boolean> {
    return (await this.source.find(path)) !== undefined;
  }

  /** The same only while these files are. Undefined when that cannot be told. */
  async versionOf(paths: readonly string[]): Promise<string | undefined> {
    const files = await Promise.all(paths.map((path) => this.source.find(path)));
    const ids = files.map((file) => (typeof file === 'object' ? file.id : file));
    return ids.includes(undefined) ? undefined : ids.join('\n');
  }

  /** Undefined for a folder, and for what is not there. */
  async read(path: string): Promise<string | undefined> {
    const file = await this.source.find(path);
    return typeof file === 'object' ? this.contents.text(file) : undefined;
  }

  files(): Promise<readonly FileVersion[]> {
    return this.once('files', () => this.source.list(anyPath));
  }

  /** A file whose path ends so, or that lies in a folder whose path does. */
  async fileUnder(ending: string): Promise<string | undefined> {
    const isUnder = (path: string): boolean => path.includes(ending) && `/${path}/`.includes(`/${ending}/`);
    return (await this.files()).find(({ path }) => isUnder(path) && isOurs(path))?.path;
  }

  /** What `parse` makes of each file that passes `test`. Give lasting functions, since they key the caches. */
  parsed<Value>(test: PathTest, parse: (text: string, path: string) => Value[]): Promise<Value[]> {
    return this.once(parse, async () => {
      const files = await this.source.list(test);
      return (await Promise.all(files.map((file) => this.contents.parsed(file, parse)))).flat();
    });
  }

  /** Each line that holds `name` as a whole word, in the files that pass `test`. */
  async *linesWith(name: string, test: PathTest): AsyncGenerator<Hit> {
    const hashes = hashesOf(name);
    const { files, filters } = await this.once(test, () => this.filters(test));
    for (const file of files.filter((_, index) => filters[index]?.mayHold(hashes))) {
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

  private async filters(
    test: PathTest,
  ): Promise<{ files: readonly FileVersion[]; filters: (WordFilter | undefined)[] }> {
    const files = await this.source.list(test);
    const filters = files.map((file) => this.contents.knownFilter(file));
    const unknown = [...files.entries()].filter(([index]) => !filters[index]);
    await mapAtOnce(unknown, READ_TOGETHER, async ([index, file]) => {
      filters[index] = await this.contents.filter(file);
    });
    return { files, filters };
  }

  /** Keeps an answer for as long as the snapshot lasts. */
  once<Value>(key: unknown, compute: () => Promise<Value>): Promise<Value> {
    if (!this.answers.has(key)) this.answers.set(key, compute());
    return this.answers.get(key) as Promise<Value>;
  }
}
