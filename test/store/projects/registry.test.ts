import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { normaliseRemote } from '../../../src/store/projects/remotes';
import { open, refuses, textsIn } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

describe('project identity', () => {
  let home;
  beforeEach(() => {
    home = scratchFolder();
  });
  const saveIn = async (folder) => (await open({ home, folder })).remember({ text: 'known here' });
  const knows = async (folder) => (await textsIn(await open({ home, folder }))).includes('known here');
  const elsewhere = (name = 'app') => join(scratchFolder(), name);
  const cloneOf = (repository, remote, ...flags) => {
    const clone = elsewhere();
    git(repository, 'clone', ...flags, pathToFileURL(repository).href, clone);
    if (remote) git(clone, 'remote', 'set-url', 'origin', remote);
    return clone;
  };

  it('is the same in a subfolder, a worktree, a clone and after a move', async () => {
    const repository = scratchRepository({ 'src/a.ts': '' });
    await saveIn(join(repository, 'src'));
    const [worktree, moved] = [elsewhere(), elsewhere('renamed')];
    git(repository, 'worktree', 'add', '-b', 'side', worktree);
    assert.ok(await knows(repository));
    assert.ok(await knows(worktree));
    assert.ok(await knows(cloneOf(repository)));
    renameSync(repository, moved);
    assert.ok(await knows(moved));
  });

  it('records the branch of the worktree that wrote', async () => {
    const repository = scratchRepository();
    const worktree = elsewhere();
    git(repository, 'worktree', 'add', '-b', 'feature/x', worktree);
    assert.equal((await saveIn(worktree)).memory.branch, 'feature/x');
  });

  it('follows a shallow clone by its remote, and stores no credentials', async () => {
    const repository = scratchRepository();
    commitAll(repository);
    git(repository, 'remote', 'add', 'origin', 'https://me:s3cret@git.example.com/team/app.git');
    await saveIn(repository);
    assert.ok(await knows(cloneOf(repository, 'git@git.example.com:team/app', '--depth=1')));
    const { storeFolder } = (await (await open({ home, folder: repository })).health()).project;
    assert.doesNotMatch(readFileSync(join(storeFolder, 'project.json'), 'utf8'), /s3cret/);
  });

  it('shares with a fork, but not with another project made from the same template', async () => {
    const repository = scratchRepository();
    git(repository, 'remote', 'add', 'origin', 'https://git.example.com/team/app');
    await saveIn(repository);
    assert.ok(await knows(cloneOf(repository, 'https://git.example.com/me/app')));
    assert.ok(!(await knows(cloneOf(repository, 'https://git.example.com/team/shop'))));
  });

  it('keeps unrelated folders of the same name apart', async () => {
    const [first, second] = [elsewhere(), elsewhere()];
    for (const folder of [first, second]) mkdirSync(folder);
    await saveIn(first);
    assert.ok(!(await knows(second)));
  });

  it('does not hand a project to an unrelated repository at its old path', async () => {
    const repository = scratchRepository();
    await saveIn(repository);
    rmSync(repository, { recursive: true });
    renameSync(scratchRepository(), repository);
    assert.ok(!(await knows(repository)));
  });

  it('works without git, also in a subfolder and after a move', async () => {
    const folder = scratchFolder({ 'notes/deep/a.txt': '' });
    await saveIn(folder);
    assert.ok(await knows(join(folder, 'notes/deep')));
    const moved = elsewhere();
    renameSync(folder, moved);
    assert.ok(await knows(moved));
    mkdirSync(folder);
    assert.ok(!(await knows(folder)));
  });

  it('treats a subfolder with a manifest as its own project when there is no git', async () => {
    const folder = scratchFolder({ 'app/package.json': '{}' });
    await saveIn(folder);
    assert.ok(!(await knows(join(folder, 'app'))));
  });

  it('survives git init, the first commit, and rewriting that commit', async () => {
    const folder = scratchFolder();
    await saveIn(folder);
    git(folder, 'init');
    assert.ok(await knows(folder));
    commitAll(folder, folder);
    assert.ok(await knows(folder));
    writeFiles(folder, { 'a.txt': '' });
    git(folder, 'add', '.');
    git(folder, 'commit', '--amend', '-m', `Again ${folder}`);
    assert.ok(await knows(folder));
    assert.ok(await knows(cloneOf(folder)));
  });

  it('writes nothing into the project', async () => {
    const repository = scratchRepository();
    await saveIn(repository);
    assert.equal(git(repository, 'status', '--porcelain', '--ignored'), '');
  });

  it('names a folder that does not exist', () =>
    refuses(open({ home, folder: elsewhere() }), 'invalid', /app is not a folder/));

  it('reads the addresses of one repository alike, and no local path as an address', () => {
    for (const url of [
      'ssh://git@Git.example.com:22/a/b.git',
      'git.example.com:a/b/',
      'https://git.example.com/a/b.git/',
    ]) {
      assert.equal(normaliseRemote(url), 'git.example.com/a/b');
    }
    for (const path of ['/srv/a.git', '../../a', 'C:\\code\\a', 'C:/code/a', 'file:///srv/a']) {
      assert.equal(normaliseRemote(path), undefined);
    }
  });
});
