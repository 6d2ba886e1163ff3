import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { boardToMarkdown } from '../../../src/core/board/markdown';
import { formatAnchor } from '../../../src/core/memory/anchor';
import { describeBoard } from '../../../src/tools/board-reply';
import { open, refuses, setUp } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const TOKEN = `ghp_${'a1B2c3'.repeat(6)}`;
const retry = ({ attempts = 3, extra = '' } = {}) => `export function retry(send) {
  for (let attempt = 0; attempt < ${attempts}; attempt++) {
    if (send()) return true;${extra}
  }
  return false;
}
`;
const LOGGING = { extra: '\n    log(attempt);' };
const TRIED = { text: 'Charges are tried three times.', anchors: ['src/retry.ts#retry'] };
const GENERATE = 'Run `tools/gen.sh` after changing the schema.';

async function project(files = {}) {
  const folder = scratchRepository({
    'src/retry.ts': retry(),
    'tools/gen.sh': 'echo generating the client\n',
    'tools/seed.sh': 'psql < rows.sql\n',
    ...files,
  });
  const setting = await setUp({}, folder);
  return {
    ...setting,
    edit: (code) => writeFiles(folder, { 'src/retry.ts': retry(code) }),
    rename() {
      git(folder, 'mv', 'tools/gen.sh', 'tools/generate.sh');
      commitAll(folder);
    },
  };
}

const pressing = (engine) => engine.review({ types: ['drifted', 'doubted'] });

describe('correcting an outdated memory', () => {
  it('offers the corrected text, and accepts it with its anchors in one step that can be undone', async () => {
    const { engine, agent, rename } = await project();
    const { id } = await engine.remember({ text: GENERATE });
    rename();
    const [{ findings, correction }] = await pressing(engine);
    assert.match(findings[0].message, /became `tools\/generate.sh`/);
    const text = GENERATE.replace('gen.sh', 'generate.sh');
    assert.deepEqual(correction, { text, by: 'rules', isPartial: false });
    await refuses(agent.correct({ id, text }), 'refused', /Only a person/);
    await refuses(engine.correct({ id, text: 'Something else.' }), 'refused', /changed meanwhile/);

    const { entryIds } = await engine.correct({ id, text });
    const after = await engine.show(id);
    assert.deepEqual(
      [after.text, after.standing, after.freshness, after.anchors.map(formatAnchor)],
      [text, 'holds', 'fresh', ['tools/generate.sh']],
    );
    await engine.undo({ entryIds });
    assert.deepEqual((await pressing(engine))[0].correction, correction);
  });

  it('never applies a correction by approving', async () => {
    const { engine, rename } = await project();
    const { id } = await engine.remember({ text: GENERATE });
    rename();
    await engine.triage((await pressing(engine)).map((item) => ({ item, choice: 'approve' })));
    assert.equal((await engine.show(id)).text, GENERATE);
  });

  it('does not vouch for a name that the correction leaves wrong', async () => {
    const { engine, folder, rename } = await project();
    const { id } = await engine.remember({ text: 'Run `tools/gen.sh`, then `tools/seed.sh`.' });
    rmSync(join(folder, 'tools/seed.sh'));
    rename();
    const [{ correction }] = await pressing(engine);
    assert.equal(correction.isPartial, true);
    assert.match((await engine.correct({ id, text: correction.text })).notices.join(), /still outdated/);
    const { findings, anchors } = await engine.show(id);
    assert.deepEqual(
      findings.map(({ mention }) => mention),
      ['tools/seed.sh'],
    );
    assert.deepEqual(anchors.map(formatAnchor), ['tools/generate.sh']);
  });

  it('does not vouch for a change in the code that the correction is not about', async () => {
    const { engine, edit, rename } = await project();
    const { id } = await engine.remember({ ...TRIED, text: `${TRIED.text} ${GENERATE}` });
    edit({ attempts: 5 });
    rename();
    await engine.correct({ id, text: (await pressing(engine))[0].correction.text });
    const [{ findings, correction }] = await pressing(engine);
    assert.deepEqual([findings.map(({ anchorIndex }) => anchorIndex), correction], [[0], undefined]);
  });

  it('settles a constant together with the anchor on it', async () => {
    const { engine, folder } = await project({ 'src/limits.ts': 'export const MAX_UPLOADS = 3;\n' });
    const { id } = await engine.remember({
      text: '`MAX_UPLOADS` is 3.',
      anchors: ['src/limits.ts#MAX_UPLOADS'],
    });
    writeFiles(folder, { 'src/limits.ts': 'export const MAX_UPLOADS = 5;\n' });
    await engine.correct({ id, text: '`MAX_UPLOADS` is 5.' });
    assert.equal((await engine.show(id)).standing, 'holds');
  });

  it('sends the reader of an imported memory to its line', async () => {
    const { engine, folder, rename } = await project({
      'AGENTS.md': `# Rules\n\nThe client is generated.\n${GENERATE}\n`,
    });
    await engine.importFiles({ paths: [join(folder, 'AGENTS.md')] });
    rename();
    const [{ ids, sourceLine, correction }] = await pressing(engine);
    assert.deepEqual([sourceLine.path, sourceLine.line], ['AGENTS.md', 4]);
    await refuses(engine.correct({ id: ids[0], text: correction.text }), 'refused', /AGENTS.md:4/);
  });

  it('says on the board what is outdated, and of an edit only the word', async () => {
    const { engine, edit, rename } = await project();
    await engine.remember({ kind: 'claim', ...TRIED });
    await engine.remember({
      kind: 'evidence',
      text: 'It passes `tools/gen.sh`.',
      anchors: ['tools/seed.sh'],
    });
    await engine.remember({ kind: 'action', text: GENERATE });
    await engine.remember({ kind: 'evidence', text: 'A figure', links: ['derived_from:ACT-001'] });
    edit(LOGGING);
    rename();
    const board = await engine.board();
    const stale = board.findings
      .filter(({ rule }) => rule === 'stale-evidence')
      .map(({ message }) => message);
    assert.match(stale[0], /^EVD-001 is stale: `tools\/gen.sh` became `tools\/generate.sh` in \w+\.$/);
    assert.equal(stale[1], 'EVD-002 is stale: it rests on ACT-001, which is outdated.');
    assert.deepEqual([board.cards[0].anchorNotes, board.cards[0].warnings], [['edited'], []]);
    const reply = describeBoard(board);
    assert.match(reply, /\(CLM-001, claim, active, edited\)/);
    assert.match(reply, /\(ACT-001, action, todo, outdated\)[\s\S]*suggested text: Run `tools\/generate.sh`/);
    assert.match(
      boardToMarkdown(board),
      /todo \(outdated\)[\s\S]*## Outdated\n\n- EVD-001: `tools\/gen.sh` became/,
    );
    edit({ attempts: 5 });
    assert.match(
      describeBoard(await engine.board()),
      /warning: src\/retry.ts#retry has changed.*\n.*- for.*\n.*\+ for/,
    );
  });
});

describe("a language model's advice on a change", () => {
  const FALSE = { verdict: 'outdated', sure: true, reason: 'It is five now.' };
  const FIVE = 'Charges are tried five times.';

  async function advise(engine, answer, more = {}) {
    const prompts = [];
    const ask = async (prompt) => {
      prompts.push(prompt);
      return JSON.stringify(typeof answer === 'function' ? await answer() : answer);
    };
    await engine.tidy({ assistant: { maxCalls: 10, ask, ...more } });
    return prompts;
  }

  it('gets the statement, the findings and the redacted diff as data, and changes nothing', async () => {
    const { engine, edit, journal } = await project();
    const { id, memory } = await engine.remember(TRIED);
    await engine.remember({ text: GENERATE });
    edit({ attempts: 5, extra: `\n    sign('${TOKEN}');` });
    const prompts = await advise(engine, { ...FALSE, reason: `See ${TOKEN}.`, draft: FIVE });
    assert.equal(prompts.length, 1);
    const { note, findings, diff } = JSON.parse(prompts[0].split('\n').at(-1));
    assert.deepEqual([note, findings.length], [TRIED.text, 1]);
    assert.match(diff, /^-.*attempt < 3.*\n[\s\S]*^\+.*attempt < 5/m);
    assert.ok(!(prompts[0] + readFileSync(journal, 'utf8')).includes(TOKEN));

    const { standing, updatedAt, advice, correction } = await engine.inspect(id);
    assert.deepEqual([standing, updatedAt], ['outdated', memory.updatedAt]);
    assert.match(advice.opinion, /says that it is no longer true/);
    assert.deepEqual(correction, { text: FIVE, by: 'model', isPartial: false });
    await engine.correct({ id, text: FIVE });
    assert.equal((await engine.show(id)).standing, 'holds');
  });

  it('leaves an outdated memory in the queue when it is sure that it holds', async () => {
    const { engine, edit } = await project();
    await engine.remember(TRIED);
    edit({ attempts: 5 });
    await advise(engine, { verdict: 'holds', sure: true, draft: FIVE });
    const [{ type, advice, correction }] = await pressing(engine);
    assert.deepEqual([type, correction], ['drifted', undefined]);
    assert.match(advice.opinion, /still true/);
  });

  it('is paid for once for each text and state of the code, and holds for no other', async () => {
    const { engine, folder, home, edit } = await project();
    const { id } = await engine.remember(TRIED);
    const other = join(scratchFolder(), 'side');
    git(folder, 'worktree', 'add', '-q', '-b', 'side', other);
    writeFiles(other, { 'src/retry.ts': retry({ attempts: 7 }) });
    const side = await open({ home, folder: other });
    edit({ attempts: 5 });
    assert.equal((await advise(engine, FALSE)).length, 1);
    assert.equal((await side.inspect(id)).advice, undefined);
    assert.equal((await advise(side, 'nonsense')).length, 1);

    writeFiles(folder, { 'src/retry.ts': `export const other = 1;\n\n${retry({ attempts: 5 })}` });
    commitAll(folder);
    assert.deepEqual([await advise(engine, FALSE), await advise(side, FALSE)], [[], []]);
    assert.ok((await engine.inspect(id)).advice);
    await engine.revise({ id, title: 'Retries' });
    assert.equal((await engine.inspect(id)).advice, undefined);
  });

  it('brings an edited memory to a person only when it is sure that it is false', async () => {
    const { engine, edit } = await project();
    const { id } = await engine.remember(TRIED);
    const answers = [{ ...FALSE, sure: false }, { ...FALSE, verdict: 'holds' }, FALSE];
    for (const [index, answer] of answers.entries()) {
      edit({ extra: `\n    log${'!'.repeat(index)}(attempt);` });
      assert.deepEqual(await pressing(engine), []);
      assert.equal((await advise(engine, answer)).length, 1);
      assert.equal((await engine.show(id)).standing, 'edited');
      assert.equal((await pressing(engine)).length, answer === FALSE ? 1 : 0);
    }
    const [item] = await pressing(engine);
    assert.match(`${item.type}: ${item.why}`, /^doubted: .*It is five now/);
    await engine.triage([{ item, choice: 'approve' }]);
    assert.deepEqual([await pressing(engine), await advise(engine, FALSE)], [[], []]);
  });

  for (const [fault, draft] of Object.entries({
    'invents a number': 'Charges to Stripe are tried nine times.',
    'invents a name': 'Charges to Stripe are tried five times by `backoffLoop`.',
    'drops a name that the change did not touch': FIVE,
  })) {
    it(`offers no text that ${fault}`, async () => {
      const { engine, edit } = await project();
      await engine.remember({ ...TRIED, text: 'Charges to Stripe are tried three times.' });
      edit({ attempts: 5 });
      await advise(engine, { ...FALSE, draft });
      const [{ advice, correction }] = await pressing(engine);
      assert.deepEqual([advice.isSurelyFalse, correction], [true, undefined]);
    });
  }

  it("prefers the rules' correction, asks about the outdated first, and only with consent", async () => {
    const { engine, edit, rename } = await project();
    await engine.remember(TRIED);
    await engine.remember({ text: GENERATE });
    edit(LOGGING);
    rename();
    assert.deepEqual(await advise(engine, FALSE, { isKeptFromCode: true }), []);
    const prompts = await advise(engine, { ...FALSE, draft: 'Run `tools/generate.sh`.' }, { maxCalls: 1 });
    assert.match(prompts.join(), /became `tools\/generate.sh`/);
    assert.deepEqual(
      (await pressing(engine)).map(({ correction }) => correction.by),
      ['rules'],
    );
  });

  it('is purged with its memory, also when that happens while the model thinks', async () => {
    const { engine, edit, journal } = await project();
    const { id } = await engine.remember(TRIED);
    edit({ attempts: 5 });
    await advise(engine, { ...FALSE, draft: FIVE });
    edit({ attempts: 5, ...LOGGING });
    await advise(engine, async () => {
      await engine.purge({ ids: [id] });
      return { ...FALSE, draft: FIVE };
    });
    assert.doesNotMatch(readFileSync(journal, 'utf8'), /Charges/);
  });
});
