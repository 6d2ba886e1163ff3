import assert from 'node:assert/strict';
import { join } from 'node:path';
import { boardToMarkdown } from '../../../src/core/board/markdown';
import { open, refuses, setUp } from '../../support/engine';
import { git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const FILES = { 'results.csv': 'p95,40\n' };

/** A result file, the figure made from it, the claim, and the paragraph that states it. */
async function withChain() {
  const setting = await setUp(FILES);
  const { agent } = setting;
  await agent.remember({ kind: 'claim', text: 'The cache halves latency' });
  await agent.remember({
    kind: 'evidence',
    text: 'Load test',
    evidenceType: 'experiment',
    anchors: ['results.csv'],
  });
  await agent.remember({
    kind: 'evidence',
    text: 'Latency plot',
    links: ['derived_from:EVD-001', 'supports:clm-1'],
  });
  const paragraph = await agent.remember({
    kind: 'reference',
    text: 'Section 4',
    links: ['derived_from:CLM-001'],
  });
  return { ...setting, paragraph };
}

async function findingsOf(engine) {
  const { cards, findings } = await engine.board();
  const label = (id) => cards.find((card) => card.id === id)?.label ?? 'other';
  return findings.map(({ rule, ids }) => [rule, ...ids.map(label)].join(' '));
}

describe('the board', () => {
  it('says why evidence that is only planned does not count', async () => {
    const { engine } = await setUp();
    await engine.remember({ kind: 'claim', text: 'It is faster' });
    await engine.remember({
      kind: 'evidence',
      text: 'Load test',
      state: 'planned',
      expires: '30d',
      links: ['supports:CLM-001'],
    });
    await refuses(engine.revise({ id: 'CLM-001', state: 'supported' }), 'refused', /EVD-001 is planned/);
    assert.equal(
      (await engine.board()).findings[0].message,
      'CLM-001 has no evidence in hand: EVD-001 is planned.',
    );
  });

  it('refuses to pass a gate that is not there', async () => {
    const { engine } = await setUp();
    await refuses(engine.setPlans({ gatePassed: true }), 'invalid', /no gate/);
  });

  it('does not take a card that never existed for one that meets the gate', async () => {
    const { engine } = await setUp();
    const messages = async () => (await engine.board()).findings.map(({ message }) => message);
    await engine.remember({ kind: 'risk', text: 'It may leak' });
    await engine.revise({ id: 'RSK-001', status: 'archived' });
    await engine.setPlans({ gate: 'RSK-001 and rsk-2 are settled' });
    assert.deepEqual(await messages(), []);
    await engine.setPlans({ gatePassed: true });
    assert.deepEqual(await messages(), ['The gate is marked as passed, but the board has no RSK-002.']);
  });

  it('gives each card its own label, also when two engines write at once', async () => {
    const { engine, reopen } = await setUp();
    const other = await reopen();
    const saved = await Promise.all(
      [1, 2, 3, 4].map((number) =>
        (number % 2 ? engine : other).remember({ kind: 'risk', text: `Risk ${number}` }),
      ),
    );
    assert.deepEqual(saved.map(({ memory }) => memory.label).sort(), [
      'RSK-001',
      'RSK-002',
      'RSK-003',
      'RSK-004',
    ]);
    const { id } = await engine.remember({ text: 'Risk 1' });
    assert.equal((await engine.revise({ id, kind: 'claim', state: 'idea' })).memory.label, 'CLM-001');
    await refuses(engine.revise({ id: 'CLM-001', kind: 'risk' }), 'invalid', /CLM-001 keeps its kind/);
  });

  it('refuses by name a link between the wrong kinds or to nothing, and a state or field of another kind', async () => {
    const { agent } = await withChain();
    await refuses(
      agent.remember({ kind: 'risk', text: 'x', links: ['supports:CLM-001'] }),
      'invalid',
      /from evidence to claim.*from risk to CLM-001/,
    );
    await refuses(
      agent.revise({ id: 'CLM-001', links: ['supports:EVD-001'] }),
      'invalid',
      /Put the link on EVD-001/,
    );
    await refuses(
      agent.remember({ kind: 'action', text: 'x', links: ['resolves:RSK-009'] }),
      'not-found',
      /RSK-009/,
    );
    await refuses(agent.revise({ id: 'CLM-001', state: 'done' }), 'invalid', /"done".*idea, planned/);
    await refuses(
      agent.revise({ id: 'CLM-001', severity: 'high' }),
      'invalid',
      /severity belongs to the kind risk/,
    );
  });

  it('calls a claim supported only on live evidence, and says what is missing', async () => {
    const { agent, folder } = await withChain();
    await refuses(
      agent.remember({ kind: 'claim', text: 'Bold', state: 'final' }),
      'refused',
      /Nothing supports it/,
    );
    writeFiles(folder, { 'results.csv': 'p95,90\n' });
    await refuses(
      agent.revise({ id: 'CLM-001', state: 'supported' }),
      'refused',
      /EVD-002 is stale, since results.csv changed/,
    );
    await agent.confirm('EVD-001');
    await agent.revise({ id: 'EVD-002', state: 'planned' });
    await refuses(agent.revise({ id: 'CLM-001', state: 'supported' }), 'refused', /EVD-002 is planned/);
    await agent.revise({ id: 'EVD-002', state: 'verified' });
    assert.equal((await agent.revise({ id: 'CLM-001', state: 'supported' })).memory.state, 'supported');
  });

  it('flags everything downstream of a changed file, with its path, at once', async () => {
    const { agent, folder, paragraph } = await withChain();
    assert.deepEqual(await findingsOf(agent), []);
    writeFiles(folder, { 'results.csv': 'p95,90\n' });
    const { cards } = await agent.board();
    assert.deepEqual(
      cards.map((card) => [card.shownState, ...card.stalePlaces]),
      [
        ['active', 'results.csv'],
        ['stale', 'results.csv'],
        ['stale', 'results.csv'],
      ],
    );
    assert.deepEqual(await findingsOf(agent), [
      'stale-evidence EVD-001 CLM-001',
      'stale-evidence EVD-002 CLM-001',
    ]);
    assert.match((await agent.inspect(paragraph.id)).warnings[0], /Rests on EVD-001, whose results.csv/);
    assert.match((await agent.contextPack()).text, /Re-verify.*\n.*CLM-001.*\n.*results.csv/);
    writeFiles(folder, FILES);
    assert.deepEqual(await findingsOf(agent), []);
  });

  it('audits each rule, and is clean once the remedies are taken', async () => {
    const { engine, folder, home, passDays } = await setUp({}, scratchRepository());
    const save = (kind, text, more) => engine.remember({ kind, text, ...more });
    await save('claim', 'Bare');
    await save('claim', 'Hypothesis', { state: 'idea' });
    await save('evidence', 'Stray');
    await save('evidence', 'Against', { command: 'npm test', exitCode: 1, links: ['weakens:CLM-001'] });
    await save('risk', 'Unhandled');
    await save('risk', 'Lived with', { state: 'accepted' });
    await save('action', 'Late', { due: '1d' });
    const handoff = await engine.checkpoint({ done: 'a', next: 'b', to: 'reviewer' });
    await engine.setPlans({ gate: 'ACT-001 is done', gatePassed: true });
    const worktree = join(scratchFolder(), 'side');
    git(folder, 'worktree', 'add', '-b', 'side', worktree);
    passDays(3);
    assert.deepEqual(await findingsOf(engine), [
      'claim-without-evidence CLM-001',
      'claim-weakened CLM-001 EVD-002',
      'risk-without-action RSK-001',
      'evidence-without-claim EVD-001',
      'evidence-without-source EVD-001',
      'overdue-action ACT-001',
      'handoff-not-picked-up other',
      'gate-contradicted ACT-001',
      'worktree-without-exit',
    ]);
    await engine.revise({ id: 'EVD-001', command: 'make bench', links: ['supports:CLM-001'] });
    await engine.revise({ id: 'CLM-001', state: 'revised' });
    await engine.revise({ id: 'ACT-001', state: 'done', links: ['resolves:RSK-001'] });
    await engine.revise({ id: handoff.id, state: 'acknowledged' });
    await (await open({ home, folder: worktree })).setPlans({ branch: { exit: 'It is merged' } });
    assert.deepEqual(await findingsOf(engine), []);
  });

  it('exports tables and a graph in which text stays text', async () => {
    const { agent } = await withChain();
    await agent.remember({
      kind: 'risk',
      text: 'a | b\n<img> "] --> x',
      severity: 'high',
      links: ['threatens:CLM-001'],
    });
    const markdown = boardToMarkdown(await agent.board());
    assert.ok(markdown.includes('| RSK-001 | open | high |  | a \\| b \\<img> "\\] --> x | CLM-001 |'));
    assert.ok(markdown.includes('n3["RSK-001 (open): a #124; b #60;img#62; #34;#93; --#62; x"]'));
    assert.match(markdown, /n2 -->\|supports\| n0/);
  });
});
