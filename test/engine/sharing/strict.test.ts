import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setUp, textsIn } from '../../support/engine';
import { hostsFor } from '../../support/hosts';
import { git, scratchRepository, writeFiles } from '../../support/scratch';

const FILES = { '.mooring/one.md': 'Deploy on Fridays', '.mooring/two.md': 'Prices are cents' };

async function strictClone() {
  const setting = await setUp({}, scratchRepository(FILES));
  await setting.engine.configure({ name: 'review', value: 'strict' });
  return setting;
}

describe('shared files under strict review', () => {
  it('are held back, and one action approves them all and changes no file', async () => {
    const { engine, agent, folder, home } = await strictClone();
    await agent.remember({ text: "An agent's guess" });
    assert.equal((await agent.contextPack()).text, '');
    assert.equal(hostsFor(folder, home).json('review', 'approve', 'shared').decided, 2);
    assert.deepEqual(await textsIn(agent), Object.values(FILES));
    await engine.undo();
    assert.deepEqual(await textsIn(agent), []);
    assert.equal(git(folder, 'status', '--porcelain'), '');
  });

  it('are held back when they arrive or change, and not when an approved text returns', async () => {
    const { engine, agent, folder } = await strictClone();
    await engine.approve((await engine.list({ status: 'proposed' }))[0].id);
    writeFiles(folder, { '.mooring/one.md': 'Deploy at night', '.mooring/three.md': 'New' });
    assert.deepEqual(await textsIn(agent), []);
    git(folder, 'restore', '.');
    assert.deepEqual(await textsIn(agent), ['Deploy on Fridays']);
  });

  it('are released by revising, or by open review, and no file says that they were held', async () => {
    const { engine, agent, folder } = await strictClone();
    await engine.revise({ id: (await engine.list({ status: 'proposed' }))[0].id, text: 'Mine now' });
    assert.deepEqual(await textsIn(agent), ['Mine now']);
    assert.doesNotMatch(readFileSync(join(folder, '.mooring/one.md'), 'utf8'), /proposed/);
    await engine.configure({ name: 'review', value: 'open' });
    assert.deepEqual(await textsIn(agent), ['Mine now', 'Prices are cents']);
  });
});
