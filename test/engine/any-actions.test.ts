import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { MooringError } from '../../src/core/errors';
import { RELATIONS } from '../../src/core/memory/memory';
import { setUp } from '../support/engine';

const text = fc.oneof(
  fc.constantFrom('Use tabs.', 'use tabs', 'Never use tabs.', 'The port is 80.', 'The port is 81.'),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 30 }),
);
const content = fc.record(
  {
    kind: fc.constantFrom('fact', 'decision', 'claim', 'evidence', 'risk'),
    title: fc.string(),
    tags: fc.subarray(['db', 'test', 'tests']),
    anchors: fc.subarray(['a.txt', '*.md']),
    expires: fc.constant('30d'),
    cause: fc.string(),
  },
  { requiredKeys: [] },
);

const ACTS = {
  remember: ({ who, text, content }) => who.remember({ text, ...content }),
  revise: ({ who, id, text, content }) => who.revise({ id, text, ...content }),
  link: ({ who, id, otherId, relation }) => who.revise({ id, links: [`${relation}:${otherId}`] }),
  supersede: ({ who, id, text }) => who.remember({ text, links: [`supersedes:${id}`] }),
  archive: ({ who, id }) => who.archive(id),
  restore: ({ who, id }) => who.restore(id),
  retract: ({ who, id }) => who.revise({ id, status: 'retracted' }),
  pin: ({ who, id }) => who.pin(id, true),
  approve: ({ who, id }) => who.approve(id),
  reject: ({ who, id }) => who.reject(id),
  rate: ({ who, id }) => who.feedback({ id, verdict: 'outdated' }),
  merge: ({ who, id, otherId }) => who.merge({ ids: [id, otherId] }),
  checkpoint: ({ who, text }) => who.checkpoint({ done: `Tried ${text}`, next: 'More' }),
  plan: ({ who, text }) => who.setPlans({ goal: text }),
  triage: async ({ who }) => who.triage((await who.review()).map((item) => ({ item, choice: 'approve' }))),
  undo: ({ who }) => who.undo(),
  purge: ({ who, id }) => who.purge({ ids: [id] }),
};

const step = (names) =>
  fc.record({
    name: fc.constantFrom(...names),
    byAgent: fc.boolean(),
    text,
    content,
    relation: fc.constantFrom(...RELATIONS),
    picks: fc.tuple(fc.nat(), fc.nat()),
  });
const anyStep = fc.oneof(step(['remember']), step(Object.keys(ACTS)), step(Object.keys(ACTS)));
const history = fc.array(anyStep, { minLength: 8, maxLength: 25 });

async function perform({ engine, agent }, { name, byAgent, picks, ...rest }) {
  const ids = (await engine.list({ status: 'all' })).map(({ id }) => id);
  const [id, otherId] = picks.map((pick) => ids[pick % ids.length] ?? 'm-00000000');
  await ACTS[name]({ who: byAgent ? agent : engine, id, otherId, ...rest }).catch((error) => {
    if (!(error instanceof MooringError)) throw error;
  });
}

describe('any sequence of actions', () => {
  it('gives the same state live, from a snapshot and by replay', async () => {
    const stateOf = async (engine) => ({
      memories: await engine.list({ status: 'all' }),
      trust: (await engine.verify()).map(({ trust, warnings }) => [trust, warnings]),
      timeline: await engine.timeline(),
      queue: await engine.review(),
      board: await engine.board(),
    });
    const agree = fc.asyncProperty(history, history, async (before, after) => {
      const setting = await setUp({ 'a.txt': 'a' });
      const snapshots = () => readdirSync(setting.storeFolder).filter((name) => name.startsWith('snapshot'));
      for (const action of before) await perform(setting, action);
      const { id } = await setting.engine.remember({ text: 'Ballast that makes a snapshot worthwhile' });
      for (let rating = 0; rating < 200; rating++) await setting.engine.feedback({ id, verdict: 'helpful' });
      await (await reading(setting)).close();
      assert.equal(snapshots().length, 1);
      for (const action of after.filter(({ name }) => name !== 'purge')) await perform(setting, action);
      const live = await stateOf(setting.engine);
      assert.deepEqual(await stateOf(await setting.reopen()), live);
      for (const name of snapshots()) rmSync(join(setting.storeFolder, name));
      assert.deepEqual(await stateOf(await setting.reopen()), live);
    });
    await fc.assert(agree, { seed: 7, numRuns: 12 });
  }).timeout(240_000);

  it('is as it was when its last action is undone, but for what that saved, which is archived', async () => {
    const stateOf = async (engine) => ({
      memories: (await engine.list({ status: 'all' })).map(({ updatedAt: _updatedAt, ...memory }) => memory),
      plans: await engine.plans(),
    });
    const undoable = Object.keys(ACTS).filter((name) => name !== 'purge');
    const restores = fc.asyncProperty(
      history,
      fc.array(step(undoable), { minLength: 6, maxLength: 10 }),
      async (prelude, trials) => {
        const setting = await setUp({ 'a.txt': 'a' });
        const { engine } = setting;
        for (const action of prelude) await perform(setting, action);
        for (const action of trials) {
          const [before, known] = [await stateOf(engine), (await engine.timeline()).length];
          await perform(setting, action);
          const timeline = await engine.timeline();
          await engine.undo({ entryIds: timeline.slice(0, timeline.length - known).map(({ id }) => id) });
          const after = await stateOf(engine);
          const added = after.memories.splice(before.memories.length);
          assert.deepEqual(after, before);
          assert.deepEqual(
            added.filter(({ status }) => status !== 'archived'),
            [],
          );
        }
      },
    );
    await fc.assert(restores, { seed: 11, numRuns: 40 });
  }).timeout(240_000);
});

async function reading({ reopen }) {
  const engine = await reopen();
  await engine.list();
  return engine;
}
