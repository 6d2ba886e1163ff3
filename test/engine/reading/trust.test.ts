import assert from 'node:assert/strict';
import { found, setUp } from '../../support/engine';

const trustIn = async (engine, id) => (await engine.inspect(id)).trust;

describe('trust', () => {
  it('fades an unused inferred memory after 30 days, by half every 60, however often it is recalled', async () => {
    const { agent, passDays } = await setUp();
    const { id } = await agent.remember({ text: 'The cache may be cold' });
    passDays(29);
    assert.equal(await trustIn(agent, id), 0.55);
    await found(agent, 'cache');
    passDays(61);
    const { trust, trustReasons } = await agent.inspect(id);
    assert.equal(trust, 0.27);
    assert.ok(trustReasons.includes('Unused for 90 days'));
    assert.equal((await agent.feedback({ id, verdict: 'helpful' })).trust, 0.6);
  });

  it('does not fade decisions, procedures, or pinned, user-stated and freshly anchored memories', async () => {
    const { engine, agent, passDays } = await setUp({ 'a.txt': 'a' });
    const lasting = [
      { kind: 'decision' },
      { kind: 'procedure' },
      { certainty: 'user-stated' },
      { anchors: ['a.txt'] },
    ];
    for (const [number, more] of lasting.entries())
      await agent.remember({ text: `Lasting ${number}`, ...more });
    await engine.pin((await agent.remember({ text: 'Pinned' })).id, true);
    const trusts = async () => (await engine.verify()).map(({ trust }) => trust);
    const before = await trusts();
    passDays(400);
    assert.deepEqual(await trusts(), before);
  });

  it('gives each conversation one voice, and lets a rewrite answer a complaint', async () => {
    const { agent, otherAgent } = await setUp();
    const { id } = await agent.remember({ text: 'Port 3000' });
    for (let time = 0; time < 3; time++) await agent.feedback({ id, verdict: 'helpful' });
    assert.equal(await trustIn(agent, id), 0.6);
    const doubted = await otherAgent.feedback({ id, verdict: 'wrong' });
    assert.deepEqual(
      [doubted.trust, doubted.warnings],
      [0.24, ['Reported as wrong. Check it, then confirm or revise.']],
    );
    await agent.revise({ id, text: 'Port 8080' });
    assert.equal(await trustIn(agent, id), 0.6);
  });

  it('never buries the one relevant answer', async () => {
    const { engine, agent, passDays } = await setUp();
    const { id } = await agent.remember({ text: 'The export job times out on large tenants' });
    await agent.feedback({ id, verdict: 'wrong' });
    passDays(900);
    for (let number = 0; number < 20; number++) await engine.remember({ text: `Job ${number} runs nightly` });
    assert.equal((await found(engine, 'export job times out'))[0], id);
  });

  it('takes an expired memory out of recall until it is extended', async () => {
    const { engine, passDays } = await setUp();
    const { id } = await engine.remember({ text: 'Deploy freeze', expires: '7d' });
    assert.deepEqual(await found(engine, 'freeze'), [id]);
    passDays(8);
    assert.deepEqual(await found(engine, 'freeze'), []);
    await engine.revise({ id, expires: '7d' });
    assert.deepEqual(await found(engine, 'freeze'), [id]);
  });

  it('offers to extend an expiring memory only when it is in steady use', async () => {
    const { engine, agent, otherAgent, passDays } = await setUp();
    const { id } = await engine.remember({ text: 'Use the staging mirror', expires: '20d' });
    await agent.feedback({ id, verdict: 'helpful' });
    passDays(15);
    assert.equal((await engine.inspect(id)).worthExtending, false);
    assert.match(
      (await otherAgent.feedback({ id, verdict: 'helpful' })).warnings[0],
      /steady use.*Extend it/,
    );
    await engine.revise({ id, expires: '90d' });
    assert.deepEqual((await engine.inspect(id)).warnings, []);
  });

  it('flags all that was derived from a retracted memory, through a cycle too', async () => {
    const { engine } = await setUp();
    const root = await engine.remember({ text: 'Root' });
    const child = await engine.remember({ text: 'Child', links: [`derived_from:${root.id}`] });
    const grandchild = await engine.remember({ text: 'Grandchild', links: [`derived_from:${child.id}`] });
    await engine.revise({ id: root.id, links: [`derived_from:${grandchild.id}`], status: 'retracted' });
    for (const { id } of [child, grandchild]) {
      assert.match((await engine.inspect(id)).warnings[0], new RegExp(`Derived from ${root.id}`));
    }
    await engine.restore(root.id);
    assert.deepEqual((await engine.inspect(grandchild.id)).warnings, []);
  });
});
