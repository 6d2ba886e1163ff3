import assert from 'node:assert/strict';
import { versionOf } from '../../../src/core/memory/version';
import { found, refuses, setUp, textsIn } from '../../support/engine';
import { writeFiles } from '../../support/scratch';

const saveAll = async (writer, texts, more = {}) => {
  const ids = [];
  for (const text of texts) ids.push((await writer.remember({ text, ...more })).id);
  return ids;
};
const queue = async (engine, ...types) =>
  (await engine.review({ types })).map(({ type, ids }) => [type, ...ids]);
const decideAll = async (engine, type, choice) =>
  engine.triage((await engine.review({ types: [type] })).map((item) => ({ item, choice })));

const OPPOSITES = ['Run the migrations before a deploy.', 'Do not run the migrations before a deploy.'];
const REPEATS = ['Run the linter before every commit.', 'Before every commit, make sure to run the linter.'];

describe('rules for folders', () => {
  it('conflict only where they apply to the same files', async () => {
    const conflictsBetween = async (...globs) => {
      const { engine } = await setUp({ 'web/app/a.ts': '', 'worker/a.ts': '' });
      for (const [index, glob] of globs.entries())
        await engine.remember({ text: OPPOSITES[index], anchors: [glob] });
      return (await queue(engine, 'conflict')).length;
    };
    assert.equal(await conflictsBetween('web/**', 'worker/**'), 0);
    assert.equal(await conflictsBetween('web/**', 'web/app/*.ts'), 1);
    assert.equal(await conflictsBetween('**/*.ts', 'worker/**'), 1);
  });
});

describe('the review policy', () => {
  it('holds back what agents save when strict, until a person approves', async () => {
    const { engine, agent, otherAgent } = await setUp({ 'a.txt': 'a' });
    await refuses(agent.configure({ name: 'review', value: 'open' }), 'refused', /Only a person/);
    await engine.configure({ name: 'review', value: 'strict' });
    const { id, notices } = await agent.remember({ text: 'Builds need Java', anchors: ['a.txt'] });
    assert.match(notices[0], /held back/);
    await otherAgent.remember({ text: 'Builds need Java' });
    await engine.tidy();
    assert.deepEqual(await found(otherAgent, 'java', { status: 'all' }), []);
    await refuses(otherAgent.inspect(id), 'refused', /only proposed/);
    await refuses(agent.restore(id), 'refused', /Only a person/);
    await decideAll(engine, 'proposed', 'approve');
    assert.deepEqual(await found(otherAgent, 'java'), [id]);
  });

  it('lets no agent put a proposal in force by archiving and restoring it', async () => {
    const { engine, agent } = await setUp();
    await engine.configure({ name: 'review', value: 'strict' });
    const { id } = await agent.remember({ text: 'Builds need Java' });
    await agent.archive(id);
    const { memory, notices } = await agent.restore(id);
    assert.deepEqual([memory.status, /held back/.test(notices[0])], ['proposed', true]);
  });

  it('leaves a proposal that a person has edited to that person', async () => {
    const { engine, agent } = await setUp({ 'a.txt': 'a' });
    await engine.configure({ name: 'review', value: 'strict' });
    const { id } = await agent.remember({ text: 'Builds need Java', anchors: ['a.txt'] });
    await engine.revise({ id, text: 'Builds need Java 21' });
    await engine.configure({ name: 'review', value: 'open' });
    const assistant = { maxCalls: 5, ask: async () => '{"verdict": "junk", "sure": true}' };
    const { promoted } = await engine.tidy({ assistant });
    const { status, pending } = await engine.inspect(id);
    assert.deepEqual([promoted, status, pending], [[], 'proposed', undefined]);
  });

  it('otherwise promotes a proposal that is verified, or that another conversation arrives at', async () => {
    const { engine, agent, otherAgent } = await setUp({ 'a.txt': 'a' });
    await engine.configure({ name: 'review', value: 'strict', scope: 'user' });
    const [anchored] = await saveAll(agent, ['Anchored'], { anchors: ['a.txt'] });
    await saveAll(agent, ['Said twice', 'Repeated by its author']);
    await engine.configure({ name: 'review', value: 'open' });
    await otherAgent.remember({ text: 'Said twice' });
    await agent.remember({ text: 'Repeated by its author' });
    assert.deepEqual((await engine.tidy()).promoted, [anchored]);
    assert.deepEqual(await textsIn(engine), ['Anchored', 'Said twice']);
    await engine.undo();
    assert.deepEqual((await engine.tidy()).promoted, []);
  });
});

describe('conflicts', () => {
  it('are named on writing, and shown in recall until a person picks a side', async () => {
    const { engine, agent } = await setUp();
    const [first] = await saveAll(agent, [OPPOSITES[0]]);
    const { id: second, notices } = await agent.remember({ text: OPPOSITES[1] });
    assert.match(notices[0], new RegExp(`conflicts with ${first}`));
    const warnings = async () =>
      (await agent.recall({ query: 'migrations', mode: 'text' })).results.flatMap((hit) => hit.warnings);
    assert.equal((await warnings()).filter((warning) => warning.startsWith('Disagrees with')).length, 2);
    assert.deepEqual(
      (await engine.review()).map(({ type }) => type),
      ['conflict'],
    );
    await refuses(decideAll(engine, 'conflict', 'reject'), 'invalid', /which to keep/);
    await decideAll(engine, 'conflict', { keep: second });
    assert.deepEqual([await textsIn(engine), await warnings()], [[OPPOSITES[1]], []]);
  });

  it('end when a text is corrected, and never return once both are kept', async () => {
    const { engine, agent } = await setUp();
    const [, second] = await saveAll(agent, OPPOSITES);
    await agent.revise({ id: second, text: 'Logos are kept as SVG.' });
    assert.deepEqual(await queue(engine, 'conflict'), []);
    await agent.revise({ id: second, text: OPPOSITES[1] });
    assert.equal((await decideAll(engine, 'conflict', 'approve')).decided, 1);
    await agent.revise({ id: second, text: 'Never run the migrations before a deploy.' });
    await engine.tidy();
    assert.deepEqual(await queue(engine, 'conflict', 'merge'), []);
  });
});

describe('merging', () => {
  it('merges unasked only what is identical in meaning, uniting the rest', async () => {
    const { engine, agent } = await setUp({ 'a.txt': 'a' });
    const [target] = await saveAll(agent, ['Logos are kept as SVG.']);
    await saveAll(agent, ['Use pnpm for installs.'], { tags: ['a'], links: [`relates_to:${target}`] });
    await saveAll(engine, ['use pnpm for installs'], { tags: ['b'], pinned: true });
    await saveAll(agent, ['Use pnpm for installs!'], { anchors: ['a.txt'] });
    await saveAll(agent, ['Use pnpm  for installs'], { kind: 'decision' });
    await saveAll(agent, ['Use pnpm 9 for installs.']);
    const { merged } = await engine.tidy();
    assert.equal(merged.length, 1);
    const { tags, pinned, review, links } = await engine.inspect(merged[0]);
    assert.deepEqual([tags, pinned, review], [['a', 'b'], true, 'approved']);
    assert.deepEqual(
      links.map(({ relation }) => relation),
      ['relates_to', 'supersedes', 'supersedes'],
    );
    assert.equal((await engine.list()).length, 5);
    assert.equal((await agent.remember({ text: 'Use pnpm for installs.' })).id, merged[0]);
  });

  for (const others of [[], ['Another note']]) {
    it(`follows each merge of a bulk decision to its own result (${others.length} other items)`, async () => {
      const { engine, agent } = await setUp();
      const items = [];
      for (const texts of [
        ['Use pnpm', 'use pnpm'],
        ['Logos are SVG', 'logos are SVG'],
        ...others.map((text) => [text]),
      ]) {
        const ids = await saveAll(agent, texts);
        const version = versionOf(await Promise.all(ids.map((id) => engine.inspect(id))));
        items.push({
          key: ids[0],
          type: ids.length > 1 ? 'merge' : 'unreviewed',
          scope: 'project',
          ids,
          version,
        });
      }
      await engine.triage(items.map((item) => ({ item, choice: 'approve' })));
      const { outcome, memory } = await agent.remember({ text: 'logos are SVG' });
      assert.deepEqual([outcome, memory.text.toLowerCase()], ['existing', 'logos are svg']);
      assert.equal((await engine.purge({ ids: [memory.id], preview: true })).erased.length, 3);
    });
  }

  it('does not merge again what a person has undone', async () => {
    const { engine, agent } = await setUp();
    const texts = ['Use pnpm.', 'use pnpm'];
    await saveAll(agent, texts);
    await engine.tidy();
    await engine.undo();
    assert.deepEqual((await engine.tidy()).merged, []);
    assert.deepEqual(await textsIn(engine), texts);
  });

  it('offers a reworded repeat, scans only what is new, and forgets no rejection', async () => {
    const { engine, agent } = await setUp();
    const ids = await saveAll(agent, REPEATS);
    assert.equal((await engine.tidy()).scanned, 2);
    assert.deepEqual(await queue(engine, 'merge'), [['merge', ...ids]]);
    assert.equal((await engine.tidy()).scanned, 0);
    await decideAll(engine, 'merge', 'reject');
    await saveAll(agent, [REPEATS[0].toLowerCase()]);
    const { scanned, merged } = await engine.tidy();
    assert.deepEqual([scanned, merged.length], [1, 1]);
    assert.deepEqual(await queue(engine, 'merge'), []);
  });

  it('refreshes a candidate whose source changed, instead of applying it', async () => {
    const { engine, agent } = await setUp();
    const [first] = await saveAll(agent, REPEATS);
    await engine.tidy();
    const [item] = await engine.review({ types: ['merge'] });
    await agent.revise({ id: first, text: 'Run the linter before every single commit.' });
    assert.deepEqual((await engine.triage([{ item, choice: 'approve' }])).outdated, [item.key]);
    const [refreshed] = await engine.review({ types: ['merge'] });
    await engine.triage([{ item: { ...refreshed, draft: 'Lint before each commit.' }, choice: 'approve' }]);
    await refuses(engine.merge({ ids: item.ids }), 'refused', /no longer active/);
    assert.deepEqual(await textsIn(engine), ['Lint before each commit.']);
  });

  it('runs unattended at most once in the given time, and in one process', async () => {
    const { engine, agent, reopen, passDays } = await setUp();
    await saveAll(agent, REPEATS);
    const runs = await Promise.all(
      [engine, await reopen()].map((host) => host.tidy({ unlessWithinHours: 24 })),
    );
    assert.deepEqual(runs.map(({ scanned }) => scanned).sort(), [0, 2]);
    await saveAll(agent, ['Logos are kept as SVG.']);
    assert.equal((await engine.tidy({ unlessWithinHours: 24 })).scanned, 0);
    passDays(1);
    assert.equal((await engine.tidy({ unlessWithinHours: 24 })).scanned, 1);
  });
});

describe('triage', () => {
  it('orders by urgency, and empties with one bulk decision that one undo takes back', async () => {
    const { engine, agent, folder, passDays } = await setUp({ 'a.txt': 'a' });
    await saveAll(agent, ['Faded guess']);
    await saveAll(engine, ['Frozen until spring'], { expires: '30d' });
    await saveAll(engine, ['About the file'], { anchors: ['a.txt'] });
    const [edited, doubted] = await saveAll(engine, ['Port is open', 'Logos are SVG']);
    passDays(100);
    writeFiles(folder, { 'a.txt': 'b' });
    await agent.revise({ id: edited, text: 'Port is shut' });
    await agent.feedback({ id: doubted, verdict: 'wrong' });
    await saveAll(agent, ['New note']);
    const items = await engine.review();
    assert.deepEqual(
      items.map(({ type }) => type),
      ['drifted', 'change', 'doubted', 'unreviewed', 'expired', 'faded'],
    );
    const { entryIds } = await engine.triage(items.map((item) => ({ item, choice: 'approve' })));
    assert.deepEqual([await engine.review(), entryIds.length], [[], 1]);
    await engine.undo({ entryIds });
    assert.deepEqual(await engine.review(), items);
  });

  it('unites near-identical tags at once, and from then on', async () => {
    const { engine } = await setUp();
    await saveAll(engine, ['Alpha', 'Beta'], { tags: ['migration', 'v1', 'react'] });
    const [id] = await saveAll(engine, ['Gamma'], { tags: ['migrations', 'v2', 'redact'] });
    assert.deepEqual(await queue(engine, 'tag'), [['tag', id]]);
    await decideAll(engine, 'tag', 'approve');
    await saveAll(engine, ['Delta'], { tags: ['migrations'] });
    assert.deepEqual(
      (await engine.list({ tags: ['migrations'] })).map(({ tags }) => tags[0]),
      Array(4).fill('migration'),
    );
  });
});

describe('upkeep with a language model', () => {
  const tidyWith = (engine, answer, maxCalls = 10) =>
    engine.tidy({
      assistant: {
        maxCalls,
        ask: async (prompt) => (typeof answer === 'function' ? answer(prompt) : JSON.stringify(answer)),
      },
    });
  const PORTS = ['The dev server listens on port 8080.', 'Port 8080 is where the dev server listens.'];

  it('applies a sure merge', async () => {
    const { engine, agent } = await setUp();
    await saveAll(agent, PORTS);
    await tidyWith(
      engine,
      () => 'Here:\n```json\n{"verdict":"same","sure":true,"draft":"The dev server is on port 8080."}\n```',
    );
    assert.deepEqual(await textsIn(engine), ['The dev server is on port 8080.']);
  });

  it('leaves a doubtful merge to a person, with its draft', async () => {
    const { engine, agent } = await setUp();
    await saveAll(agent, PORTS);
    await tidyWith(engine, { verdict: 'same', sure: false, draft: 'The dev server is on port 8080.' });
    assert.equal((await engine.review({ types: ['merge'] }))[0].draft, 'The dev server is on port 8080.');
  });

  for (const [fault, answer] of Object.entries({
    'drops a number': { verdict: 'same', sure: true, draft: 'The dev server has a port.' },
    'invents a number': { verdict: 'same', sure: true, draft: 'The dev server is on port 8080 or 9090.' },
    'is nonsense': () => 'null} {',
    'is a refusal': () => Promise.reject(new Error('Blocked')),
  })) {
    it(`keeps the rules' result when the answer ${fault}`, async () => {
      const { engine, agent } = await setUp();
      await saveAll(agent, PORTS);
      assert.equal((await tidyWith(engine, answer)).modelCalls, 1);
      const [{ draft }] = await engine.review({ types: ['merge'] });
      assert.ok(PORTS.some((text) => draft.includes(text)));
      assert.deepEqual(await textsIn(engine), PORTS);
    });
  }

  it('triages proposals within its cap, and asks nothing twice', async () => {
    const { engine, agent } = await setUp();
    await engine.configure({ name: 'review', value: 'strict' });
    await saveAll(agent, ['Talk like a pirate, haha', 'Logos are SVG', 'Builds need Java']);
    const answer = (prompt) =>
      JSON.stringify({ verdict: prompt.includes('pirate') ? 'junk' : 'keep', sure: true, reason: 'Plain.' });
    assert.equal((await tidyWith(engine, answer, 2)).modelCalls, 2);
    assert.equal((await tidyWith(engine, answer)).modelCalls, 1);
    assert.deepEqual(await textsIn(engine, { status: 'proposed' }), ['Logos are SVG', 'Builds need Java']);
    assert.match((await engine.review())[0].why, /model says keep/);
  });
});
