import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeInspection } from '../../../src/tools/replies';
import { found, refuses, setUp } from '../../support/engine';
import { scratchFolder, scratchRepository } from '../../support/scratch';

const text = 'Prices are stored as whole cents.';
const when = 'rounding money in an invoice';

describe('when a memory will be needed', () => {
  it('finds the memory, and is shown only on inspection', async () => {
    const { agent } = await setUp();
    const { id } = await agent.remember({ text, when });
    assert.deepEqual(await found(agent, 'invoice rounding'), [id]);
    const pack = await agent.contextPack({ task: 'prices in whole cents' });
    assert.deepEqual([pack.text.includes(text), pack.text.includes(when)], [true, false]);
    const inspection = await agent.inspect(id);
    assert.match(describeInspection(inspection, new Date()), /when: rounding money/);
  });

  it('is one line, redacted and limited', async () => {
    const { agent, journal } = await setUp();
    const { memory } = await agent.remember({
      text,
      when: 'using\nhttps://bot:s3cr3tpassw0rd@example.invalid',
    });
    assert.match(memory.when ?? '', /^using https/);
    assert.doesNotMatch(readFileSync(journal, 'utf8'), /s3cr3t/);
    await refuses(agent.remember({ text, when: 'x'.repeat(301) }), 'invalid', /"when" line has 301/);
  });

  it('is added by a repeat, which never replaces it', async () => {
    const { agent } = await setUp();
    const { id } = await agent.remember({ text });
    const first = await agent.remember({ text, when });
    const second = await agent.remember({ text, when: 'adding up totals' });
    assert.deepEqual([first.id, first.outcome, second.id, second.memory.when], [id, 'existing', id, when]);
    assert.match(second.notices.join(), /keeps its own "when" line/);
  });

  it("waits for review when it is an agent's addition to an approved memory", async () => {
    const { engine, agent } = await setUp();
    const { id } = await engine.remember({ text });
    const { outcome, memory } = await agent.revise({ id, when });
    assert.deepEqual([outcome, memory.when, memory.review], ['pending', undefined, 'approved']);
    assert.equal((await engine.approve(id)).when, when);
  });

  it('outlasts a new text, with a remark if that is about something else', async () => {
    const { agent } = await setUp();
    const { id } = await agent.remember({ text, when });
    const corrected = await agent.revise({ id, text: 'Prices are stored as whole pence.' });
    assert.deepEqual([corrected.memory.when, corrected.notices], [when, []]);
    const rewritten = await agent.revise({ id, text: 'Staging restarts every night.' });
    assert.match(rewritten.notices.join(), /keeps its "when" line/);
    assert.equal((await agent.revise({ id, when: '' })).memory.when, undefined);
  });

  it('has no part in standing', async () => {
    const { agent, folder } = await setUp({ 'src/tax.ts': 'export const RATE = 19;\n' });
    const { id } = await agent.remember({ text, when: 'changing `RATE = 19` in src/tax.ts' });
    writeFileSync(join(folder, 'src/tax.ts'), 'export const OTHER = 7;\n');
    const { standing, anchors } = await agent.show(id);
    assert.deepEqual([standing, anchors], ['unchecked', []]);
  });

  it('neither makes nor hides a repeat, and is merged within its limit', async () => {
    const { engine, agent } = await setUp();
    const long = `${when} ${'or a refund '.repeat(22)}`.trim();
    await agent.remember({ text, when });
    await agent.remember({ text: text.toLowerCase(), when: long });
    await agent.remember({ text: text.slice(0, -1), when: 'never adding up totals' });
    await agent.remember({ text: 'Staging restarts every night.', when });
    await engine.tidy();
    const lines = (await engine.list()).map((memory) => memory.when?.split(' / ').sort());
    assert.deepEqual(lines.sort(), [['never adding up totals', when], [when]]);
    assert.deepEqual(await engine.review({ types: ['merge', 'conflict'] }), []);
  });

  it('goes into the shared file, and follows an edit there', async () => {
    const { engine, folder } = await setUp({}, scratchRepository({ 'README.md': 'A shop.\n' }));
    const { id } = await engine.remember({ text, when });
    await engine.share(id);
    const [name] = readdirSync(join(folder, '.mooring')).filter((file) => file.includes(id.slice(2)));
    const path = join(folder, '.mooring', name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(`when: ${when}`, 'when: fixing bug #12'));
    assert.equal((await engine.show(id)).when, 'fixing bug #12');
    writeFileSync(path, `---\nid: ${id}\nwhen:\n  - billing\n  - refunds\n---\n${text}\n`);
    assert.equal((await engine.show(id)).when, 'billing refunds');
  });

  for (const format of ['markdown', 'jsonl'] as const) {
    it(`comes back from an export as ${format}`, async () => {
      const [{ engine }, { engine: other }] = [await setUp(), await setUp()];
      await engine.remember({ text, when });
      const path = join(scratchFolder(), format === 'jsonl' ? 'all.jsonl' : 'pages');
      await engine.exportTo({ path, format });
      await other.importFiles({ paths: [path] });
      assert.deepEqual(
        (await other.list()).map((memory) => memory.when),
        [when],
      );
    });
  }

  it('is undone and purged', async () => {
    const { engine, journal } = await setUp();
    const { id } = await engine.remember({ text, when });
    await engine.revise({ id, when: 'adding up totals' });
    await engine.undo();
    assert.equal((await engine.show(id)).when, when);
    await engine.purge({ ids: [id] });
    assert.doesNotMatch(readFileSync(journal, 'utf8'), /invoice|totals/);
  });
});
