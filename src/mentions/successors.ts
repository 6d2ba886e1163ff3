import { posix } from 'node:path';
import { groupBy } from '../core/collections';
import { escaped } from '../core/text';
import { RESOLVERS } from './find';
import { type Found, isInComment, type Lookup } from './resolver';
import { isOurs } from './snapshots/file-kinds';
import type { FileChange, History } from './snapshots/history';
import type { Snapshot } from './snapshots/snapshot';

/** The change that took something away. */
export interface Step {
  /** Where it was until then. */
  was: Found;
  before: Snapshot;
  after: Snapshot;
  /** Both are absent for an uncommitted change. */
  commit?: string;
  changes?: FileChange[];
}

export interface Successor {
  name: string;
  /** The name as the text would write it, where that can be told. */
  replacement?: string;
  isSure: boolean;
}

interface Subject {
  mention: Lookup;
  was: Found;
  now: Snapshot;
  history: History;
  head: string | undefined;
}

/** How alike two files, or the files of two folders, must be for a rename to be sure. */
const SURE_PERCENT = 70;
const MOST_COMPARED = 50;

export async function successorOf(subject: Subject, step: Step | undefined): Promise<Successor | undefined> {
  const { mention, was, now } = subject;
  if (mention.kind === 'dependency') return undefined;
  if (mention.kind !== 'path') return step && renamedName(subject, step);
  const [old = ''] = was.files;
  const renamed = step && (await renamedPath(subject, step));
  const path = renamed?.path ?? (await namesake(old, now));
  if (!path) return undefined;
  const name = (await now.read(path)) === undefined ? `${path}/` : path;
  return { name, replacement: inStyleOf(mention, old, name), isSure: renamed?.isSure ?? false };
}

async function renamedPath(
  { was, now, history, head }: Subject,
  step: Step,
): Promise<{ path: string; isSure: boolean } | undefined> {
  const [old = ''] = was.files;
  const files = (await step.before.files()).map(({ path }) => path).filter((path) => isWithin(path, old));
  const first = targetOf(old, files.length, step.changes ?? (await uncommittedRenames(files, step)));
  if (!first || (await now.has(first.path))) return first;
  // It has moved on since.
  const later =
    step.commit && head
      ? targetOf(first.path, files.length, await history.changes(step.commit, head))
      : undefined;
  return later && (await now.has(later.path))
    ? { ...later, isSure: first.isSure && later.isSure }
    : undefined;
}

function isWithin(path: string, place: string): boolean {
  return path === place || path.startsWith(`${place}/`);
}

/** Where most of the files at a path went. */
function targetOf(
  old: string,
  size: number,
  changes: readonly FileChange[],
): { path: string; isSure: boolean } | undefined {
  const moves = changes.flatMap(({ path, from, likeness = 0 }) => {
    const rest = from?.slice(old.length) ?? '';
    return from && isWithin(from, old) && path.endsWith(rest)
      ? [{ target: path.slice(0, path.length - rest.length), likeness: rest ? 100 : likeness }]
      : [];
  });
  const [best] = [...groupBy(moves, ({ target }) => target)].sort(
    ([, left], [, right]) => right.length - left.length,
  );
  const percent = (best?.[1].reduce((sum, { likeness }) => sum + likeness, 0) ?? 0) / size;
  return best && percent >= 40 ? { path: best[0], isSure: percent >= SURE_PERCENT } : undefined;
}

/** Git is not asked, since it would run the repository's filters to compare files on disk. */
async function uncommittedRenames(gone: readonly string[], { before, after }: Step): Promise<FileChange[]> {
  const known = new Set((await before.files()).map(({ path }) => path));
  const added = (await after.files()).map(({ path }) => path).filter((path) => !known.has(path));
  const renames: FileChange[] = [];
  for (const from of gone) {
    const text = await before.read(from);
    const named = added.filter((path) => posix.basename(path) === posix.basename(from));
    for (const path of text ? [...named, ...(gone.length > 1 ? [] : added)].slice(0, MOST_COMPARED) : []) {
      if ((await after.read(path)) !== text) continue;
      renames.push({ from, path, likeness: 100 });
      break;
    }
  }
  return renames;
}

/** A module that became a folder or changed its ending, or else the one file of that name. */
async function namesake(old: string, now: Snapshot): Promise<string | undefined> {
  const stem = old.replace(/(?<=[^/])\.\w+$/, '');
  if (stem !== old && (await now.has(stem))) return stem;
  const paths = (await now.files()).map(({ path }) => path).filter(isOurs);
  const twins = paths.filter((path) => path.replace(/\.\w+$/, '') === stem);
  const others =
    twins.length > 0 ? twins : paths.filter((path) => posix.basename(path) === posix.basename(old));
  return others.length === 1 ? others[0] : undefined;
}

function inStyleOf(
  { text, name, scope, folder }: Lookup,
  old: string,
  successor: string,
): string | undefined {
  const path = successor.replace(/\/$/, '');
  const slash = successor.endsWith('/') && (text.endsWith('/') || /\.\w+$/.test(text)) ? '/' : '';
  if (scope === 'tree' && posix.dirname(old) !== posix.dirname(path)) return undefined;
  if (scope === 'tree') return posix.join(posix.dirname(text), posix.basename(path)) + slash;
  const written = posix.normalize(name).replace(/^\/|\/$/g, '');
  const base =
    posix.join(folder, written) === old && !name.startsWith('/') ? folder : old.slice(0, -written.length);
  const isLink = text !== name && text.includes('%');
  const isInside = written === old || base === folder || path.startsWith(base);
  const relative = isInside ? posix.relative(`/${base}`, `/${path}`) : path;
  const lead = relative.startsWith('..') ? '' : (/^\.?\//.exec(name)?.[0] ?? '');
  const spelled = lead + relative + slash;
  return isLink || (spelled.includes(' ') && scope) ? encodeURI(spelled) : spelled;
}

/** A new line that is the old one with another name in it. With the same lines below it, that is a rename. */
async function renamedName(
  { mention, was, now }: Subject,
  { before, after, changes }: Step,
): Promise<Successor | undefined> {
  const { name, text, kind } = mention;
  const [path = ''] = was.files;
  const newPath = changes?.find(({ from }) => from === path)?.path ?? path;
  const linesOf = (file = ''): string[] =>
    file
      .split('\n')
      .map((line) => line.trim().replace(/,$/, ''))
      .filter(Boolean);
  const oldText = (await before.read(path)) ?? '';
  const [oldLines, newLines] = [linesOf(oldText), linesOf(await after.read(newPath))];
  const whole = (word: string): RegExp => new RegExp(`(?<!\\w)${escaped(word)}(?![\\w-])`);
  const holding = [...oldLines.entries()].filter(
    ([, line]) => whole(name).test(line) && !isInComment(line, name),
  );
  let likely: Successor | undefined;
  for (const [index, line] of holding.slice(0, 5)) {
    const shape = new RegExp(`^${line.split(whole(name)).map(escaped).join('([\\w:.-]+)')}$`);
    const matches = [...newLines.entries()].flatMap(([at, other]) => {
      const candidate = shape.exec(other)?.[1];
      return candidate && !whole(candidate).test(oldText) ? [{ candidate, at }] : [];
    });
    const same = matches.filter(
      ({ candidate, at }) =>
        (kind === 'script' && /^\S+\s*[:=]\s*"/.test(line)) ||
        [1, 2].every((down) => newLines[at + down] === oldLines[index + down]?.replaceAll(name, candidate)),
    );
    const [only, ...others] = same.length > 0 ? same : matches;
    if (!only || others.length > 0) continue;
    const found = await RESOLVERS[kind].look({ ...mention, name: only.candidate }, now);
    if (!found || found.isTrace) continue;
    const successor = text.replace(name, () => only.candidate);
    if (same.length > 0) return { name: successor, replacement: successor, isSure: true };
    if (partsOf(name).some((part) => partsOf(only.candidate).includes(part)) || kind !== 'definition')
      likely ??= { name: successor, replacement: successor, isSure: false };
  }
  return likely;
}

function partsOf(name: string): string[] {
  return name.split(/[_-]|(?<=[a-z])(?=[A-Z])/).map((part) => part.toLowerCase());
}
