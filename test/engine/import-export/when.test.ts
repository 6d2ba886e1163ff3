import assert from 'node:assert/strict';
import { imported } from './support';

const RULE = '.cursor/rules/money.mdc';
const rule = (description) => `---\ndescription: ${description}\n---\n\nStore prices as whole cents.\n`;

describe('importing when a memory will be needed', () => {
  it('takes the description of a rule, skill or note, unless that adds nothing', async () => {
    const skill = `${'Builds and signs the installers. '.repeat(10)}Use when cutting a release.`;
    const files = {
      [RULE]: rule('>\n  Apply when\n  handling money'),
      '.cursor/rules/blank.mdc': '---\ndescription: \n---\n\nNever commit generated files.\n',
      'skills/ship/SKILL.md': `---\nname: ship\ndescription: ${skill}\n---\n\nTag the commit before building.\n`,
      'skills/db/SKILL.md':
        '---\ndescription: Databases\nwhen_to_use: A migration fails\n---\n\nRoll back first.\n',
      'docs/memory/a.md':
        '---\nname: Slow tests\ndescription: CI times out\n---\n\nShard the suite by file.\n',
      'docs/memory/b.md':
        '---\nname: db_tx\ndescription: Wrap writes\n---\n\nUse one transaction a request.\n',
    };
    const { all } = await imported(files, { paths: Object.keys(files) });
    assert.deepEqual(Object.fromEntries((await all()).map(({ source, when }) => [source, when])), {
      [RULE]: 'Apply when handling money',
      '.cursor/rules/blank.mdc': undefined,
      'skills/ship/SKILL.md': 'Use when cutting a release.',
      'skills/db/SKILL.md': 'A migration fails',
      'docs/memory/a.md': 'CI times out',
      'docs/memory/b.md': undefined,
    });
  });

  it('gives it to a memory that was imported without one, and changes nothing else', async () => {
    const { engine, saying, edit } = await imported({ [RULE]: rule('') });
    const { id, review, confirmedAt, anchors } = await saying('whole cents');
    edit(RULE, 'description: ', 'description: Handling money');
    assert.equal((await saying('whole cents')).when, 'Handling money');
    await engine.importFiles({});
    const now = await saying('whole cents');
    assert.deepEqual(
      [now.id, now.review, now.confirmedAt, now.anchors, now.when],
      [id, review, confirmedAt, anchors, 'Handling money'],
    );
  });

  it("keeps the user's own line, without holding up the file's new text", async () => {
    const { engine, saying, edit } = await imported({ [RULE]: rule('Handling money') });
    const { id } = await saying('whole cents');
    await engine.revise({ id, when: 'rounding an invoice' });
    edit(RULE, /Handling money([\s\S]*)cents/, 'Payments$1pence');
    const { files } = await engine.importFiles({});
    const { when, text, freshness } = await engine.show(id);
    assert.deepEqual([when, freshness, files[0].problems], ['rounding an invoice', 'fresh', []]);
    assert.match(text, /whole pence/);
  });
});
