import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { open, refuses, setUp } from '../../support/engine';
import { hostsFor } from '../../support/hosts';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const standings = async (engine) =>
  (await engine.list()).map(({ text, review, pinned }) => [text, review, pinned]);

function newWorktree({ folder, home }) {
  const worktree = join(scratchFolder(), 'side');
  git(folder, 'worktree', 'add', '--detach', worktree);
  return open({ home, folder: worktree });
}

describe('an unshared memory', () => {
  async function unshared() {
    const setting = await setUp({}, scratchRepository());
    const { engine, folder } = setting;
    const { id, path } = await engine.share((await engine.remember({ text: 'Old' })).id);
    commitAll(folder);
    await engine.unshare(id);
    commitAll(folder);
    await engine.revise({ id, text: 'New' });
    await engine.pin(id, true);
    git(folder, 'switch', '--detach', 'HEAD~');
    return { ...setting, id, path };
  }

  it('stays as it was left, on a commit that has its file and after it', async () => {
    const { engine, folder } = await unshared();
    assert.deepEqual(await standings(engine), [['New', 'approved', true]]);
    assert.deepEqual(await engine.sharingProblems(), []);
    git(folder, 'switch', 'main');
    assert.deepEqual(await standings(engine), [['New', 'approved', true]]);
  });

  it('can be shared again there, into the same file', async () => {
    const { engine, folder, id, path } = await unshared();
    assert.equal((await engine.share(id)).path, path);
    assert.match(readFileSync(join(folder, path), 'utf8'), /New/);
  });

  it('is kept for every worktree, though it came from the repository', async () => {
    const setting = await setUp({}, scratchRepository({ '.mooring/rule.md': 'Theirs' }));
    await setting.engine.unshare((await setting.engine.list())[0].id);
    commitAll(setting.folder);
    assert.deepEqual(await standings(await newWorktree(setting)), [['Theirs', 'unreviewed', false]]);
  });
});

describe('a worktree that is added later', () => {
  it('has the approval and pin of the version that it has, and of no other', async () => {
    const setting = await setUp({}, scratchRepository({ '.mooring/rule.md': 'Seen' }));
    const { engine, folder } = setting;
    const inNewWorktree = async () => (await standings(await newWorktree(setting)))[0];
    const [{ id }] = await engine.list();
    await engine.pin(id, true);
    assert.deepEqual(await inNewWorktree(), ['Seen', 'approved', true]);
    await engine.undo();
    assert.deepEqual(await inNewWorktree(), ['Seen', 'unreviewed', false]);
    await engine.pin(id, true);
    await engine.revise({ id, text: 'Revised' });
    commitAll(folder);
    assert.deepEqual(await inNewWorktree(), ['Revised', 'approved', true]);
    assert.equal((await engine.inspect(id)).history.at(-1).summary, 'revised text, shared');
    await engine.pin(id, false);
    assert.deepEqual(await inNewWorktree(), ['Revised', 'approved', false]);
    writeFiles(folder, { '.mooring/rule.md': 'Unseen' });
    commitAll(folder);
    assert.deepEqual(await inNewWorktree(), ['Unseen', 'unreviewed', false]);
  });
});

describe('a sparse checkout', () => {
  async function sparse() {
    const files = { 'web/app.js': 'export {};\n', 'api/money.py': 'def to_cents(a):\n    return a * 100\n' };
    const setting = await setUp({}, scratchRepository(files));
    const { engine, folder } = setting;
    const { id } = await engine.remember({ text: 'Whole cents', anchors: ['api/money.py#to_cents'] });
    await engine.share(id);
    writeFiles(folder, { '.mooring/typed.md': '---\nanchors: api/money.py#to_cents\n---\nTyped' });
    commitAll(folder);
    git(folder, 'sparse-checkout', 'set', 'web');
    assert.ok(!existsSync(join(folder, '.mooring')));
    return { ...setting, id };
  }

  it('keeps its shared memories, and calls their code neither missing nor fresh', async () => {
    const { engine, folder, id } = await sparse();
    for (const reader of [engine, await open({ home: scratchFolder(), folder })]) {
      assert.equal((await reader.list()).length, 2);
      const { freshness, standing } = await reader.inspect(id);
      assert.deepEqual([freshness, standing], ['unanchored', 'unchecked']);
    }
    assert.equal(hostsFor(folder).run(['verify', '--check']).status, 0);
    git(folder, 'sparse-checkout', 'disable');
    assert.deepEqual(
      (await engine.verify()).map(({ freshness }) => freshness),
      ['fresh', 'fresh'],
    );
  });

  it('refuses to change a file that it leaves out, and drops no anchor on confirming', async () => {
    const { engine, folder, id } = await sparse();
    await refuses(engine.revise({ id, text: 'Other' }), 'refused', /sparse-checkout add/);
    await refuses(engine.unshare(id), 'refused', /sparse-checkout add/);
    git(folder, 'sparse-checkout', 'add', '.mooring');
    await engine.confirm(id);
    assert.equal((await engine.inspect(id)).anchors.length, 1);
  });
});
