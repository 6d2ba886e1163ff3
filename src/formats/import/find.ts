import { type Dirent, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { groupBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { formatNumber } from '../../core/text';
import { isMarkdown, knownFormatOf } from './formats';

export const MOST_FILES = 20_000;
const MOST_ENTRIES = 200_000;
const NEVER_ENTERED = /^(\.git|\.hg|\.svn|node_modules|\.?venv|__pycache__)$/;
/** What lies in these is about some other project, or about none. */
const NOT_OUR_OWN = /(^|\/)(vendor|third[_-]party|fixtures?|__fixtures__|testdata|templates?|worktrees)\//i;
/** People often keep these out of git, so `.gitignore` has no say. */
const PRIVATE_FOLDERS = /^(\.clinerules|\.?agent[_-]memory|memory[_-]bank|project[_-]memory|memory)$/i;
const IN_A_TOOLS_FOLDER = /^(rules(-.+)?|steering|memory|memories)$/i;
const OF_THE_PAST = /(?:^|\/)([._]?(?:archive[sd]?|old|backups?|deprecated|attic))\//i;
const PUBLISHED = /(?:^|\/)(_static|(?:docs?|site|website)\/(?:static|public|assets))\//i;
/** Names that pages on these subjects have too. The agents' own files are in capitals. */
const PAGE_NAME = /\/(agents?|claude|gemini|qwen|warp|crush|memory|patterns|progress)\.md$/i;
const DOCUMENTATION = /(^|\/)(docs?|documentation|content|wiki|guides?|blog)\//i;
const PAGES_OF_A_MANUAL = 4;
const COMPANION = /log|decision|lesson|notes|progress/i;

/** A file with a known name that is probably not meant. */
export interface LeftOut {
  path: string;
  /** Such as `it lies in archive/`. */
  reason: string;
}

/** Of the project's files, those in a known format, with what lies beside an index or a brief. */
export function discoverFiles(
  root: string,
  listed: readonly string[],
): { found: string[]; leftOut: LeftOut[] } {
  const unlisted = entriesOf(root).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.isFile() ? [entry.name] : [];
    if (PRIVATE_FOLDERS.test(entry.name) || /^\.(claude|cursor)$/i.test(entry.name))
      return walk(root, entry.name);
    return entry.name.startsWith('.') && !NEVER_ENTERED.test(entry.name) ? toolsFiles(root, entry.name) : [];
  });
  const paths = [...new Set([...listed, ...unlisted])].filter(isOurOwn);
  const foldersWith = (name: RegExp): Set<string> =>
    new Set(paths.filter((path) => name.test(posix.basename(path))).map((path) => posix.dirname(path)));
  const indexed = foldersWith(/^MEMORY\.md$|^(claim|evidence)-board\.md$/);
  const briefed = foldersWith(/^brief\.md$/i);
  const skills = [...foldersWith(/^SKILL\.md$/)].filter((folder) => folder !== '.');
  const isCompanion = (path: string): boolean => {
    const folder = posix.dirname(path);
    if (indexed.has(folder) && folder !== '.') return true;
    const name = posix.basename(path);
    if (briefed.has(folder))
      return COMPANION.test(name) && !/change|blog|catalog|log(in|ging|ic)/i.test(name);
    return /(^|\/)logs?$/i.test(folder) && briefed.has(posix.dirname(folder));
  };
  const pages = groupBy(paths.filter(isMarkdown), posix.dirname);
  const found: string[] = [];
  const leftOut: LeftOut[] = [];
  for (const path of paths.sort()) {
    const isBeside = isMarkdown(path) && isCompanion(path);
    if (!isBeside && !knownFormatOf(path)) continue;
    const isPage = !isBeside && isOrdinaryPage(path, pages.get(posix.dirname(path))?.length ?? 0);
    const reason = isPage ? 'it looks like a page of documentation' : misplacement(path, skills);
    if (reason) leftOut.push({ path, reason });
    else found.push(path);
  }
  return { found, leftOut };
}

/** Only where its rules and notes are, since such a folder may also be a large cache. */
function toolsFiles(root: string, folder: string): string[] {
  return entriesOf(join(root, folder)).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isFile()) return [path];
    return entry.isDirectory() && IN_A_TOOLS_FOLDER.test(entry.name) ? walk(root, path) : [];
  });
}

function isOrdinaryPage(path: string, pagesInFolder: number): boolean {
  const name = PAGE_NAME.exec(path)?.[1];
  if (!name || name === name.toUpperCase()) return false;
  // In a folder of rules or notes, any name would do.
  if (knownFormatOf(posix.join(posix.dirname(path), 'any.md'))) return false;
  return DOCUMENTATION.test(path) || pagesInFolder >= PAGES_OF_A_MANUAL;
}

function misplacement(path: string, skills: readonly string[]): string | undefined {
  if (skills.some((folder) => path.startsWith(`${folder}/`)))
    return 'it is part of a skill, which agents load when they need it';
  const [past, published] = [OF_THE_PAST.exec(path), PUBLISHED.exec(path)];
  if (past) return `it lies in ${past[1]}/, so it probably no longer holds`;
  return published ? `it lies in ${published[1]}/, so it is probably for the project's users` : undefined;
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
