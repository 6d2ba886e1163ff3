import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { change, commit } from '../../mentions/support';
import { open, setUp } from '../../support/engine';
import { git, scratchFolder, scratchRepository } from '../../support/scratch';

const retry = (times, more = '') =>
  `export function retryCall(run) {\n  ${more}\n  return attempt(run, ${times});\n}\n`;
const GEN = 'echo generating the client\necho done\n';
const standingOf = async (engine, { id }) => (await engine.show(id)).standing;

describe('standing', () => {
  it('is one quiet word for a harmless edit, and a warning with the changed lines for one that matters', async () => {
    const { engine, agent, folder } = await setUp({ 'a.ts': retry(3) });
    const saved = await engine.remember({ text: 'A call is tried three times', anchors: ['a.ts#retryCall'] });
    const reply = async () => (await agent.contextPack({ files: ['a.ts'] })).text;
    const { trust } = await engine.show(saved.id);
    assert.match(await reply(), /today, holds\)/);

    change(folder, { 'a.ts': retry(3, 'log(run);') });
    assert.match(await reply(), /today, edited\) A call is tried three times\n {2}at: a.ts#retryCall$/);
    assert.deepEqual([await engine.review(), (await engine.drift()).total], [[], 0]);
    assert.equal((await engine.show(saved.id)).trust, trust);

    change(folder, { 'a.ts': retry(5) });
    assert.match(
      await reply(),
      /outdated\)[\s\S]*warning: a.ts#retryCall has changed: .*\n +- .*run, 3.*\n +\+ .*run, 5/,
    );
    assert.deepEqual(
      (await engine.review()).map(({ type }) => type),
      ['drifted'],
    );
    assert.ok((await engine.show(saved.id)).trust < trust);
  });

  it('follows what a memory names without any anchor, also where nothing was ever committed', async () => {
    const { engine, agent, folder, reopen } = await setUp({ 'a.ts': retry(3) });
    const saved = await agent.remember({ text: 'Wrap network calls in retryCall' });
    assert.equal(await standingOf(engine, saved), 'holds');
    change(folder, { 'a.ts': null, 'b.ts': retry(3) });
    assert.equal(await standingOf(engine, saved), 'holds');
    change(folder, { 'b.ts': '' });
    const later = await reopen();
    const { standing, freshness, warnings } = await later.show(saved.id);
    assert.deepEqual([standing, freshness], ['outdated', 'unanchored']);
    assert.match(warnings[0], /^The definition of `retryCall` is gone from a.ts\./);
    assert.match((await later.contextPack()).text, /Re-verify before relying on:\n.*retryCall/);
    assert.deepEqual(
      (await later.review({ types: ['drifted'] })).map(({ ids }) => ids),
      [[saved.id]],
    );
    change(folder, { 'b.ts': retry(3) });
    assert.equal(await standingOf(later, saved), 'holds');
  });

  it('offers the corrected text, and is settled by revising or confirming', async () => {
    const { engine, folder } = await setUp({}, scratchRepository({ 'tools/gen.sh': GEN }));
    const first = await engine.remember({ text: 'Run `tools/gen.sh` after a schema change' });
    const second = await engine.remember({ text: 'CI has its own copy of `tools/gen.sh`' });
    const id = commit(folder, { 'tools/gen.sh': null, 'tools/generate.sh': GEN });
    const { findings, correctedText } = await engine.show(first.id);
    assert.deepEqual(findings, [
      {
        message: `\`tools/gen.sh\` became \`tools/generate.sh\` in ${id}.`,
        mention: 'tools/gen.sh',
        replacement: 'tools/generate.sh',
      },
    ]);
    assert.equal(correctedText, 'Run `tools/generate.sh` after a schema change');
    await engine.revise({ id: first.id, text: correctedText });
    await engine.confirm(second.id);
    assert.deepEqual([await standingOf(engine, first), await standingOf(engine, second)], ['holds', 'holds']);
    await engine.undo({});
    assert.equal(await standingOf(engine, second), 'outdated');
  });

  it('takes a file that is merely named for a mention, and one that was chosen for an anchor', async () => {
    const { engine, folder } = await setUp({ 'src/retry.ts': retry(3) });
    const named = await engine.remember({ text: 'The 3 attempts are made in src/retry.ts' });
    const chosen = await engine.remember({
      text: 'src/retry.ts makes 3 attempts',
      anchors: ['src/retry.ts'],
    });
    await engine.confirm(chosen.id);
    change(folder, { 'src/retry.ts': retry(5) });
    assert.deepEqual(
      [await standingOf(engine, named), await standingOf(engine, chosen)],
      ['holds', 'outdated'],
    );
    change(folder, { src: null });
    assert.equal(await standingOf(engine, named), 'outdated');
  });

  it('leaves alone what tells of the past, what is user-wide, and what did not resolve at saving', async () => {
    const { engine, folder } = await setUp({ 'old.ts': retry(3) });
    const saved = [
      await engine.remember({ text: 'We removed `old.ts` from the build' }),
      await engine.remember({
        text: 'Close the pool',
        kind: 'lesson',
        symptom: 'A hang in retryCall of old.ts',
      }),
      await engine.remember({ text: 'Prefer retryCall', scope: 'user' }),
      await engine.remember({ text: 'It goes into `new.ts`' }),
      await engine.remember({ text: 'The queue is in `old.ts`' }),
    ];
    await engine.remember({ text: 'The queue is hosted', links: [`supersedes:${saved[4].id}`] });
    change(folder, { 'new.ts': '' });
    await engine.verify();
    change(folder, { 'old.ts': null, 'new.ts': null });
    for (const memory of saved)
      assert.equal(await standingOf(engine, memory), 'unchecked', memory.memory.text);
  });

  it('keeps what was noted at saving, though a process that checked meanwhile writes last', async () => {
    const { engine, folder, storeFolder, reopen } = await setUp({ 'limits.py': 'PAGE_SIZE = 20\n' });
    const saved = await engine.remember({ text: '`PAGE_SIZE` is 20.' });
    const log = join(storeFolder, 'mentions.log');
    const noted = readFileSync(log, 'utf8');
    rmSync(log);
    assert.equal(await standingOf(await reopen(), saved), 'holds');
    writeFileSync(log, noted + readFileSync(log, 'utf8'));
    change(folder, { 'limits.py': 'PAGE_SIZE = 50\n' });
    assert.equal(await standingOf(await reopen(), saved), 'outdated');
  });

  it('asks history about a memory of which nothing was noted, and judges each worktree by itself', async () => {
    const folder = scratchRepository({ 'package.json': '{"scripts":{"gen":"a"}}' });
    const home = scratchFolder();
    const engine = await open({ home, folder });
    const saved = await engine.remember({ text: 'Run `npm run gen` first' });
    rmSync(join((await engine.health()).project.storeFolder, 'mentions.log'));
    const worktree = join(scratchFolder(), 'side');
    git(folder, 'worktree', 'add', '-b', 'side', worktree);
    const id = commit(worktree, { 'package.json': '{}' });
    const side = await open({ home, folder: worktree });
    assert.deepEqual((await side.show(saved.id)).findings, [
      {
        message: `The script \`gen\` is gone from package.json since ${id}.`,
        mention: 'gen',
        replacement: undefined,
      },
    ]);
    assert.deepEqual(
      (await side.verify({ since: 'main' })).map((memory) => memory.id),
      [saved.id],
    );
    assert.equal(await standingOf(await open({ home, folder }), saved), 'holds');
  });

  it('knows at first sight that an imported line is false, and calls nothing fresh for being imported', async () => {
    const rules = [
      '- Always run `tools/gen.sh` before you commit a schema.',
      '- Prices are computed by the code in `money.ts` only.',
      '- Keep every pull request small and easy to read.',
      '- The docs still need `tools/gen.sh` as their example. <!-- mooring-ignore -->',
    ];
    const folder = scratchRepository({
      'AGENTS.md': `${rules.join('\n')}\n`,
      'tools/gen.sh': GEN,
      'money.ts': '',
    });
    commit(folder, { tools: null });
    const { engine, agent } = await setUp({}, folder);
    await engine.importFiles();
    const memories = await engine.verify();
    assert.deepEqual(
      memories.map(({ standing }) => standing),
      ['outdated', 'holds', 'unchecked', 'unchecked'],
    );
    assert.doesNotMatch(
      (await agent.contextPack({ task: 'small pull request', mode: 'text' })).text,
      /fresh|holds/,
    );
    assert.doesNotMatch(memories[2].trustReasons.join(), /code/);
  });

  it('makes evidence outdated by any change of its result file', async () => {
    const { engine, folder } = await setUp({ 'run.csv': 'a,1\nb,2\nc,3\nd,4\n' });
    const saved = await engine.remember({ text: 'The run in run.csv went well', kind: 'evidence' });
    change(folder, { 'run.csv': 'a,1\nb,2\nc,3\nd,5\n' });
    assert.equal(await standingOf(engine, saved), 'outdated');
  });

  it('keeps no word of a text beside the journal, and nothing of a purged memory', async () => {
    const { engine, storeFolder } = await setUp({ 'a.ts': retry(3) });
    const { id } = await engine.remember({ text: 'Wrap Zanzibar calls in retryCall' });
    const log = () => readFileSync(join(storeFolder, 'mentions.log'), 'utf8');
    assert.ok(log().includes(id));
    assert.doesNotMatch(log(), /zanzibar|retryCall/i);
    await engine.purge({ ids: [id] });
    assert.ok(!log().includes(id));
  });
});
