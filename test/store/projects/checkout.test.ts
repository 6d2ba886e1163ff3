import assert from 'node:assert/strict';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { currentBranch, gitFoldersOf } from '../../../src/store/projects/checkout';
import { afterTest } from '../../support/clean-up';
import { git, scratchFolder, writeFiles } from '../../support/scratch';

/** A real one where git can make it (from 2.45). Otherwise its files, and a stand-in for git that answers for HEAD. */
function reftableRepository() {
  const root = scratchFolder();
  try {
    git(root, 'init', '--ref-format=reftable');
    return { root, switchTo: (branch) => git(root, 'symbolic-ref', 'HEAD', `refs/heads/${branch}`) };
  } catch {
    const programs = scratchFolder({ git: `#!/bin/sh\ncat '${root}/.git/answer'\n` });
    chmodSync(join(programs, 'git'), 0o755);
    const { PATH } = process.env;
    process.env.PATH = `${programs}${delimiter}${PATH}`;
    afterTest(() => Object.assign(process.env, { PATH }));
    const switchTo = (branch) =>
      writeFiles(join(root, '.git'), {
        HEAD: 'ref: refs/heads/.invalid\n',
        answer: `refs/heads/${branch}\n`,
        'reftable/tables.list': `${branch}.ref\n`,
      });
    return { root, switchTo };
  }
}

describe('a repository in the reftable format', () => {
  it('has a branch, though HEAD does not name it', () => {
    const { root, switchTo } = reftableRepository();
    for (const branch of ['main', 'feature/x']) {
      switchTo(branch);
      assert.match(readFileSync(join(root, '.git/HEAD'), 'utf8'), /\.invalid/);
      assert.equal(currentBranch({ root, git: gitFoldersOf(root) }), branch);
    }
  });
});
