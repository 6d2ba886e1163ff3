import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { git, scratchFolder, writeFiles } from '../../support/scratch';
import { prompting, running, START, setUpMoments } from './moments';
import { idsIn } from './support';

const FILES = { 'src/money.ts': 'export const cents = 1;\n', 'src/cart.ts': '' };
const CENTS = ['Prices are stored as whole cents, never floats', { anchors: ['src/money.ts'] }];
const LESSON = [
  '`Error: libvips.so.42: cannot open shared object` goes away once vips-dev is installed.',
  { kind: 'lesson' },
];
const FAILURE = 'Building\n\u001b[31mError: libvips.so.42: cannot open shared object\u001b[0m\n';
const SILENT = { text: '', opened: false };

describe('a hook with nothing to say', () => {
  it('opens no store', async () => {
    const { serve, save, reading, editing, folder } = await setUpMoments(FILES);
    const [id, lesson] = [await save(...CENTS), await save(...LESSON)];
    await serve(START, { session: 'earlier' });
    assert.deepEqual(idsIn((await serve(reading('src/money.ts'))).text), [id]);
    assert.deepEqual(idsIn((await serve(running('npm run build', FAILURE))).text), [lesson]);
    writeFiles(folder, { 'src/cart.ts': 'export const items = [];\n' });
    for (const moment of [
      reading('src/cart.ts'),
      reading('src/money.ts'),
      reading('../elsewhere.ts'),
      editing('src/cart.ts'),
      running('ls'),
      running('npm run build', FAILURE),
      running('npm test', 'Error: connect ECONNREFUSED 127.0.0.1:5432'),
      prompting('go on'),
      prompting('Make the heading larger on the landing page'),
      prompting('How are prices stored?'),
      { type: 'stop' },
      { type: 'compact', startFollows: true },
    ])
      assert.deepEqual(await serve(moment), SILENT, JSON.stringify(moment));
    assert.deepEqual(idsIn((await serve(reading('src/money.ts'))).text), [id]);
  });

  it('notices each way in which there comes to be something', async () => {
    const { serve, save, engine, folder } = await setUpMoments({
      ...FILES,
      'NOTES.md': '# Notes\n\n- Tabs are never used in this code base.\n',
    });
    await engine.importFiles({ paths: [join(folder, 'NOTES.md')] });
    const write = (path, text) => () => writeFiles(folder, { [path]: text });
    await serve(START);
    for (const [name, change] of [
      ['inProject', () => save('inProject runs nightly')],
      ['forUser', () => save('forUser is my tool of choice', { scope: 'user' })],
      ['newlyShared', write('.mooring/note.md', '---\nkind: fact\n---\nnewlyShared is slow.\n')],
      ['editedThere', write('.mooring/note.md', '---\nkind: fact\n---\neditedThere is slow.\n')],
      ['inNotes', write('NOTES.md', '# Notes\n\n- Always call inNotes before a release is made.\n')],
    ]) {
      const prompt = prompting(`Look at ${name}`);
      await serve(prompt);
      assert.deepEqual(await serve(prompt), SILENT, name);
      await change();
      assert.match((await serve(prompt, { session: name })).text, new RegExp(name));
    }
  });

  it('follows the settings, and each worktree its own files', async () => {
    const { serve, save, engine, folder } = await setUpMoments(FILES);
    await save(...CENTS);
    const asks = prompting('How are prices stored?');
    await engine.configure({ name: 'hooks', value: 'off', scope: 'user' });
    assert.deepEqual([(await serve(asks)).text, await serve(asks)], ['', SILENT]);
    await engine.configure({ name: 'hooks', value: 'on', scope: 'project' });
    assert.match((await serve(asks)).text, /whole cents/);
    const worktree = join(scratchFolder(), 'tree');
    git(folder, 'worktree', 'add', worktree);
    writeFiles(worktree, { '.mooring/note.md': '---\nkind: fact\n---\nonlyThere is slow.\n' });
    const prompt = prompting('Look at onlyThere');
    assert.match((await serve(prompt, { folder: worktree })).text, /onlyThere/);
    assert.equal((await serve(prompt, { session: 'two' })).text, '');
  });

  it('gets over damaged files of its own, and a purge leaves no word in them', async () => {
    const { hear, save, reading, engine, storeFolder } = await setUpMoments(FILES);
    const id = await save(...CENTS);
    await hear(START, { session: 'earlier' });
    const files = (pattern) =>
      readdirSync(storeFolder)
        .filter((name) => pattern.test(name))
        .map((name) => join(storeFolder, name))
        .filter((path) => statSync(path).isFile());
    const [[index], [watch]] = [files(/\.hooks$/), files(/\.watch$/)];
    truncateSync(index, statSync(index).size - 9);
    writeFileSync(watch, '{"format": 1, "files": [7]}');
    assert.deepEqual(idsIn(await hear(reading('src/money.ts'))), [id]);
    const telling = () => files(/./).filter((path) => /float|money/.test(readFileSync(path, 'latin1')));
    assert.ok(telling().includes(index));
    await engine.purge({ ids: [id] });
    assert.deepEqual(telling(), []);
  });
});

describe('the brief', () => {
  it('is owed to the next prompt or tool call where no start follows compaction', async () => {
    const { hear, save, reading } = await setUpMoments(FILES);
    const id = await save(...CENTS);
    await hear(START);
    for (const next of [prompting('ok'), running('ls'), reading('src/cart.ts')]) {
      await hear({ type: 'compact', startFollows: false });
      assert.deepEqual([idsIn(await hear(next)), await hear(next)], [[id], '']);
    }
    const unreported = [];
    for (const summary of ['first', 'first', 'second'])
      unreported.push(idsIn(await hear(running('ls'), { summary })));
    assert.deepEqual(unreported, [[id], [], [id]]);
  });

  it('goes to each sub-agent, after the guidance for a client that lacks it', async () => {
    const { serve, hear, save } = await setUpMoments(FILES);
    assert.equal((await serve(START, {}, { guidance: 'Use recall.' })).text, 'Use recall.');
    const id = await save(...CENTS);
    await hear(START);
    for (const subagent of ['first', 'second'])
      assert.deepEqual(idsIn(await hear(START, { subagent })), [id]);
  });
});
