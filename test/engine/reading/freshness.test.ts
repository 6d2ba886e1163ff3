import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { found, open, refuses, setUp } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const money = (factor) =>
  `export function toCents(amount: number) {\n  return Math.round(amount * ${factor});\n}\n`;
const FILES = { 'src/money.ts': money(100) };
const NOTE = { text: 'Prices are multiplied by 100 and rounded to cents', anchors: ['src/money.ts#toCents'] };
const recallOne = async (engine) => (await engine.recall({ query: 'cents', mode: 'text' })).results[0];

describe('freshness', () => {
  it('warns of an uncommitted edit, shows the difference, and is fresh again when it is undone', async () => {
    const { agent, folder } = await setUp(FILES);
    const { id } = await agent.remember(NOTE);
    const fresh = await recallOne(agent);
    writeFiles(folder, { 'src/money.ts': money(999) });
    const changed = await recallOne(agent);
    assert.deepEqual([fresh.freshness, changed.freshness], ['fresh', 'changed']);
    assert.ok(changed.trust < fresh.trust);
    assert.match(
      (await agent.contextPack({ files: ['src/money.ts'] })).text,
      /warning: src\/money.ts#toCents has changed/,
    );
    const [{ before, after }] = (await agent.inspect(id)).drift;
    assert.deepEqual([before.includes('100'), after.includes('999')], [true, true]);
    writeFiles(folder, FILES);
    assert.equal((await recallOne(agent)).freshness, 'fresh');
  });

  it('ranks a drifted memory below its equal', async () => {
    const { engine, folder } = await setUp({ 'a.txt': 'a', 'b.txt': 'b' });
    const a = await engine.remember({ text: 'Invoices use scheme alpha', anchors: ['a.txt'] });
    const b = await engine.remember({ text: 'Invoices use scheme gamma', anchors: ['b.txt'] });
    writeFiles(folder, { 'a.txt': 'other' });
    assert.deepEqual(await found(engine, 'invoices'), [b.id, a.id]);
    writeFiles(folder, { 'a.txt': 'a', 'b.txt': 'other' });
    assert.deepEqual(await found(engine, 'invoices'), [a.id, b.id]);
  });

  it('re-anchors on confirming or rewriting, but not on a repeat', async () => {
    const { agent, folder } = await setUp(FILES);
    const { id } = await agent.remember(NOTE);
    writeFiles(folder, { 'src/money.ts': money(10) });
    await agent.remember(NOTE);
    assert.equal((await recallOne(agent)).freshness, 'changed');
    await agent.confirm(id);
    assert.equal((await recallOne(agent)).freshness, 'fresh');
    writeFiles(folder, { 'src/money.ts': money(1) });
    await agent.revise({ id, text: 'Prices have no cents' });
    assert.equal((await recallOne(agent)).freshness, 'fresh');
  });

  it("makes an agent's confirmation of an approved memory wait", async () => {
    const { engine, agent, folder } = await setUp(FILES);
    const { id } = await engine.remember(NOTE);
    writeFiles(folder, { 'src/money.ts': money(10) });
    assert.equal((await agent.confirm(id)).outcome, 'pending');
    assert.equal((await recallOne(agent)).freshness, 'changed');
    await engine.approve(id);
    assert.equal((await recallOne(agent)).freshness, 'fresh');
  });

  it('lets only a person confirm away an anchor whose code is gone', async () => {
    const { engine, agent, folder } = await setUp(FILES);
    const { id } = await agent.remember(NOTE);
    rmSync(join(folder, 'src/money.ts'));
    assert.match((await agent.confirm(id)).notices[0], /still missing/);
    assert.equal((await recallOne(agent)).freshness, 'missing');
    await engine.confirm(id);
    assert.equal((await recallOne(agent)).freshness, 'unanchored');
  });

  it('finds a memory by the file that its code moved to', async () => {
    const { engine, folder, reopen } = await setUp(FILES);
    const { id } = await engine.remember(NOTE);
    renameSync(join(folder, 'src/money.ts'), join(folder, 'src/cash.ts'));
    const { text } = await (await reopen()).contextPack({ files: ['src/cash.ts'] });
    assert.match(text, new RegExp(`${id}.*holds.*\\n  at: src/cash.ts#toCents`));
  });

  it('finds it there too when the old file remains, once a check has seen the move', async () => {
    const { engine, folder } = await setUp(FILES);
    const { id } = await engine.remember(NOTE);
    const aboutCash = async () => (await engine.list({ path: 'src/cash.ts' })).map((memory) => memory.id);
    writeFiles(folder, { 'src/money.ts': 'export {};\n', 'src/cash.ts': money(100) });
    await engine.verify();
    assert.deepEqual(await aboutCash(), [id]);
    writeFiles(folder, FILES);
    assert.deepEqual(await aboutCash(), []);
  });

  it('anchors the files that a text names, and saves a text whose anchor is unknown', async () => {
    const { engine } = await setUp(FILES);
    const named = await engine.remember({ text: 'Rounding lives in `src/money.ts`.' });
    assert.deepEqual(
      named.memory.anchors.map(({ path }) => path),
      ['src/money.ts'],
    );
    const slip = await engine.remember({ text: 'Kept', anchors: ['src/money.ts#toCent'] });
    assert.deepEqual([slip.outcome, slip.memory.anchors], ['created', []]);
    assert.match(slip.notices[0], /Not anchored.*toCents/);
    const revised = await engine.revise({ id: named.id, anchors: ['src/mony.ts'] });
    assert.equal(revised.memory.anchors.length, 1);
  });

  it('gives each worktree its own verdict, and verifies what a branch touched', async () => {
    const { engine, folder, home } = await setUp({}, scratchRepository({ ...FILES, 'b.txt': 'b' }));
    const { id } = await engine.remember(NOTE);
    await engine.remember({ text: 'Untouched', anchors: ['b.txt'] });
    const worktree = join(scratchFolder(), 'side');
    git(folder, 'worktree', 'add', '-b', 'side', worktree);
    writeFiles(worktree, { 'src/money.ts': money(10) });
    commitAll(worktree);
    const side = await open({ home, folder: worktree });
    assert.deepEqual(
      (await side.verify({ since: 'main' })).map((memory) => [memory.id, memory.freshness]),
      [[id, 'changed']],
    );
    assert.deepEqual(
      (await engine.verify()).map(({ freshness }) => freshness),
      ['fresh', 'fresh'],
    );
    await refuses(side.verify({ since: 'no-such-ref' }), 'not-found', /no-such-ref/);
  });
});
