import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { MooringError } from '../../core/errors';
import { tryReadFile } from '../../platform/files';
import { runGitNow } from '../../platform/git';
import { realPath } from '../../platform/real-path';

/** Where a working tree keeps its git data. Read from disk, so it works where git is not installed. */
export interface GitFolders {
  /** This worktree's own. */
  own: string;
  /** The one that all worktrees of the repository share. */
  common: string;
}

/** One working copy of a project. */
export interface Checkout {
  root: string;
  git?: GitFolders;
}

const MANIFESTS = [
  'package.json',
  'pyproject.toml',
  'Cargo.toml',
  'go.mod',
  'pom.xml',
  'composer.json',
  'Gemfile',
  '.hg',
  '.svn',
];

export interface CheckoutRules {
  /** Folders such as the home folder, which hold many unrelated things and so claim no subfolder. */
  isCatchAll(folder: string): boolean;
  isKnownProject(folder: string): boolean;
}

/** The repository around `folder`, or else the nearest folder that is recognisably a project, or else itself. */
export function findCheckout(folder: string, rules: CheckoutRules): Checkout {
  const start = existingFolder(folder);
  const candidates = [start];
  for (let above = dirname(start); !rules.isCatchAll(above); above = dirname(above)) candidates.push(above);
  for (const root of candidates) {
    const git = gitFoldersOf(root);
    if (git) return { root, git };
  }
  const root = candidates.find(
    (candidate) =>
      rules.isKnownProject(candidate) || MANIFESTS.some((name) => existsSync(join(candidate, name))),
  );
  return { root: root ?? start };
}

/** The repository that has this one as a submodule. */
export function superprojectOf(
  { root, git }: Checkout,
  isCatchAll: CheckoutRules['isCatchAll'],
): Checkout | undefined {
  if (!git) return undefined;
  for (let above = dirname(root); !isCatchAll(above); above = dirname(above)) {
    const outer = gitFoldersOf(above);
    if (!outer) continue;
    const declared = [...readText(join(above, '.gitmodules')).matchAll(/^[ \t]*path[ \t]*=(.+)/gm)];
    const isDeclared = declared.some(
      ([, path = '']) => resolve(above, path.trim().replaceAll('"', '')) === root,
    );
    return isDeclared ? { root: above, git: outer } : undefined;
  }
  return undefined;
}

/** Undefined without git, and on a detached head. */
export function currentBranch({ root, git }: Checkout): string | undefined {
  const branch = git && /^ref: refs\/heads\/(.+)/.exec(readText(join(git.own, 'HEAD')))?.[1];
  // Repositories that use the reftable format keep this stand-in in HEAD.
  return git && branch === '.invalid' ? branchInReftable(root, git) : branch;
}

/** By git folder. Every change to a ref changes the list of tables, so git is asked once for each. */
const reftableBranches = new Map<string, { tables: string; branch?: string }>();

function branchInReftable(root: string, { own }: GitFolders): string | undefined {
  const tables = readText(join(own, 'reftable', 'tables.list'));
  if (reftableBranches.get(own)?.tables !== tables) {
    const head = runGitNow(root, ['symbolic-ref', '--quiet', 'HEAD']) ?? '';
    reftableBranches.set(own, { tables, branch: /^refs\/heads\/(?!\.)(.+)/.exec(head)?.[1] });
  }
  return reftableBranches.get(own)?.branch;
}

function existingFolder(folder: string): string {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new MooringError(
      'invalid',
      `${folder || 'An empty path'} is not a folder. Name the folder of an existing project.`,
    );
  }
  return realPath(folder);
}

export function gitFoldersOf(root: string): GitFolders | undefined {
  // In a linked worktree or a submodule, `.git` is a file that points to the folder.
  const pointer = /^gitdir: (.+)/.exec(readText(join(root, '.git')))?.[1];
  const own = resolve(root, pointer ?? '.git');
  if (!existsSync(join(own, 'HEAD'))) return undefined;
  return { own, common: resolve(own, readText(join(own, 'commondir'))) };
}

function readText(path: string): string {
  return tryReadFile(path)?.toString().trim() ?? '';
}
