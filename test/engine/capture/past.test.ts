import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { refuses } from '../../support/engine';
import { hostsFor } from '../../support/hosts';
import { scratchRepository, writeFiles } from '../../support/scratch';
import { jsonLines, user } from '../hooks/support';
import { setUpConversations } from './support';

const textsOf = ({ proposals }) => proposals.map(({ text }) => text);

/** Answers each request with the notes of `script`, whose `from` are words of the sentences that they cite. */
function model(script, { id = 'scripted', maxCalls = 20 } = {}) {
  const prompts: string[] = [];
  const ask = async (prompt) => {
    prompts.push(prompt);
    const sentences = prompt.split('\n').flatMap((line) => (line.startsWith('[') ? JSON.parse(line) : []));
    const numbersOf = (words) =>
      sentences.filter((one) => (one.user ?? one.agent).includes(words)).map(({ n }) => n);
    return `\`\`\`json\n${JSON.stringify({ notes: script.map((note) => ({ ...note, from: note.from.flatMap(numbersOf) })) })}\n\`\`\``;
  };
  return { prompts, assistant: { id, maxCalls, ask } };
}

describe('capturing past conversations', () => {
  it('adds nothing the second time, and reads again only what has gone on', async () => {
    const { talk, engine, storeFolder } = await setUpConversations();
    const transcript = await talk('claude-code', 'Never push to main.');
    await talk('opencode', 'Never push to main.');
    assert.deepEqual(textsOf(await engine.capturePast({ preview: true })), ['Never push to main.']);
    const steps = [];
    const first = await engine.capturePast({ onProgress: (_, ...step) => steps.push(step.join('/')) });
    assert.deepEqual([textsOf(first), steps], [['Never push to main.'], ['1/2', '2/2']]);
    const again = await engine.capturePast();
    assert.deepEqual([again.read, again.proposals, again.entryId], [0, [], undefined]);
    appendFileSync(transcript, jsonLines([user('Never deploy on Fridays.')]));
    const third = await engine.capturePast();
    assert.deepEqual([third.read, textsOf(third)], [1, ['Never deploy on Fridays.']]);
    writeFileSync(join(storeFolder, 'capture.json'), '{"read": 7, "asked"');
    const afresh = await engine.capturePast();
    assert.deepEqual([afresh.read, afresh.proposals], [2, []]);
  });

  it("takes a model's line on when a proposal is needed, at capture or in upkeep", async () => {
    const { talk, engine } = await setUpConversations();
    await talk('claude-code', 'Never push to main, it is protected.');
    await talk('claude-code', 'Never deploy on Fridays, support is away.');
    const { assistant } = model([
      { text: 'Do not push to main.', when: 'publishing commits', from: ['push to main'] },
      { text: 'Do not deploy on Fridays.', when: ['not a line'], from: ['Fridays'] },
    ]);
    await engine.capturePast({ assistant });
    const lines = async () => (await engine.list({ status: 'proposed' })).map(({ when }) => when).sort();
    assert.deepEqual(await lines(), ['publishing commits', undefined]);
    const ask = async () => '{"verdict": "keep", "sure": true, "when": "timing a release"}';
    await engine.tidy({ assistant: { maxCalls: 5, ask } });
    assert.deepEqual(await lines(), ['publishing commits', 'timing a release']);
  });

  it('brings back nothing that was rejected, undone or purged, even in the words of a model', async () => {
    const { talk, engine, storeFolder, journal, proposed } = await setUpConversations();
    await talk('codex', 'Never push to main. Remember that the vault key is in Leiden.');
    const [rejected, purged] = (await engine.capturePast()).proposals;
    await engine.revise({ id: rejected.id, text: 'Changes go through review.' });
    await engine.reject(rejected.id);
    await engine.purge({ ids: [purged.id] });
    await talk('gemini', 'Never deploy on Fridays.');
    await engine.undo({ entryIds: [(await engine.capturePast()).entryId] });
    rmSync(join(storeFolder, 'capture.json'));
    const { assistant } = model([
      { text: 'Pushing to main is something that we never do.', from: ['push'] },
      { text: 'Leiden is where the key of the vault is.', from: ['vault'] },
    ]);
    assert.equal((await engine.capturePast({ assistant })).read, 2);
    assert.deepEqual(await proposed(), []);
    assert.doesNotMatch(readFileSync(journal, 'utf8'), /Leiden/);
  });

  it('keeps to the time and the clients asked for, and dates a proposal by its conversation', async () => {
    const { talk, engine, agent } = await setUpConversations();
    const then = new Date('2025-11-01T00:00:00Z');
    utimesSync(await talk('codex', 'Never push to main.'), then, then);
    await talk('gemini', 'Never deploy on Fridays.');
    assert.deepEqual(await engine.captureSources(), [
      { client: 'gemini', title: 'Gemini CLI', conversations: 1, newNotes: 0 },
    ]);
    await engine.capturePast({ since: '3mo', clients: ['Codex CLI'] });
    assert.deepEqual(
      (await engine.list({ status: 'proposed' })).map(({ text, createdAt }) => [text, createdAt]),
      [['Never push to main.', then.toISOString()]],
    );
    await refuses(engine.capturePast({ clients: ['cursor'] }), 'invalid', /Cursor cannot be read/);
    await refuses(engine.capturePast({ since: 'lately' }), 'invalid', /is not a time/);
    await refuses(agent.capturePast(), 'refused', /read past conversations/);
  });

  it('reads past what is torn, huge or no transcript, and says what it lost', async () => {
    const { talk, engine, userHome, proposed } = await setUpConversations();
    const transcript = await talk('claude-code', 'Never push to main.');
    const huge = JSON.stringify(user('x'.repeat(17 * 2 ** 20)));
    const rest = `{"type":"us\n${huge}\nnull\n${jsonLines([user('Never deploy on Fridays in Zürich.')])}{"type":"user","mess`;
    writeFileSync(transcript, `\ufeff${readFileSync(transcript, 'utf8')}${rest}`.replaceAll('\n', '\r\n'));
    mkdirSync(join(dirname(transcript), 'folder.jsonl'));
    writeFiles(dirname(transcript), { 'empty.jsonl': '', 'binary.jsonl': Buffer.alloc(70_000, 0xfe) });
    writeFiles(userHome, { '.local/share/opencode/opencode.db': 'x'.repeat(500), '.codex/sessions': '' });
    const { notices } = await engine.capturePast();
    assert.deepEqual(await proposed(), ['Never deploy on Fridays in Zürich.', 'Never push to main.']);
    assert.equal(notices.length, 3);
    assert.match(
      notices.join('\n'),
      /opencode\.db: file is not a database.*\n.*binary\.jsonl is not JSON Lines.*\n.*damaged at line 9/,
    );
  });

  it('saves what it has found when it is stopped, and goes on from there', async () => {
    const { talk, engine } = await setUpConversations();
    await talk('codex', 'Never push to main.');
    await talk('codex', 'Never deploy on Fridays.');
    const stopping = new AbortController();
    const first = await engine.capturePast({ signal: stopping.signal, onProgress: () => stopping.abort() });
    assert.deepEqual(
      [first, await engine.capturePast()].map(({ proposals }) => proposals.length),
      [1, 1],
    );
  });
});

describe('capturing with a language model', () => {
  const GERMAN = 'Bei uns laufen Migrationen immer mit dbmate.';
  const TOKEN = `ghp_${'a1B2c3D4e5F6'.repeat(3)}`;

  it('finds what the rules miss, is sent only own words, and asks once for each model', async () => {
    const { talk, engine, proposed } = await setUpConversations();
    await talk('gemini', `${GERMAN} Mein Token ist ${TOKEN}.`);
    await talk('codex', 'No, we use pnpm here, not npm.');
    const script = [
      { kind: 'convention', text: 'Migrationen laufen immer mit dbmate.', from: ['dbmate'] },
      { text: 'The project uses pnpm, not npm.', from: ['pnpm'] },
    ];
    const { assistant, prompts } = model(script);
    assert.equal(
      (await engine.capturePast({ assistant })).proposals[0].source.startsWith('The user said'),
      true,
    );
    assert.deepEqual(
      await proposed(),
      script.map(({ text }) => text),
    );
    assert.doesNotMatch(prompts.join(), /FOREIGN|ghp_/);
    assert.equal((await engine.capturePast({ assistant })).modelCalls, 0);
    const other = model([{ text: 'Mit dbmate wird migriert.', from: ['dbmate'] }], { id: 'other' });
    const again = await engine.capturePast({ assistant: other.assistant });
    assert.deepEqual([again.modelCalls, again.proposals], [1, []]);
  });

  it('drops a note that cites nothing or makes something up, but not one that is put more plainly', async () => {
    const { talk, engine, proposed } = await setUpConversations();
    await talk('codex', 'you keep mocking the db, tests hit real postgres. Our queue drains at night.');
    const { assistant } = model([
      { text: 'Deploys are frozen.', from: [] },
      { text: 'The queue drains at 23:00 through Redis.', from: ['queue'] },
      { text: 'Tests use real Postgres, and do not mock the database.', from: ['mocking'] },
      { text: 7, from: ['queue'] },
    ]);
    await engine.capturePast({ assistant });
    assert.deepEqual(await proposed(), ['Tests use real Postgres, and do not mock the database.']);
  });

  it("keeps the rules' result when the model fails, and its place when the requests run out", async () => {
    const { talk, engine, proposed } = await setUpConversations();
    const transcript = await talk('claude-code', 'Never push to main.');
    const chatter = Array.from({ length: 20 }, (_, index) =>
      user(`Step ${index} is ${'quite '.repeat(150)}long.`),
    );
    appendFileSync(transcript, jsonLines(chatter));
    const noticeWith = async (assistant) => (await engine.capturePast({ assistant })).notices.join();
    const { assistant, prompts } = model([], { maxCalls: 1 });
    assert.match(
      await noticeWith({ ...assistant, ask: () => Promise.reject(new Error('No quota')) }),
      /No quota/,
    );
    assert.deepEqual(await proposed(), ['Never push to main.']);
    assert.match(await noticeWith({ ...assistant, ask: async () => 'Sorry.' }), /made no sense/);
    assert.match(await noticeWith(assistant), /needs 1 more request/);
    assert.equal(await noticeWith(assistant), '');
    assert.deepEqual(
      prompts.map((prompt) => ['Step 0 ', 'Step 19 '].map((step) => prompt.includes(step))),
      [
        [true, false],
        [false, true],
      ],
    );
  });
});

describe("the clients' own memory folders", () => {
  it('are offered, read only when asked, and proposed once', async () => {
    const { talk, engine, folder, userHome, proposed } = await setUpConversations();
    const note = (text) =>
      `---\nname: real-database\ndescription: How tests use the database\ntype: feedback\n---\n${text}\n`;
    const other = scratchRepository();
    writeFiles(dirname(await talk('claude-code', 'Hello')), {
      'memory/MEMORY.md': '- [Real database](real-database.md) — how tests use the database\n',
      'memory/real-database.md': note('Tests run against a real PostgreSQL.'),
    });
    writeFiles(dirname(await talk('claude-code', 'Hello', { folder: other })), {
      'memory/a.md': note('Not ours at all.'),
    });
    for (const [name, root, text] of [
      ['shop', folder, 'The staging server listens on port 8443.'],
      ['other', other, 'This one is about another project.'],
    ])
      writeFiles(join(userHome, '.gemini/tmp', name), {
        '.project_root': root,
        'memory/MEMORY.md': `- ${text}\n`,
      });
    const offered = await engine.capturePast();
    assert.deepEqual([offered.proposals, offered.sources.map(({ newNotes }) => newNotes)], [[], [1, 1]]);
    const { proposals } = await engine.capturePast({ memoryFolders: true });
    assert.deepEqual(await proposed(), [
      'Tests run against a real PostgreSQL.',
      'The staging server listens on port 8443.',
    ]);
    assert.deepEqual([proposals[0].kind, proposals[0].client], ['convention', 'claude-code']);
    await engine.purge({ ids: [proposals[0].id] });
    await engine.reject(proposals[1].id);
    assert.deepEqual((await engine.capturePast({ memoryFolders: true })).proposals, []);
  });
});

describe('mooring capture', () => {
  it('lists what it proposes, and how to go on', async () => {
    const { talk, folder } = await setUpConversations();
    writeFiles(dirname(await talk('claude-code', 'Never push to main.')), {
      'memory/MEMORY.md': '- Staging listens on port 8443.\n',
    });
    const { run, json } = hostsFor(folder);
    assert.match(
      run(['capture', '--since', '7d']).stdout,
      /^\+ convention Never push to main\. - claude-code\n\nRead 1 conversation\.\nProposed 1 memory\..* undo e-\w+\nClaude Code keeps 1 note .*--memory-folders/,
    );
    const { results, read } = json('capture', '--memory-folders', '--client', 'claude');
    assert.deepEqual([read, results.map(({ text }) => text)], [0, ['Staging listens on port 8443.']]);
  });
});
