import assert from 'node:assert/strict';
import { recall } from '../../src/tools/recall';
import { inputSchemaOf } from '../../src/tools/tool';
import { understand } from '../../src/tools/understanding';
import { refuses, setUp } from '../support/engine';

const ENDING = 'and more'.padStart(120, ', and on');
const VAGUE = 'kafka consumer rebalancing';

/** Every note holds a third of the vague question. Search is by words, so the grades do not rest on the model. */
async function withNotes() {
  const { engine, agent } = await setUp();
  const texts = ['Kafka topics', 'Kafka brokers', 'Consumer laws', 'Consumer prices', 'Rebalancing shards'];
  const ids = [];
  for (const text of texts) ids.push((await engine.remember({ text: `${text}${ENDING}` })).id);
  // They are alike enough to pass for corrections of each other.
  for (const [index, id] of ids.entries()) await engine.revise({ id, holdsWith: ids.slice(0, index) });
  const session = { ...agent, recall: (input) => agent.recall({ ...input, mode: 'text' }) };
  return { engine, agent, ids, ask: async (input) => (await recall.call(session, input)).text.split('\n') };
}

describe('loose matches', () => {
  it('are announced, marked, cut to a line after the first three, and followed by the hint', async () => {
    const [opening, ...lines] = await (await withNotes()).ask({ query: VAGUE });
    assert.match(opening, /^Nothing clearly answers/);
    assert.match(lines.pop(), /"also"/);
    assert.ok(lines.every((line) => /^\[m-\w+\] \(loose, /.test(line)));
    assert.deepEqual(
      lines.map((line) => line.endsWith('and more')),
      [true, true, true, false, false],
    );
  });

  it('take one line each after a close match, which other wordings can bring about', async () => {
    const { ask, ids } = await withNotes();
    const [best, ...rest] = await ask({ query: VAGUE, also: ['kafka brokers', 'brokers'] });
    assert.ok(best.startsWith(`[${ids[1]}] (fact`) && best.endsWith('and more'), best);
    assert.ok(rest.length > 0 && rest.every((line) => /^\S+ \(loose, .*…$/.test(line)), rest.join('\n'));
  });

  it('stay out of a context pack', async () => {
    const { agent, ids } = await withNotes();
    const pack = (also) => agent.contextPack({ task: VAGUE, also, mode: 'text' });
    assert.match((await pack()).text, /^Nothing clearly matches the task[^\n]*$/);
    assert.deepEqual(
      (await pack(['kafka brokers', 'brokers'])).items.map(({ id }) => id),
      [ids[1]],
    );
  });

  it('do not conceal that a filter hides a close match', async () => {
    const { engine, ask } = await withNotes();
    await engine.remember({ text: 'Kafka consumer rebalancing pauses reads', kind: 'lesson' });
    assert.match(
      (await ask({ query: VAGUE, kind: 'fact' })).join('\n'),
      /1 memory that would match lies outside/,
    );
  });
});

describe('other wordings', () => {
  it('are at most three, not counting blanks and repeats, and can stand in for the query', async () => {
    const { engine, ids } = await withNotes();
    await refuses(engine.recall({ query: 'a', also: ['b', 'c', 'd', 'e'] }), 'invalid', /limit is 3/);
    const { results } = await engine.recall({
      also: ['brokers', ' ', 'brokers', '', 'brokers '],
      mode: 'text',
    });
    assert.deepEqual([results.length, results[0].id], [1, ids[1]]);
  });

  it('keep their commas when they come as one text', () => {
    const { also } = understand(inputSchemaOf(recall), { also: 'rate limit, 429, burst, quota\nthrottling' });
    assert.deepEqual(also, ['rate limit, 429, burst, quota', 'throttling']);
  });
});
