import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describeProblems } from '../../../src/engine/import-export/summary';
import { setUp, textsIn } from '../../support/engine';
import { hostsFor } from '../../support/hosts';
import { fixture, imported, sampleProject } from './support';

const RULES = { 'CLAUDE.md': fixture('CLAUDE.md') };

describe('importing again', () => {
  it('adds nothing, and a dry run saves nothing', async () => {
    const { engine } = await setUp({}, sampleProject());
    const preview = await engine.importFiles({ preview: true });
    assert.deepEqual(await textsIn(engine), []);
    assert.equal((await engine.importFiles()).added, preview.added);
    const again = await engine.importFiles();
    assert.deepEqual([again.unchanged, again.entryIds], [preview.added, []]);
  });

  it('follows only the edited rule, whatever the line ends', async () => {
    const lines = [
      '# Rules',
      '',
      '- Never commit to the main branch.',
      '- Always sign your release tags.',
      '',
    ];
    for (const end of ['\r\n', '\r', '\r\r\n']) {
      const { engine, edit } = await imported({ 'AGENTS.md': lines.join(end) });
      edit('AGENTS.md', 'Always', 'Never');
      const [{ memoryCount }] = await engine.timeline();
      assert.deepEqual(
        [memoryCount, ...(await engine.verify()).map(({ text, freshness }) => `${freshness}: ${text}`)],
        [1, 'fresh: Never commit to the main branch.', 'fresh: Never sign your release tags.'],
        JSON.stringify(end),
      );
    }
  });

  it('is one action, which can be undone and done again', async () => {
    const { engine, all } = await imported();
    const standing = async () => (await all()).map(({ id, status, links }) => [id, status, links]);
    const before = await standing();
    await engine.undo();
    assert.deepEqual(await textsIn(engine), []);
    assert.equal((await engine.importFiles()).added, before.length);
    assert.deepEqual(await standing(), before);
  });

  it('reports an edited bullet as updated, also after a read has shown it', async () => {
    const { engine, edit, saying } = await imported(RULES);
    const { id } = await saying('refund');
    const drifted = async () =>
      (await engine.verify()).filter(({ freshness }) => freshness !== 'fresh').map((memory) => memory.id);
    edit('CLAUDE.md', 'A refund above 500', 'Any refund above 900');
    assert.deepEqual([await drifted(), (await saying('above 900')).id], [[], id]);
    const { updated, added } = await engine.importFiles();
    assert.deepEqual([updated, added, (await saying('above 900')).id], [1, 0, id]);
    assert.deepEqual(await drifted(), []);
  });

  it('archives what left the file, and restores it when it returns', async () => {
    const { engine, edit, saying } = await imported(RULES);
    const bullet = '- Round half to even when a fee is split.\n';
    edit('CLAUDE.md', bullet, '');
    await engine.importFiles();
    assert.equal((await saying('Round half')).status, 'archived');
    edit('CLAUDE.md', '- Prices', `${bullet}- Prices`);
    assert.equal((await engine.importFiles()).added, 0);
    assert.equal((await saying('Round half')).status, 'active');
  });

  it("keeps the user's edits, tags, archivings and purges", async () => {
    const { engine, edit, saying } = await imported(RULES);
    await engine.revise({ id: (await saying('refund')).id, text: 'Refunds need the treasurer.' });
    await engine.revise({ id: (await saying('Node 20')).id, tags: ['runtime'] });
    await engine.archive((await saying('Round half')).id);
    await engine.purge({ ids: [(await saying('whole cents')).id] });
    edit('CLAUDE.md', '500', '900');
    edit('CLAUDE.md', 'Node 20', 'Node 22');
    const report = await engine.importFiles();
    assert.deepEqual([report.added, report.updated, report.kept], [0, 1, 2]);
    assert.match(report.files.flatMap(describeProblems).join(), /was archived here.*keeps your text, though/);
    assert.deepEqual((await saying('Node 22')).tags, ['runtime']);
    assert.equal((await saying('treasurer')).status, 'active');
    assert.equal((await saying('Round half')).status, 'archived');
    assert.equal(await saying('whole cents'), undefined);
  });

  it('follows a renamed file, and takes a copy once', async () => {
    const { engine, folder, report, all } = await imported({ ...RULES, 'GEMINI.md': RULES['CLAUDE.md'] });
    assert.deepEqual([report.added, report.repeated], [5, 5]);
    renameSync(join(folder, 'CLAUDE.md'), join(folder, 'AGENTS.md'));
    assert.equal((await engine.importFiles()).added, 0);
    assert.deepEqual([...new Set((await all()).map(({ anchors }) => anchors[0].path))], ['AGENTS.md']);
  });

  it('works from the command line', () => {
    const [source, target] = [hostsFor(sampleProject()), hostsFor()];
    assert.match(source.run(['import']).stdout, /CLAUDE.md \(instructions\): 5 new/);
    const file = join(target.folder, 'all.jsonl');
    const { memories } = source.json('export', '--out', file);
    assert.equal(target.json('import', file).added, memories);
    assert.equal(target.run(['import', 'absent.md']).status, 1);
  });
});
