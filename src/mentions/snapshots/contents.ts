import { LRUCache } from 'lru-cache';
import { blobIdOf } from '../../core/digest';
import { decodeUnicode } from '../../platform/decode';
import { WordFilter } from './word-filter';

/** Larger files are data or generated. */
export const LARGEST_FILE = 1_000_000;
const MOST_FILTERS = 200_000;

/** One version of one file. */
export interface FileVersion {
  path: string;
  /** The same only for the same content. A file that is still being written has none. */
  id?: string;
  /** Undefined when it cannot be read. */
  load(): Promise<Buffer | undefined> | Buffer | undefined;
}

interface Content {
  text: string;
  parsed: Map<unknown, unknown>;
}

/** What is known of files' contents. Most files are the same from one commit to the next, and are read once. */
export class Contents {
  private readonly texts = new LRUCache<string, Content>({
    maxSize: 16_000_000,
    sizeCalculation: ({ text }) => text.length + 100,
  });
  /** A plain map, since each search asks it for every file. */
  private readonly filters = new Map<string, WordFilter>();

  private readonly making = new Map<string, Promise<WordFilter>>();

  async text(file: FileVersion): Promise<string> {
    return (await this.content(file)).text;
  }

  async parsed<Value>(file: FileVersion, parse: (text: string, path: string) => Value): Promise<Value> {
    const { text, parsed } = await this.content(file);
    if (!parsed.has(parse)) parsed.set(parse, parse(text, file.path));
    return parsed.get(parse) as Value;
  }

  knownFilter({ id }: FileVersion): WordFilter | undefined {
    return id === undefined ? undefined : this.filters.get(id);
  }

  filter(file: FileVersion): Promise<WordFilter> {
    const key = file.id ?? file.path;
    const filter = this.making.get(key) ?? this.makeFilter(file).finally(() => this.making.delete(key));
    this.making.set(key, filter);
    return filter;
  }

  private async makeFilter(file: FileVersion): Promise<WordFilter> {
    const known = this.knownFilter(file);
    if (known) return known;
    const bytes = (await file.load()) ?? Buffer.alloc(0);
    const filter = new WordFilter(isWide(bytes) ? Buffer.from(decode(bytes)) : bytes);
    if (this.filters.size > MOST_FILTERS) this.filters.clear();
    if (file.id) this.filters.set(file.id, filter);
    // Also under the id that git has for it, which spares reading it again from each commit.
    if (file.id?.includes(' ')) this.filters.set(blobIdOf(bytes), filter);
    return filter;
  }

  private async content(file: FileVersion): Promise<Content> {
    const key = `${file.id} ${file.path}`;
    const known = file.id && this.texts.get(key);
    if (known) return known;
    const bytes = await file.load();
    const content = { text: bytes ? decode(bytes) : '', parsed: new Map() };
    if (file.id && bytes) this.texts.set(key, content);
    return content;
  }
}

function decode(bytes: Buffer): string {
  const text = (isWide(bytes) && decodeUnicode(bytes)) || bytes.toString().replace(/^\ufeff/, '');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function isWide(bytes: Buffer): boolean {
  return bytes[0] === 0xff || bytes[0] === 0xfe;
}
