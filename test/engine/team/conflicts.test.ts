import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { AGENT, setUp, textsIn } from '../../support/engine';
import { scratchRepository } from '../../support/scratch';
import { assertAgree, newTeam, settle, stateOf } from './support';

/** Two members who know one memory, and then lose the server. Ann is the first to be back. */
async function apart(memory = {}, writer = (ann) => ann) {
  const { member } = await newTeam();
  const [ann, bob] = [await member(), await member()];
  const { id } = await writer(ann).remember({ text: 'Deploys go out on Mondays.', ...memory });
  await settle(ann, bob);
  const part = () => {
    for (const { cable } of [ann, bob]) cable.set('cut');
  };
  const meet = async () => {
    ann.cable.set('up');
    await ann.syncTeam();
    await settle(bob, ann);
    await assertAgree(ann, bob);
  };
  part();
  return { ann, bob, id, part, meet };
}

const conflictsOf = (member) => member.review({ types: ['conflict'] });

describe('simultaneous work in a team', () => {
  for (const [side, winner] of ['Ask the release manager.', 'The pipeline decides.'].entries()) {
    it(`turns two edits into one conflict, which picking side ${side + 1} settles for all`, async () => {
      const { ann, bob, id, meet } = await apart();
      await ann.revise({ id, text: 'Ask the release manager.' });
      await bob.revise({ id, text: 'A first attempt.' });
      await bob.revise({ id, text: 'The pipeline decides.' });
      await meet();
      const [item, ...others] = await conflictsOf(ann);
      assert.deepEqual([item.why, others], ['Two people changed its text at the same time.', []]);
      await ann.triage([{ item, choice: { keep: item.memories.find(({ text }) => text === winner).id } }]);
      await meet();
      assert.deepEqual([await textsIn(bob), await conflictsOf(bob)], [[winner], []]);
    });
  }

  it('raises no conflict over when a memory is needed, and keeps the later line', async () => {
    const { ann, bob, id, meet } = await apart({ when: 'planning a release' });
    assert.equal((await bob.show(id)).when, 'planning a release');
    await ann.revise({ id, when: 'asking when a change ships' });
    await bob.revise({ id, when: 'picking a day for a launch' });
    await meet();
    assert.deepEqual([(await ann.show(id)).when, await conflictsOf(ann)], ['picking a day for a launch', []]);
  });

  it('lets the first decision stand when two people pick opposite sides', async () => {
    const { ann, bob, id, part, meet } = await apart();
    await ann.revise({ id, text: "Ann's" });
    await bob.revise({ id, text: "Bob's" });
    await meet();
    part();
    const [item] = await conflictsOf(ann);
    await ann.triage([{ item, choice: { keep: id } }]);
    await bob.triage([{ item, choice: { keep: item.ids.find((other) => other !== id) } }]);
    await meet();
    assert.deepEqual(await textsIn(bob), ["Ann's"]);
  });

  it('merges edits of different fields, of lists and of the plan', async () => {
    const { ann, bob, id, meet } = await apart({ tags: ['old', 'kept'] });
    await ann.revise({ id, text: 'Deploys go out daily.', tags: ['kept', 'ann'] });
    await bob.revise({ id, title: 'Deploys', tags: ['old', 'kept', 'bob'] });
    await ann.setPlans({ goal: 'Ship' });
    await bob.setPlans({ phase: 'Beta' });
    await meet();
    const { memories, conflicts, plan } = await stateOf(ann);
    assert.deepEqual(
      [memories.map(({ text, title, tags }) => [text, title, tags.toSorted()]), conflicts, plan],
      [[['Deploys go out daily.', 'Deploys', ['ann', 'bob', 'kept']]], [], { goal: 'Ship', phase: 'Beta' }],
    );
  });

  for (const agentIsFirst of [true, false]) {
    it(`approves no words of an agent that a person has not seen (${agentIsFirst ? 'agent' : 'person'} first)`, async () => {
      const { ann, bob, id, meet } = await apart({}, (first) => first.as(AGENT));
      const [agent, person] = agentIsFirst ? [ann.as(AGENT), bob] : [bob.as(AGENT), ann];
      await agent.revise({ id, text: 'Deploy whenever.' });
      await person.approve(id);
      await meet();
      assert.equal((await ann.list()).find(({ text }) => text === 'Deploy whenever.').review, 'unreviewed');
    });
  }

  for (const source of ['AGENTS.md', 'export.jsonl']) {
    it(`keeps one memory, with its edits, when both import ${source}`, async () => {
      const folder = scratchRepository({ 'AGENTS.md': '- Always round prices to whole cents.\n' });
      const { engine } = await setUp();
      await engine.remember({ text: 'Always round prices to whole cents.' });
      await engine.exportTo({ path: join(folder, 'export.jsonl'), format: 'jsonl' });
      const { member, name } = await newTeam();
      const [ann, bob] = [await member({ folder, joins: false }), await member({ folder, joins: false })];
      for (const importer of [ann, bob]) await importer.importFiles({ paths: [source] });
      await ann.revise({ id: (await ann.list())[0].id, text: 'As edited' });
      for (const joiner of [ann, bob]) await joiner.joinTeam({ name });
      await settle(ann, bob);
      await assertAgree(ann, bob);
      assert.deepEqual(await textsIn(bob), ['As edited']);
    });
  }

  it('relabels only the cards whose labels clash, and breaks no link', async () => {
    const { ann, bob, meet } = await apart();
    await ann.remember({ kind: 'claim', text: 'Caching halves latency' });
    await bob.remember({ kind: 'claim', text: 'Retries are safe' });
    await bob.remember({ kind: 'claim', text: 'Logs are complete' });
    await bob.remember({ kind: 'evidence', text: 'The retry test passes', links: ['supports:CLM-001'] });
    await meet();
    const cards = (await ann.list()).flatMap(({ label, text }) =>
      label?.startsWith('CLM') ? `${label} ${text}` : [],
    );
    assert.deepEqual(cards.sort(), [
      'CLM-001 Caching halves latency',
      'CLM-002 Logs are complete',
      'CLM-003 Retries are safe',
    ]);
    assert.equal((await ann.inspect('EVD-001')).connections[0].label, 'CLM-003');
  });

  it('converges whatever the order of edits, syncs and mishaps, and loses no wording', async () => {
    const on = (act) => async (member, pick, text) => {
      const memories = await member.list({ status: 'all' });
      if (memories.length > 0) await act(member, memories[pick % memories.length].id, text);
    };
    const sync = (state) => async (member) => {
      member.cable.set(state);
      await member.syncTeam().catch((error) => assert.match(error.message, /cannot be reached/));
      member.cable.set('cut');
    };
    const STEPS = {
      remember: (member, _, text) => member.as(AGENT).remember({ text }),
      claim: (member, _, text) => member.remember({ text, kind: 'claim' }),
      plan: (member, pick, text) => member.setPlans({ [pick % 2 ? 'goal' : 'phase']: text }),
      rewrite: on((member, id, text) => member.revise({ id, text })),
      suggest: on((member, id, text) => member.as(AGENT).revise({ id, text })),
      tag: on((member, id, text) => member.revise({ id, tags: [text] })),
      rate: on((member, id) => member.as(AGENT).feedback({ id, verdict: 'helpful' })),
      archive: on((member, id) => member.archive(id)),
      purge: on((member, id) => member.purge({ ids: [id] })),
      undo: (member) => member.undo(),
      decide: async (member, pick) => {
        const [item] = await conflictsOf(member);
        if (item) await member.triage([{ item, choice: { keep: item.ids[pick % 2] } }]);
      },
      sync: sync('up'),
      loseInsert: sync('losing insert'),
      loseCommit: sync('losing commit'),
    };
    const names = [...Object.keys(STEPS), 'rewrite', 'rewrite', 'sync', 'sync', 'sync'];
    const steps = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(...names), fc.nat(3)), {
      minLength: 40,
      maxLength: 60,
    });
    const converges = async (script, withPurges) => {
      const { member, rows } = await newTeam();
      const members = [await member(), await member(), await member()];
      for (const text of ['First', 'Second']) await members[0].as(AGENT).remember({ text });
      await settle(...members);
      for (const { cable } of members) cable.set('cut');
      const wordings = [];
      for (const [number, [who, name, pick]] of script.entries()) {
        if (name === 'purge' && !withPurges) continue;
        const text = `wording-${number}-end`;
        await STEPS[name](members[who], pick, text).catch((error) => {
          if (error.code !== 'refused' && error.code !== 'not-found') throw error;
        });
        const edited = (await members[who].list({ status: 'all' })).find((memory) => memory.text === text);
        if (edited) wordings.push(text);
      }
      await settle(...members);
      await assertAgree(...members, await member());
      const labels = (await stateOf(members[0])).memories.flatMap(({ label }) => label ?? []);
      assert.equal(new Set(labels).size, labels.length);
      const history = JSON.stringify(await rows());
      if (!withPurges) for (const text of wordings) assert.ok(history.includes(text), text);
      await Promise.all(members.map(({ close }) => close()));
    };
    await fc.assert(fc.asyncProperty(steps, fc.boolean(), converges), {
      seed: 8,
      numRuns: 10,
      endOnFailure: true,
    });
  });
});
