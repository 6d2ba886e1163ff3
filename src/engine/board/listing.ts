import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runGit } from '../../platform/git';
import type { OpenProject } from '../context';

export interface Listing {
  /** Those of submodules too. Undefined without git. */
  tracked?: string[];
  /** The other files that are not ignored. With git, only if they were asked for. */
  untracked: string[];
  isWhole: boolean;
}

/** The files of a checkout, as git has them or else as `.gitignore` does. */
export async function listFiles({ checkout, tree }: OpenProject, withUntracked: boolean): Promise<Listing> {
  const known = checkout.git && (await askGit(checkout.root, '', withUntracked));
  if (known) return { ...known, isWhole: true };
  const untracked = tree.files.list(0).map(({ path }) => path);
  return { untracked, isWhole: tree.files.isListedWhole() };
}

async function askGit(
  root: string,
  prefix: string,
  withUntracked: boolean,
): Promise<{ tracked: string[]; untracked: string[] } | undefined> {
  const folder = join(root, prefix);
  const [staged, others] = await Promise.all([
    runGit(folder, ['ls-files', '-z', '--stage']),
    withUntracked ? runGit(folder, ['ls-files', '-z', '--others', '--exclude-standard']) : '',
  ]);
  if (staged === undefined || others === undefined) return undefined;
  // In a merge, a path is listed once for each side.
  const tracked = new Set<string>();
  // What ends in a slash is another repository, or another worktree of this one.
  let untracked = others.split('\0').flatMap((path) => (path && !path.endsWith('/') ? prefix + path : []));
  for (const entry of staged.split('\0').filter(Boolean)) {
    const path = prefix + entry.slice(entry.indexOf('\t') + 1);
    const isSubmodule = entry.startsWith('160000') && existsSync(join(root, path, '.git'));
    const inner = isSubmodule ? await askGit(root, `${path}/`, withUntracked) : undefined;
    for (const file of inner?.tracked ?? [path]) tracked.add(file);
    if (inner) untracked = untracked.concat(inner.untracked);
  }
  return { tracked: [...tracked], untracked };
}
