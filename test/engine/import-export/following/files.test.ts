import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeEntries, headerLine } from '../../../../src/store/journal/line';
import { hostsFor } from '../../../support/hosts';
import { commitAll, git, scratchFolder, writeFiles } from '../../../support/scratch';
import { following, LOGS, NODE, NODE_22, rules, SIGN, TABS } from './support';

describe('following an imported file', () => {
  it('shows a corrected, a deleted and a new line at the next read, with nothing to review', async () => {
    const { engine, write, texts, idOf } = await following();
    const ids = [await idOf(NODE), await idOf(SIGN)];
    write(TABS, NODE_22, LOGS);
    assert.deepEqual(await texts(), [NODE_22, TABS, LOGS]);
    assert.equal(await idOf(NODE_22), ids[0]);
    assert.deepEqual(await engine.review(), []);
    write(TABS, NODE, SIGN);
    assert.deepEqual(await texts(), [NODE, TABS, SIGN]);
    assert.deepEqual([await idOf(NODE), await idOf(SIGN)], ids);
  });

  it('gives each worktree its own, also after an import in another', async () => {
    const main = await following();
    const other = await main.worktree();
    other.write(TABS, NODE, LOGS);
    assert.deepEqual(await other.texts(), [NODE, TABS, LOGS]);
    assert.deepEqual(await main.texts(), [NODE, TABS, SIGN]);
    main.write(NODE_22, SIGN.replace('push', 'publish'));
    const { updated, archived } = await main.engine.importFiles();
    assert.deepEqual([updated, archived], [2, 1]);
    assert.deepEqual(await other.texts(), [NODE, TABS, LOGS]);
    other.write(TABS, NODE, SIGN);
    assert.deepEqual(await other.texts(), [NODE, TABS, SIGN]);
  });

  it('writes nothing while nothing changes, and no history for shifted lines', async () => {
    const { engine, folder, texts, journalText } = await following();
    const [before, timeline] = [journalText(), await engine.timeline()];
    await texts();
    assert.equal(journalText(), before);
    writeFiles(folder, { 'CLAUDE.md': `\n\n${rules(TABS, NODE, SIGN)}\n` });
    assert.deepEqual(await engine.timeline(), timeline);
    assert.ok(journalText().length - before.length < 500);
  });

  it('follows what an earlier version imported, and says nothing until it changes', async () => {
    const { engine, journal, write, texts } = await following();
    const [{ scope: _scope, ...entry }] = (await engine.exportHistory()).slice(1);
    const changes = entry.changes.filter(({ collection }) => collection !== 'imports');
    writeFileSync(journal, headerLine() + encodeEntries([{ ...entry, changes }]));
    assert.equal((await engine.timeline()).length, 1);
    write(TABS, NODE_22, LOGS);
    assert.deepEqual(await texts(), [NODE_22, TABS, LOGS]);
  });

  const LEFT_BEHIND = {
    nothing: () => {},
    'a link': (path) => symlinkSync('AGENTS.md', path),
    'a pointer': (path) => writeFileSync(path, '@AGENTS.md\n'),
  };
  for (const [what, leave] of Object.entries(LEFT_BEHIND)) {
    it(`follows a rename that leaves ${what} behind, there and back`, async () => {
      if (what === 'a link' && process.platform === 'win32') return;
      const { engine, folder, texts, idOf } = await following();
      const id = await idOf(NODE);
      renameSync(join(folder, 'CLAUDE.md'), join(folder, 'AGENTS.md'));
      leave(join(folder, 'CLAUDE.md'));
      assert.deepEqual(await texts(), [NODE, TABS, SIGN]);
      writeFiles(folder, { 'AGENTS.md': rules(TABS, NODE_22, LOGS) });
      assert.deepEqual([await texts(), await idOf(NODE_22)], [[NODE_22, TABS, LOGS], id]);
      assert.deepEqual(await engine.review(), []);
      commitAll(folder);
      git(folder, 'checkout', 'HEAD~');
      assert.deepEqual([await texts(), await idOf(NODE)], [[NODE, TABS, SIGN], id]);
    });
  }

  it('keeps a statement for as long as any imported file has it', async () => {
    const { folder, texts } = await following({ 'AGENTS.md': rules(TABS, NODE, SIGN) });
    writeFiles(folder, { 'AGENTS.md': rules(TABS, NODE) });
    assert.deepEqual(await texts(), [NODE, TABS, SIGN]);
    writeFiles(folder, { 'CLAUDE.md': rules(TABS, NODE) });
    assert.deepEqual(await texts(), [NODE, TABS]);
  });

  it('retires the memories of a deleted file only if git has known it', async () => {
    const { engine, folder, texts } = await following();
    writeFiles(folder, { 'scratch.md': `- ${LOGS}\n` });
    await engine.importFiles({ paths: ['scratch.md'] });
    for (const name of ['scratch.md', 'CLAUDE.md']) rmSync(join(folder, name));
    assert.deepEqual(await texts(), [LOGS]);
    git(folder, 'checkout', '.');
    assert.deepEqual(await texts(), [NODE, TABS, LOGS, SIGN]);
    git(folder, 'sparse-checkout', 'set', '--no-cone', '/src');
    assert.deepEqual(await texts(), [NODE, TABS, LOGS, SIGN]);
  });

  it('leaves alone a file in conflict, one that cannot be read, and one outside the project', async () => {
    const { engine, folder, write, texts } = await following();
    const outside = scratchFolder({ 'notes.md': `- ${LOGS}\n` });
    await engine.importFiles({ paths: [join(outside, 'notes.md')] });
    writeFiles(outside, { 'notes.md': '' });
    writeFiles(folder, { 'CLAUDE.md': `<<<<<<< HEAD\n- ${NODE_22}\n=======\n- ${TABS}\n>>>>>>> other\n` });
    assert.deepEqual(await texts(), [NODE, TABS, LOGS, SIGN]);
    rmSync(join(folder, 'CLAUDE.md'));
    mkdirSync(join(folder, 'CLAUDE.md'));
    assert.deepEqual(await texts(), [NODE, TABS, LOGS, SIGN]);
    rmSync(join(folder, 'CLAUDE.md'), { recursive: true });
    write(NODE_22);
    assert.deepEqual(await texts(), [NODE_22, LOGS]);
  });

  it('still reads when nothing can be written', async () => {
    const { storeFolder, write, texts } = await following();
    // A file in the place of the lock's folder stops every write, also for a user who may do anything.
    const lock = join(storeFolder, 'journal.jsonl.lock');
    writeFileSync(lock, '');
    utimesSync(lock, 0, 0);
    write(TABS);
    assert.deepEqual(await texts(), [NODE, TABS, SIGN]);
    rmSync(lock);
    assert.deepEqual(await texts(), [TABS]);
  });

  it('reaches an agent through the server and through a hook', async () => {
    const { folder, home, journal, write } = await following();
    const { run, connect } = hostsFor(folder, home);
    const { call } = await connect();
    write(TABS, NODE_22);
    assert.match((await call('recall', { query: 'build with Node' })).text, /Node 22/);
    write(TABS, NODE, LOGS);
    const input = JSON.stringify({ hook_event_name: 'SessionStart', session_id: 's', cwd: folder });
    assert.equal(run(['hook'], { input }).status, 0);
    assert.match(readFileSync(journal, 'utf8'), /customer names/);
  });
});
