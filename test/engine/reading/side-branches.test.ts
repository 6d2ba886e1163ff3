import assert from 'node:assert/strict';
import { AGENT, open } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository } from '../../support/scratch';

describe('a memory that was saved on another branch', () => {
  async function learnedOnBranch({ commits = true } = {}) {
    const folder = scratchRepository({ 'a.txt': 'a' });
    let ahead = 0;
    const engine = await open({ folder, home: scratchFolder(), clock: () => new Date(Date.now() + ahead) });
    const agent = engine.as(AGENT);
    await agent.remember({ text: 'Releases are weekly' });
    git(folder, 'checkout', '-b', 'try/queue');
    const { id } = await agent.remember({ text: 'Jobs wait in a queue' });
    await agent.remember({ text: 'The letter is small', anchors: ['a.txt'] });
    if (commits) commitAll(folder);
    const marked = async () => (await agent.contextPack()).text.match(/from branch .*/g) ?? [];
    assert.deepEqual(await marked(), []);
    git(folder, 'checkout', 'main');
    const confirmLater = () => {
      ahead = 60_000;
      return engine.confirm(id);
    };
    return { folder, marked, confirmLater };
  }

  for (const commits of [true, false]) {
    it(`is marked once the branch is deleted unmerged, ${commits ? 'with' : 'without'} commits, until confirmed`, async () => {
      const { folder, marked, confirmLater } = await learnedOnBranch({ commits });
      git(folder, 'branch', '-D', 'try/queue');
      assert.deepEqual(await marked(), ['from branch try/queue, unreviewed) Jobs wait in a queue']);
      await confirmLater();
      assert.deepEqual(await marked(), []);
    });
  }

  it('is marked until the branch is merged, and not again when that is deleted', async () => {
    const { folder, marked } = await learnedOnBranch();
    git(folder, 'pack-refs', '--all');
    assert.equal((await marked()).length, 1);
    git(folder, 'merge', 'try/queue');
    assert.deepEqual(await marked(), []);
    git(folder, 'branch', '-d', 'try/queue');
    assert.deepEqual(await marked(), []);
  });
});
