import { LRUCache } from 'lru-cache';
import { stampOf } from '../../platform/stamp';
import { formatOf } from '../outline/formats';
import type { Outline } from '../outline/outline';
import { outlineLines } from '../outline/text';
import type { ProjectPaths } from './project-paths';
import { readSourceFile, type SourceFile } from './source-file';

const MAX_CHARACTERS = 48_000_000;
const MAX_TOKENS = 1_000_000;

/** A file with its outline. */
export interface Outlined extends Outline {
  file: SourceFile;
}

/** Reads and parses a file once for each version of it. */
export class FileCache {
  private readonly files = new LRUCache<string, { stamp?: string; file: SourceFile }>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ file }) => (file.text?.length ?? 0) + 200,
  });
  private readonly outlines = new LRUCache<string, Outlined>({
    maxSize: MAX_TOKENS,
    sizeCalculation: ({ tokens }) => Math.min(tokens.length + 100, MAX_TOKENS),
  });

  constructor(
    private readonly paths: ProjectPaths,
    private readonly assetsDir: string,
  ) {}

  /** The file as it is now. A caller that has just seen its stamp can pass it, and spare a look at the disk. */
  read(path: string, seenStamp?: string): SourceFile | undefined {
    const cached = this.files.get(path);
    if (seenStamp && cached?.stamp === seenStamp) return cached.file;
    const entry = this.paths.find(path);
    if (!entry?.stats.isFile()) return undefined;
    const stamp = stampOf(entry.stats);
    if (stamp && cached?.stamp === stamp && cached.file.path === entry.path) return cached.file;

    const read = readSourceFile(entry.path, entry.absolute, entry.stats.size);
    if (!read) return undefined;
    const file = cached?.file.path === read.path && cached.file.digest === read.digest ? cached.file : read;
    this.files.set(path, { stamp, file });
    return file;
  }

  /** With `asText`, comments count. */
  async outline(file: SourceFile, asText = false): Promise<Outlined> {
    const key = `${asText} ${file.path}`;
    const cached = this.outlines.get(key);
    if (cached?.file === file) return cached;
    const text = file.text ?? '';
    const outline = asText ? outlineLines(text) : await formatOf(file.path).outline(text, this.assetsDir);
    const outlined = { ...outline, file };
    this.outlines.set(key, outlined);
    return outlined;
  }
}
