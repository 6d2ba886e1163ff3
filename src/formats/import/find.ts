import { type Dirent, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { MooringError } from '../../core/errors';
import { formatNumber } from '../../core/text';
import { isMarkdown, knownFormatOf } from './formats';

export const MOST_FILES = 20_000;
const MOST_ENTRIES = 200_000;
const NEVER_ENTERED = /^(\.git|\.hg|\.svn|node_modules|\.?venv|__pycache__)$/;
/** What lies in these is about some other project, or about none. */
const NOT_OUR_OWN = /(^|\/)(vendor|third[_-]party|fixtures?|__fixtures__|testdata|templates?|worktrees)\//i;
/** People often keep these out of git, so `.gitignore` has no say. */
const PRIVATE_FOLDERS =
  /^(\.claude|\.cursor|\.clinerules|\.?agent[_-]memory|memory[_-]bank|project[_-]memory|memory)$/i;
const COMPANION = /log|decision|lesson|notes|progress/i;

/** Of the project's files, those in a known format, with what lies beside an index or a brief. */
export function discoverFiles(root: string, listed: readonly string[]): string[] {
  const unlisted = entriesOf(root).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.isFile() ? [entry.name] : [];
    return PRIVATE_FOLDERS.test(entry.name) ? walk(root, entry.name) : [];
  });
  const paths = [...new Set([...listed, ...unlisted])].filter(isOurOwn);
  const foldersWith = (name: RegExp): Set<string> =>
    new Set(paths.filter((path) => name.test(posix.basename(path))).map((path) => posix.dirname(path)));
  const indexed = foldersWith(/^MEMORY\.md$|^(claim|evidence)-board\.md$/);
  const briefed = foldersWith(/^brief\.md$/i);
  const isCompanion = (path: string): boolean => {
    const folder = posix.dirname(path);
    if (indexed.has(folder) && folder !== '.') return true;
    const name = posix.basename(path);
    if (briefed.has(folder))
      return COMPANION.test(name) && !/change|blog|catalog|log(in|ging|ic)/i.test(name);
    return /(^|\/)logs?$/i.test(folder) && briefed.has(posix.dirname(folder));
  };
  return paths.filter((path) => knownFormatOf(path) || (isMarkdown(path) && isCompanion(path))).sort();
}

export function isOurOwn(path: string): boolean {
  return !NOT_OUR_OWN.test(path);
}

/** The Markdown and other known files in a folder that the user named. */
export function filesInFolder(folder: string): string[] {
  return walk(folder, '')
    .filter((path) => isMarkdown(path) || knownFormatOf(path))
    .sort()
    .map((path) => join(folder, path));
}

/** Links are not followed, and other repositories not entered. */
function walk(root: string, start: string): string[] {
  const files: string[] = [];
  const folders = [start];
  for (const folder of folders) {
    const entries = entriesOf(join(root, folder));
    if (folder !== '' && entries.some(({ name }) => name === '.git')) continue;
    for (const entry of entries) {
      if (entry.isFile()) files.push(posix.join(folder, entry.name));
      if (entry.isDirectory() && !NEVER_ENTERED.test(entry.name))
        folders.push(posix.join(folder, entry.name));
    }
    if (files.length + folders.length > MOST_ENTRIES) {
      throw new MooringError(
        'invalid',
        `${join(root, start)} holds more than ${formatNumber(MOST_ENTRIES)} files. Name the folders that hold notes.`,
      );
    }
  }
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
