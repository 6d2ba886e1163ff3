import assert from 'node:assert/strict';
import { closeSync, existsSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { remove } from '../../src/platform/remove';
import { filesHolding, project } from './support';

const WORD = 'quagmire';
/** libuv's flag for opening a file that nobody else may open. */
const EXCLUSIVE = 0x1000_0000;

describe('the store', () => {
  it('keeps what four writers save at once', async () => {
    const { json } = project();
    const topics = ['Taxes are rounded last.', 'Logs go to disk.', 'Deploy on Monday.', 'Cache for an hour.'];
    await Promise.all(topics.map((text) => json(['remember', text])));
    assert.deepEqual((await json(['list'])).results.map(({ text }) => text).sort(), topics.sort());
  });

  it('removes files, read-only files and folders, and fails on one that is held', () => {
    const { folder } = project({ 'ä/b/ç.txt': '', 'é.txt': '', 'held.txt': '' });
    mkdirSync(join(folder, 'ä/empty'));
    writeFileSync(join(folder, 'ä/read-only'), '', { mode: 0o400 });
    for (const name of ['é.txt', 'ä', 'absent']) {
      remove(join(folder, name), { recursive: true });
      assert.ok(!existsSync(join(folder, name)), name);
    }
    const held = openSync(join(folder, 'held.txt'), EXCLUSIVE);
    assert.throws(() => remove(join(folder, 'held.txt')), /another program/);
    closeSync(held);
  });

  it('takes the file away on unshare, and leaves no trace of a purge', async () => {
    const { json, folder, home } = project();
    const { id } = await json(['remember', `The ${WORD} module is legacy.`]);
    await json(['share', id]);
    assert.equal(filesHolding(folder, WORD).length, 1);
    await json(['unshare', id]);
    assert.deepEqual(filesHolding(folder, WORD), []);
    await json(['backup']);
    await json(['purge', id, '--yes']);
    assert.deepEqual(filesHolding(home, WORD), []);
  });

  it('names the cause when another program holds the journal during a purge', async () => {
    const { json, home } = project();
    const { id } = await json(['remember', `The ${WORD} module is legacy.`]);
    const journal = filesHolding(home, WORD).find((file) => file.endsWith('journal.jsonl'));
    // The first keeps it from being replaced, and the second from being read.
    for (const flags of ['r', EXCLUSIVE]) {
      const held = openSync(journal, flags);
      const { error } = await json(['purge', id, '--yes'], { status: 1 }).finally(() => closeSync(held));
      assert.match(error.message, /another program has it open/);
    }
    await json(['purge', id, '--yes']);
    assert.deepEqual(filesHolding(home, WORD), []);
  });
});
