import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuses, setUp } from '../../support/engine';
import { scratchRepository } from '../../support/scratch';

const notesIn = (prompt) =>
  prompt
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

const answerTo = (prompt, lineFor: (note: string) => unknown = (note) => `asking about ${note}`) =>
  JSON.stringify({ lines: notesIn(prompt).map(({ n, note }) => ({ n, when: lineFor(note) })) });

const assistant = { maxCalls: 5, ask: async (prompt) => answerTo(prompt) };
const linesIn = async (engine) =>
  Object.fromEntries((await engine.list()).flatMap(({ text, when }) => (when ? [[text, when]] : [])));

describe('having a language model say when memories are needed', () => {
  it('changes nothing but the line, and is undone in one step', async () => {
    const { engine, agent, folder, passDays } = await setUp({ 'limit.ts': 'export const LIMIT = 3;\n' });
    const ids = [
      (await engine.remember({ text: '`LIMIT` is 3.', anchors: ['limit.ts'] })).id,
      (await agent.remember({ text: 'Staging restarts every night.' })).id,
    ];
    writeFileSync(join(folder, 'limit.ts'), 'export const LIMIT = 4;\n');
    passDays(30);
    const state = async () =>
      (await Promise.all(ids.map((id) => engine.show(id)))).map(({ when: _, ...rest }) => rest);
    const [before, queue] = [await state(), await engine.reviewCounts()];
    assert.equal((await engine.addWhen({ assistant })).added, 2);
    assert.equal((await engine.show(ids[0])).when, 'asking about `LIMIT` is 3.');
    assert.deepEqual([await state(), await engine.reviewCounts()], [before, queue]);
    await engine.undo();
    assert.deepEqual([await state(), await linesIn(engine)], [before, {}]);
  });

  it('sends only what is in force, lacks a line and is not shared', async () => {
    const { engine, agent } = await setUp({}, scratchRepository({ 'README.md': 'A shop.\n' }));
    await engine.remember({ text: 'Has one.', when: 'written by hand' });
    await engine.archive((await engine.remember({ text: 'Archived.' })).id);
    await engine.share((await engine.remember({ text: 'Shared.' })).id);
    await engine.remember({ text: 'For every project.', scope: 'user' });
    await agent.checkpoint({ done: 'This.', next: 'That.' });
    const sent: string[] = [];
    const ask = async (prompt) => {
      sent.push(...notesIn(prompt).map(({ note }) => note));
      return answerTo(prompt);
    };
    await refuses(agent.addWhen({ assistant: { ...assistant, ask } }), 'refused', /Only a person/);
    const { added, open, shared } = await engine.addWhen({ assistant: { ...assistant, ask } });
    assert.deepEqual([sent, added, open, shared], [['For every project.'], 1, 0, 1]);
  });

  it('takes only usable answers, and none about a memory that changed meanwhile', async () => {
    const { engine } = await setUp();
    const answers = {
      Good: 'first\nline',
      Secret: 'using https://bot:s3cr3tpassw0rd@example.invalid',
      Long: 'very '.repeat(70),
      Number: 7,
      Word: 'N/A',
      'Said again.': 'said again',
      Twice: 'one answer',
      Edited: 'the old text',
      Filled: "the model's line",
    };
    const ids: Record<string, string> = {};
    for (const text of Object.keys(answers)) ids[text] = (await engine.remember({ text })).id;
    const ask = async (prompt) => {
      await engine.revise({ id: ids.Edited, text: 'Another text' });
      await engine.revise({ id: ids.Filled, when: "a person's line" });
      const { lines } = JSON.parse(answerTo(prompt, (note) => answers[note]));
      const twice = lines.find(({ when }) => when === answers.Twice);
      return `Here you are:\n${JSON.stringify({ lines: [...lines, twice, null, { n: 99, when: 'no note' }] })}`;
    };
    await engine.addWhen({ assistant: { ...assistant, ask } });
    const { Secret, ...others } = await linesIn(engine);
    assert.deepEqual(others, { Good: 'first line', Filled: "a person's line" });
    assert.doesNotMatch(Secret, /s3cr3t/);
  });

  it('keeps what it has at the cap, a failure or a stop, and goes on from there', async () => {
    const { engine } = await setUp();
    for (let port = 0; port < 61; port++) await engine.remember({ text: `Port ${port} is taken.` });
    const run = async (second, more = {}) => {
      let calls = 0;
      const ask = async (prompt) => (++calls === 2 ? second() : answerTo(prompt));
      const { added, open, failure } = await engine.addWhen({ assistant: { ...assistant, ask }, ...more });
      return [added, open, failure];
    };
    const capped = await engine.addWhen({ assistant: { ...assistant, maxCalls: 1 } });
    assert.deepEqual([capped.added, capped.open], [20, 41]);
    assert.deepEqual(await run(() => Promise.reject(new Error('Quota used up'))), [
      20,
      21,
      'The language model did not answer: Quota used up',
    ]);
    const stopping = new AbortController();
    const stop = () => {
      stopping.abort();
      stopping.signal.throwIfAborted();
    };
    assert.deepEqual(await run(stop, { signal: stopping.signal }), [20, 1, undefined]);
  });
});
