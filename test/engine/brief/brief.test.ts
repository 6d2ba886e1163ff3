import assert from 'node:assert/strict';
import { estimateTokens } from '../../../src/core/replies/token-count';
import { found, setUp, textsIn } from '../../support/engine';
import { git, scratchRepository, writeFiles } from '../../support/scratch';

const briefOf = async (session, budget) => (await session.contextPack({ budget })).text;

describe('the brief', () => {
  it('tells the goal, the rules, where work stopped, what is at risk and what changed, within any budget', async () => {
    const { engine, agent, folder } = await setUp({}, scratchRepository({ 'a.txt': 'a' }));
    await engine.setPlans({ goal: 'Ship the importer', phase: 'Beta' });
    await engine.remember({ text: 'Never force-push', pinned: true });
    await agent.remember({ text: 'About the file', anchors: ['a.txt'] });
    await agent.remember({ kind: 'risk', text: 'Small risk', severity: 'low' });
    await agent.remember({ kind: 'risk', text: 'Grave risk', severity: 'fatal' });
    await agent.remember({ kind: 'action', text: 'Write docs' });
    await agent.remember({ kind: 'action', text: 'Finished task', state: 'done' });
    await agent.checkpoint({ done: 'Parser', next: 'Writer', blockers: 'No sample data' });
    await agent.remember({ text: 'Learned afterwards' });
    writeFiles(folder, { 'a.txt': 'b' });
    const brief = await briefOf(agent);
    const inOrder = [
      'Goal: Ship',
      'Phase: Beta',
      'force-push',
      'Next: Writer',
      'No sample',
      'its commit: a.txt',
      'Re-verify',
      'About the file',
      'Grave',
      'Small',
      'Write docs',
      'since:',
      'afterwards',
    ];
    assert.match(brief, new RegExp(inOrder.join('[\\s\\S]*')));
    assert.doesNotMatch(brief, /Finished task/);
    for (const budget of [50, 90, 150, 220]) {
      const short = await briefOf(agent, budget);
      assert.ok(estimateTokens(short) <= budget);
      assert.match(short, /Over budget: \d+ left out/);
    }
  });

  it('keeps the newest checkpoint of each branch, and rolls failures and decisions into a digest', async () => {
    const { engine, agent, folder } = await setUp({}, scratchRepository());
    await engine.checkpoint({
      done: 'Renamed things. Tried streaming, which failed on Windows.',
      next: 'Chose wisely',
    });
    await agent.checkpoint({ done: 'Decided on batching. Tidied imports.', next: 'Benchmarks' });
    await agent.checkpoint({ done: 'Measured', next: 'Release' });
    const brief = await briefOf(agent);
    assert.match(brief, /Next: Release[\s\S]*failed on Windows[\s\S]*Decided on batching/);
    assert.doesNotMatch(brief, /Renamed|Tidied|Benchmarks|wisely/);
    assert.equal((await found(agent, 'streaming')).length, 1);
    assert.equal((await textsIn(engine, { status: 'superseded' })).length, 2);
    git(folder, 'switch', '-c', 'other');
    assert.equal(await briefOf(agent), '');
    assert.equal((await agent.contextPack({ task: 'release', mode: 'text' })).text, '');
  });

  it('shows a handoff until it is acknowledged', async () => {
    const { agent, otherAgent } = await setUp();
    const { id } = await agent.checkpoint({ done: 'API', next: 'Review the API', to: 'other-agent' });
    await agent.checkpoint({ done: 'Docs', next: 'Rest' });
    assert.match(await briefOf(otherAgent), /handoff to other-agent, open[\s\S]*Review the API/);
    await otherAgent.revise({ id, state: 'acknowledged' });
    assert.doesNotMatch(await briefOf(otherAgent), /Review the API/);
  });
});

describe('setting up', () => {
  it('offers answers from the README and the manifest', async () => {
    const { engine } = await setUp({
      'Readme.md':
        '\ufeff# Shop\r\n\r\n[![ci](a)](b)\r\n\r\nSells **tea** [online](x).\r\n\r\n## Roadmap\r\n- [x] Cart\r\n- [ ] Refunds\r\n',
      'package.json':
        '{\n"version": "2.1.0",\n"description": "A tea shop",\n"engines": { "node": ">=20" }\n}',
    });
    const [purpose, phase, goal, constraints] = (await engine.setupQuestions()).map(
      ({ suggestions }) => suggestions,
    );
    assert.deepEqual(
      [purpose, phase[0], goal, constraints],
      [['A tea shop', 'Sells tea online.'], 'In production', ['Refunds'], ['Must run on Node >=20']],
    );
  });
});
