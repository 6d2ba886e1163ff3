import { lstatSync, readFileSync, readlinkSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { tryStat } from '../../../anchors/files/project-paths';
import { sha256 } from '../../../core/digest';
import { pathWithin } from '../../../platform/files';
import { pacer } from '../../../platform/pacing';
import { realPath } from '../../../platform/real-path';
import { stampOf } from '../../../platform/stamp';
import type { FileState, StoredRun } from '../../../store/check-files';
import { type Context, type OpenProject, requireProject } from '../../context';
import { listFiles } from '../listing';

/** The content of a working tree. It does not depend on git's index, so committing changes nothing. */
export interface TreeState {
  files: ReadonlyMap<string, FileState>;
  /** Undefined without git. */
  tracked?: ReadonlySet<string>;
  isWhole: boolean;
}

/** A larger file goes by its size and time, so that a data set is never read. */
const LARGEST_HASHED = 16 * 2 ** 20;

const latest = new WeakMap<OpenProject, TreeState['files']>();

/** Reads only the files that neither the last look nor one of `runs` saw as they are now. */
export async function treeState(context: Context, runs: readonly StoredRun[] = []): Promise<TreeState> {
  const project = requireProject(context);
  const { root } = project.checkout;
  const { tracked, untracked, isWhole } = await listFiles(project, true);
  const newest = runs.toSorted((left, right) => Date.parse(right.at) - Date.parse(left.at))[0];
  const known = latest.get(project) ?? new Map(newest?.files);
  const home = pathWithin(root, realPath(context.home));
  const files = new Map<string, FileState>();
  const breathe = pacer();
  for (const path of [...(tracked ?? []), ...untracked]) {
    if (home && path.startsWith(`${home}/`)) continue;
    const state = stateOf(join(root, path), known.get(path));
    if (state) files.set(path, state);
    await breathe();
  }
  latest.set(project, files);
  return { files, tracked: tracked && new Set(tracked), isWhole };
}

/** The paths that were added, removed or changed. */
export function differences(before: TreeState['files'], after: TreeState['files']): string[] {
  const changed = [...after].filter(([path, [hash]]) => before.get(path)?.[0] !== hash).map(([path]) => path);
  return [...changed, ...[...before.keys()].filter((path) => !after.has(path))].sort();
}

function stateOf(path: string, known: FileState | undefined): FileState | undefined {
  const stats = tryStat(path, lstatSync);
  if (!stats?.isFile() && !stats?.isSymbolicLink()) return undefined;
  const stamp = stampOf(stats);
  if (stamp && stamp === known?.[1]) return known;
  const hash = sha256([stats.mode & 0o100 ? 'x' : '-', contentOf(path, stats)]).toString('base64url', 0, 12);
  return stamp ? [hash, stamp] : [hash];
}

function contentOf(path: string, stats: Stats): string | Buffer {
  const outline = `${stats.size} ${stats.mtimeMs}`;
  try {
    if (stats.isSymbolicLink()) return readlinkSync(path);
    return stats.size > LARGEST_HASHED ? outline : readFileSync(path);
  } catch {
    return outline;
  }
}
