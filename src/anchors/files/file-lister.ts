import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { stampOf } from '../../platform/stamp';
import type { FileCache } from './file-cache';
import { type ProjectPaths, tryStat } from './project-paths';
import type { SourceFile } from './source-file';

const MAX_ENTRIES = 50_000;
const ALWAYS_SKIPPED = new Set(['.git', '.hg', '.svn', 'node_modules', '.venv', 'venv', '__pycache__']);
/** A project this small is listed anew every time. */
const SMALL_PROJECT_ENTRIES = 120;
const MAX_AGE_MS = 5000;

export interface ListedFile {
  path: string;
  size: number;
  stamp?: string;
}

interface Folder {
  /** Empty, or ending in a slash. */
  prefix: string;
  rules: { prefix: string; patterns: Ignore }[];
}

/** The project's own files, as `.gitignore` has it, with or without git. Links are not followed. */
export class FileLister {
  private listing: readonly ListedFile[] = [];
  private entries = 0;
  private takenAt = -Infinity;
  private readonly patterns = new WeakMap<SourceFile, Ignore>();

  constructor(
    private readonly paths: ProjectPaths,
    private readonly cache: FileCache,
  ) {}

  /** The same array for as long as no file changes. Larger projects may give an older list. */
  recent(toleratedMsPerEntry: number): readonly ListedFile[] {
    const tolerated =
      toleratedMsPerEntry === Infinity ? Infinity : Math.min(this.entries * toleratedMsPerEntry, MAX_AGE_MS);
    if (this.entries > SMALL_PROJECT_ENTRIES && performance.now() - this.takenAt < tolerated)
      return this.listing;
    return this.current();
  }

  current(): readonly ListedFile[] {
    const files = this.walk();
    const unchanged =
      files.length === this.listing.length &&
      files.every(
        ({ path, stamp }, i) => stamp && stamp === this.listing[i]?.stamp && path === this.listing[i].path,
      );
    if (!unchanged) this.listing = files;
    this.takenAt = performance.now();
    return this.listing;
  }

  get isWhole(): boolean {
    return this.entries <= MAX_ENTRIES;
  }

  /** Whether a file or folder at this path, which need not exist, would be left out. */
  ignores(path: string): boolean {
    const rules: Folder['rules'] = [];
    let prefix = '';
    for (const name of path.split('/')) {
      const patterns = this.patternsIn(`${prefix}.gitignore`);
      if (patterns) rules.push({ prefix, patterns });
      prefix += `${name}/`;
      if (ALWAYS_SKIPPED.has(name) || isIgnored(prefix, rules)) return true;
    }
    return isIgnored(path, rules);
  }

  private walk(): ListedFile[] {
    const files: ListedFile[] = [];
    const folders: Folder[] = [{ prefix: '', rules: [] }];
    for (const { prefix, rules: inherited } of folders) {
      if (files.length + folders.length > MAX_ENTRIES) break;
      const absolute = join(this.paths.root, prefix);
      const entries = tryReadFolder(absolute);
      const has = (name: string): boolean => entries.some((entry) => entry.name === name);
      // Another repository, or another worktree of this one.
      if (prefix && has('.git')) continue;
      const patterns = has('.gitignore') ? this.patternsIn(`${prefix}.gitignore`) : undefined;
      const rules = patterns ? [...inherited, { prefix, patterns }] : inherited;
      for (const entry of entries) {
        const path = prefix + entry.name + (entry.isDirectory() ? '/' : '');
        if (ALWAYS_SKIPPED.has(entry.name) || isIgnored(path, rules)) continue;
        if (entry.isDirectory()) folders.push({ prefix: path, rules });
        const stats = entry.isFile() ? tryStat(join(absolute, entry.name)) : undefined;
        if (stats) files.push({ path, size: stats.size, stamp: stampOf(stats) });
      }
    }
    this.entries = files.length + folders.length;
    return files;
  }

  private patternsIn(path: string): Ignore | undefined {
    const file = this.cache.read(path);
    if (!file?.text) return undefined;
    const patterns = this.patterns.get(file) ?? ignore({ allowRelativePaths: true }).add(file.text);
    this.patterns.set(file, patterns);
    return patterns;
  }
}

/** The nearest `.gitignore` that has a say decides. */
function isIgnored(path: string, rules: Folder['rules']): boolean {
  for (const { prefix, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(path.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function tryReadFolder(absolute: string): Dirent[] {
  try {
    return readdirSync(absolute, { withFileTypes: true });
  } catch {
    return [];
  }
}
