import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../../anchors/spec';
import { readersLike } from '../../clients/registry';
import { parseTime } from '../../core/dates';
import { MooringError } from '../../core/errors';
import { type AnchorCheck, anchorCovers, foldPath } from '../../core/memory/anchor';
import type { Filter } from '../../core/memory/filter';
import { normaliseTag } from '../../core/memory/intake';
import { STATUSES } from '../../core/memory/memory';
import type { Reader } from '../../core/memory/origin';
import { quote } from '../../core/text';
import type { Selection } from '../../store/sqlite/selection';
import { type Context, requireProject } from '../context';
import { checkAnchors } from './assess';

/** Active and not expired. */
export function inForce({ clock }: Context): Selection {
  return { statuses: ['active'], liveAt: clock().toISOString() };
}

/** Also leaves out the rules that this reader loads from their own file. One that we do not know counts as `stranger`. */
export function unreadBy(context: Context, stranger: Reader[] = []): Selection {
  const readers = readersLike(context.actor.name);
  return { ...inForce(context), notLoadedBy: readers.length > 0 ? readers : stranger };
}

export async function selectionFor(context: Context, filter: Filter): Promise<Selection> {
  const { kind, tags, path, author, since, until, pinned } = filter;
  const now = context.clock();
  return {
    ...statusSelection(context, filter.status),
    ...(path ? await anchoredIn(context, [projectPath(context, path)]) : {}),
    kinds: kind && [kind],
    tags: tags && context.stores.canonicalTags(tags.map(normaliseTag).filter(Boolean)),
    author: author?.trim(),
    since: since && parseTime(since, 'since', now),
    until: until && parseTime(until, 'until', now),
    pinned,
  };
}

function statusSelection(context: Context, status: Filter['status']): Selection {
  if (!status || status === 'active') return inForce(context);
  const isAgent = context.actor.type === 'agent';
  const visible = STATUSES.filter((candidate) => !isAgent || candidate !== 'proposed');
  return { statuses: visible.filter((candidate) => status === 'all' || candidate === status) };
}

function projectPath(context: Context, place: string): string {
  const read = readPlace(context, place);
  if ('problem' in read) throw new MooringError('invalid', read.problem);
  return read.path;
}

/** The file or folder that a caller means. What could match nothing is a problem, lest it pass for "no memory". */
export function readPlace(context: Context, place: string): { path: string } | Problem {
  const path = requireProject(context).tree.pathOfPlace(place);
  if (path === undefined)
    return { problem: `${quote(place)} is outside the project. Give a path from the project's root.` };
  if (/\*|^file:\//.test(path))
    return { problem: `${quote(place)} is no plain path. Name a file or folder from the project's root.` };
  return { path };
}

/** Selects what is anchored in these files or folders, including code that has moved there. */
export async function anchoredIn(
  context: Context,
  paths: readonly string[],
): Promise<Pick<Selection, 'paths' | 'alsoAtPaths'>> {
  const { checkout, tree } = requireProject(context);
  const { memories } = context.stores.of('project');
  const isIn = (path: string, places: readonly string[]): boolean =>
    places.some((place) => path === place || path.startsWith(`${place}/`));
  const folded = paths.map(foldPath);
  const differsInCase = (path: string): boolean => isIn(foldPath(path), folded) && !isIn(path, paths);
  // Checking every anchor would take too long, so only those are followed whose code is likely to be elsewhere.
  const left = memories
    .anchoredFiles()
    .filter(
      (path) => tree.sawCodeLeave(path) || differsInCase(path) || !existsSync(join(checkout.root, path)),
    );
  const strays = left.length > 0 ? memories.select({ ...inForce(context), paths: left }) : [];
  const hasMovedHere = ({ anchor, now }: AnchorCheck): boolean =>
    now !== undefined &&
    now.path !== anchor.path &&
    paths.some((wanted) => anchorCovers({ type: 'file', path: now.path }, wanted));
  const checked = [...(await checkAnchors(context, strays))];
  return { paths, alsoAtPaths: checked.filter(([, checks]) => checks.some(hasMovedHere)).map(([id]) => id) };
}
