import assert from 'node:assert/strict';
import fc from 'fast-check';
import { estimateTokens } from '../../../src/core/replies/token-count';
import { found, refuses, setUp } from '../../support/engine';

const pack = (engine, input) => engine.contextPack({ mode: 'text', ...input });

describe('the context pack', () => {
  it('leads with pinned memory, the same for every task, then gives what is relevant', async () => {
    const { engine, passDays } = await setUp({ 'src/pay.ts': 'export {}' });
    const save = async (text, more) => (await engine.remember({ text, ...more })).id;
    const webhooks = await save('Webhooks are retried five times');
    const logos = await save('Logos are SVG');
    const onFile = await save('Amounts are cents', { anchors: ['src/pay.ts'] });
    const rule = await save('Never commit to main', { pinned: true });
    passDays(3);
    const first = await pack(engine, { task: 'webhooks', files: ['src/pay.ts'] });
    const second = await pack(engine, { task: 'logos' });
    assert.deepEqual(
      first.items.map(({ id }) => id),
      [rule, onFile, webhooks],
    );
    assert.deepEqual(
      second.items.map(({ id }) => id),
      [rule, logos],
    );
    const opening = `Pinned:\n[${rule}] (fact, 3d ago, pinned) Never commit to main\nRelevant:\n`;
    assert.ok(first.text.startsWith(opening) && second.text.startsWith(opening));
  });

  it('lets a person see what an agent was given, and why', async () => {
    const { engine, agent } = await setUp({ 'pay.txt': 'a' });
    await engine.remember({ text: 'Never commit to main', pinned: true });
    await engine.remember({ text: 'Refunds are in cents', anchors: ['pay.txt'] });
    await pack(engine, { task: 'refunds' });
    const { text } = await pack(agent, { task: 'refunds', files: ['pay.txt'] });
    const [given, ...others] = await engine.givenPacks();
    assert.deepEqual(
      [given.text, given.to.name, given.occasion, others],
      [text, 'test-agent', 'refunds, pay.txt', []],
    );
    assert.deepEqual(
      given.items.map(({ why }) => why),
      ['Pinned', 'Anchored in a file of the task. Match 1 for the task. Trust 1'],
    );
  });

  it('takes files as replies write them, and says which it cannot take', async () => {
    const { engine } = await setUp({ 'src/pay.ts': 'export const cents = 100;', 'c#/a.txt': 'a' });
    const { id } = await engine.remember({ text: 'Amounts are cents', anchors: ['src/pay.ts', 'c#/a.txt'] });
    for (const path of ['src/pay.ts#cents', 'src/pay.ts:1', 'src/pay.ts:1-2', 'c#/a.txt', 'c#/a.txt:1']) {
      assert.equal((await pack(engine, { files: [path] })).items[0]?.id, id, path);
      assert.deepEqual(await found(engine, 'cents', { path }), [id]);
    }
    for (const path of ['../pay.ts', 'src/*.ts', 'file:///src/pay.ts']) {
      const problem = /is outside the project|is no plain path/;
      assert.match((await pack(engine, { files: [path] })).text, problem);
      await refuses(found(engine, 'cents', { path }), 'invalid', problem);
    }
  });

  it('is empty when nothing applies', async () => {
    const { engine } = await setUp();
    await engine.remember({ text: 'Logos are SVG' });
    assert.equal((await pack(engine, { task: 'database migration' })).text, '');
  });

  it('leaves out a repeat, but not an opposite or another value', async () => {
    const { engine } = await setUp();
    const texts = [
      'Retry uploads 3 times.',
      'Always retry the uploads 3 times!',
      'Never retry uploads 3 times',
      'Retry uploads 5 times',
    ];
    for (const text of texts) await engine.remember({ text });
    const { text, items } = await pack(engine, { task: 'retry uploads' });
    assert.equal(items.length, 3);
    assert.match(text, /Never retry/);
    assert.match(text, /5 times/);
  });

  it('shortens as the budget shrinks, and counts what it cuts', async () => {
    const { engine } = await setUp();
    for (let number = 0; number < 6; number++) {
      await engine.remember({ text: `Deploy step ${number}. ${'It takes a while to explain. '.repeat(40)}` });
    }
    const depths = async (budget) =>
      (await pack(engine, { task: 'deploy', budget })).items.map(({ depth }) => depth);
    assert.deepEqual(await depths(4000), Array(6).fill('full'));
    assert.deepEqual([...new Set(await depths(950))], ['full', 'summary', 'line']);
    const { text, items } = await pack(engine, { task: 'deploy', budget: 150 });
    assert.match(text, new RegExp(`${6 - items.length} left out, ${items.length} shortened`));
  });

  it('keeps any budget', async () => {
    const { engine } = await setUp();
    const bodies = [
      '短い文章。'.repeat(90),
      'a1f9c3e7'.repeat(70),
      '{}[]();\n'.repeat(50),
      'Plain words. '.repeat(60),
      '🧭',
    ];
    for (let number = 0; number < 30; number++) {
      await engine.remember({ text: `topic ${number} ${bodies[number % 5]}`, pinned: number % 4 === 0 });
    }
    const keepsBudget = fc.asyncProperty(fc.integer({ min: 50, max: 6000 }), async (budget) => {
      const { text, items, omitted } = await pack(engine, { task: 'topic', budget });
      assert.ok(estimateTokens(text) <= budget && text.length <= budget * 4);
      assert.equal(items.length + omitted, 30);
    });
    await fc.assert(keepsBudget, { seed: 1, numRuns: 60 });
  });
});
