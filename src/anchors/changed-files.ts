import { MooringError } from '../core/errors';
import { runGit } from '../platform/git';

/** What differs between the working tree and the point where it branched from `ref`, relative to `root`. */
export async function filesChangedSince(root: string, ref: string): Promise<string[]> {
  const base = await mergeBase(root, ref);
  const [changed, untracked] = await Promise.all([
    runGit(root, [
      ...(await withoutPrograms(root)),
      ...['diff', '--name-only', '-z', '--relative', '--no-renames'],
      ...['--no-ext-diff', '--no-textconv', '--ignore-submodules=dirty', base, '--'],
    ]),
    runGit(root, ['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
  if (changed === undefined || untracked === undefined) {
    throw new MooringError(
      'storage',
      `Git could not list the changes since "${ref}". Run "git status" to see why.`,
    );
  }
  return [...new Set(`${changed}${untracked}`.split('\0'))].filter((path) => path !== '').sort();
}

async function mergeBase(root: string, ref: string): Promise<string> {
  const isName = /^[^-\0][^\0]*$/.test(ref);
  const base = isName && (await runGit(root, ['merge-base', `${ref}^{commit}`, 'HEAD']));
  if (base) return base.trim();
  if (!isName || !(await runGit(root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]))) {
    const inRepository = await runGit(root, ['rev-parse', '--git-dir']);
    throw inRepository
      ? new MooringError(
          'not-found',
          `Git knows no "${ref}". Name a branch, tag or commit, or fetch it first.`,
        )
      : new MooringError(
          'invalid',
          `Comparing with "${ref}" needs git and a repository. Check all anchors instead.`,
        );
  }
  throw new MooringError(
    'not-found',
    `"${ref}" shares no history with HEAD. In a shallow clone, run "git fetch --unshallow".`,
  );
}

/** To compare a file, git runs the filters that the repository configures, and then a hook. */
async function withoutPrograms(root: string): Promise<string[]> {
  const listed = await runGit(root, [
    'config',
    '-z',
    '--name-only',
    '--get-regexp',
    '^filter\\..*\\.(clean|process|required)$',
  ]);
  const keys = (listed ?? '').split('\0').filter((key) => key !== '');
  if (keys.some((key) => key.includes('='))) {
    throw new MooringError(
      'refused',
      'A git filter with "=" in its name cannot be switched off. Rename it in the git configuration.',
    );
  }
  return ['core.hooksPath=/dev/null', ...keys.map((key) => `${key}=`)].flatMap((setting) => ['-c', setting]);
}
