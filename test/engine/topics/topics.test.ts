import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findTopics } from '../../../src/search/topics/find-topics';
import { tellingWords } from '../../../src/search/topics/words';
import { setUp } from '../../support/engine';
import { hostsFor } from '../../support/hosts';
import { setUpHooks } from '../hooks/support';

const SUBJECTS = {
  invoice: [
    'An invoice is numbered when it is sent.',
    'Refunds create a credit note against the invoice.',
    'Tax is rounded once for each invoice line.',
    'Overdue invoices get a reminder after ten days.',
    'A paid invoice is locked.',
  ],
  zebrafish: [
    'The Zebrafish cluster has three nodes.',
    'Drain a node before upgrading Zebrafish.',
    'Pods on Zebrafish need memory limits.',
    'Zebrafish pulls images from the private registry.',
  ],
  buttons: [
    'Buttons have a visible focus ring.',
    'Icon buttons carry a label.',
    'Disabled buttons are grey.',
  ],
};
const ALL = Object.values(SUBJECTS).flat();
const bullets = (texts) => texts.map((text) => `- ${text}\n`).join('');

async function remember(engine, texts) {
  const ids = [];
  for (const text of texts) ids.push((await engine.remember({ text })).memory.id);
  return ids;
}

const outline = async (engine) =>
  (await engine.topics()).topics.map(({ name, ids, emerging }) => [name.split(',')[0], ids.length, emerging]);

const byWords = (memories, isEnglish = true) =>
  findTopics(
    memories.map((memory, id) => ({
      id,
      ...memory,
      words: tellingWords({ tags: [], ...memory }, isEnglish),
    })),
  );

describe('topics', () => {
  it('groups by meaning where no word is shared, the same in every process', async () => {
    const { engine, folder, home } = await setUp();
    const money = await remember(engine, [
      'Customers pay by credit card.',
      'A refund goes back to the bank account that was charged.',
      'Failed payments are billed again.',
    ]);
    const looks = await remember(engine, [
      'Headings use a bold serif font.',
      'Body text is dark grey on white.',
      'The typeface for captions is italic.',
    ]);
    assert.deepEqual((await engine.topics()).topics, []);
    const { topics, unembedded } = await engine.topics({ embed: {} });
    assert.equal(unembedded, 0);
    assert.deepEqual(topics.map(({ ids }) => ids).sort(), [money, looks].sort());
    assert.deepEqual(
      hostsFor(folder, home)
        .json('topics')
        .results.map(({ name, ids }) => [name, ids]),
      topics.map(({ name, ids }) => [name, ids]),
    );
  });

  it('groups by tags, and by words in other languages', () => {
    const tagged = ['Ask Legal', 'Ship Monday', 'Wear gloves', 'Paint twice'].map((text, index) => ({
      text,
      tags: [index < 2 ? 'go-live' : 'workshop'],
    }));
    assert.deepEqual(
      byWords(tagged).map(({ name, ids }) => [name, ids]),
      [
        ['go-live', [0, 1]],
        ['workshop', [2, 3]],
      ],
    );
    const texts = [
      ...['テストは毎晩実行する', 'テストには本物の時計を使わない', '遅いテストに印を付ける'],
      ...[
        'Die Rechnung wird nicht gelöscht',
        'Eine Rechnung ist nicht änderbar',
        'Die Rechnung hat eine Nummer',
      ],
    ];
    assert.deepEqual(
      byWords(
        texts.map((text) => ({ text })),
        false,
      ).map(({ name }) => name),
      ['テスト', 'rechnung'],
    );
  });

  it('finds a small new subject in a large store', () => {
    const old = Array.from({ length: 1_500 }, (_, n) => `area${'abcdefghij'[n % 10]} detail ${n}`);
    const fresh = Array.from({ length: 5 }, (_, n) => `Zebrafish cluster ${n}`);
    const found = byWords([...old, ...fresh].map((text) => ({ text })));
    assert.deepEqual(
      found.map(({ ids }) => ids.length),
      [...Array(10).fill(150), 5],
    );
  });

  it('calls a topic emerging for two weeks after it has grown, which an import is not', async () => {
    const { engine, folder, passDays } = await setUp({ 'AGENTS.md': bullets(ALL) });
    await engine.importFiles();
    const flags = async () => (await outline(engine)).map(([, , emerging]) => emerging);
    assert.deepEqual(await outline(engine), [
      ['invoice', 5, false],
      ['zebrafish', 4, false],
      ['buttons', 3, false],
    ]);
    await remember(engine, ['A draft invoice can be deleted.']);
    assert.deepEqual(await flags(), [true, false, false]);
    passDays(13);
    writeFileSync(join(folder, 'AGENTS.md'), bullets([...ALL, 'Zebrafish is backed up every night.']));
    assert.deepEqual(await flags(), [true, true, false]);
    passDays(2);
    assert.deepEqual(await flags(), [false, true, false]);
  });

  it('are in the brief after an import, where a hook takes them from the cache alone', async () => {
    const { engine, send, storeFolder } = await setUpHooks({ 'CLAUDE.md': bullets(ALL) });
    await engine.importFiles();
    const start = (session_id) => send('SessionStart', { source: 'startup', session_id });
    const said = await start('first');
    assert.match(said, /Remembered: 12 memories, all from instruction files.*\nTo ask: Use recall/);
    assert.match(
      said,
      /Largest topics: invoice \(5\); zebrafish.* \(4\); buttons \(3\)\nImported from: CLAUDE\.md/,
    );
    writeFileSync(join(storeFolder, 'topics.json'), '{"at":"2026","largest":[null]}');
    assert.doesNotMatch(await start('second'), /topics/);
    rmSync(join(storeFolder, 'topics.json'));
    assert.match((await engine.contextPack()).text, /Largest topics: invoice/);
  });

  it('leave no word of a purged memory in any file, and name nothing that is archived', async () => {
    const { engine, agent, send, home } = await setUpHooks({
      'CLAUDE.md': bullets([...ALL, 'Be kind to all.']),
    });
    await engine.importFiles();
    const idsOf = async (word) => (await engine.topics()).topics.find(({ name }) => name.includes(word)).ids;
    const [secret, buttons] = [await idsOf('zebrafish'), await idsOf('buttons')];
    for (const id of buttons) await engine.archive(id);
    assert.match(await send('SessionStart', { source: 'startup' }), /zebrafish.* \(4\)\nImported/);
    assert.match((await agent.contextPack()).text, /zebrafish/);
    await engine.purge({ ids: secret });
    const holders = readdirSync(home, { recursive: true, withFileTypes: true }).filter(
      (entry) =>
        entry.isFile() && /zebrafish/i.test(readFileSync(join(entry.parentPath, entry.name), 'latin1')),
    );
    assert.deepEqual(holders, []);
  });
});

describe('grouping by place', () => {
  it('goes by the folders of anchors, or by the source file', async () => {
    const { engine } = await setUp({
      'src/pay/card.ts': 'export const a = 1;\n',
      'AGENTS.md': bullets([ALL[0]]),
      'web/AGENTS.md': bullets([ALL[1]]),
    });
    await engine.importFiles();
    await engine.remember({ text: ALL[2], anchors: ['src/pay/card.ts', 'web/**/*.css'] });
    const sizes = async (by) => (await engine.groupsBy(by)).groups.map(({ name, ids }) => [name, ids.length]);
    assert.deepEqual(await sizes('folder'), [
      ['src/pay', 1],
      ['web', 2],
      [undefined, 1],
    ]);
    assert.deepEqual(await sizes('file'), [
      ['AGENTS.md', 1],
      ['web/AGENTS.md', 1],
      [undefined, 1],
    ]);
  });
});
