import assert from 'node:assert/strict';
import { CLIENTS } from '../../../src/clients/registry';
import { agentNamed } from '../../../src/core/memory/actors';
import { isSameAgent, oneNameOf } from '../../../src/core/memory/agent-names';
import { setUp, textsIn } from '../../support/engine';
import { git, scratchRepository } from '../../support/scratch';

const SPELLINGS = {
  'claude-code': ['Claude', 'Claude Code', 'claude_code', '@claude'],
  codex: ['codex-mcp-client', 'Codex CLI', 'OpenAI Codex', 'the Codex agent'],
  gemini: ['gemini-cli-mcp-client', 'Gemini CLI', 'Google Gemini'],
  opencode: ['OpenCode', 'open code'],
  copilot: ['copilot-cli', 'GitHub Copilot CLI', 'Visual Studio Code', 'vscode-chat'],
  cursor: ['cursor-vscode', 'cursor-agent'],
};

describe('the one name of a client', () => {
  it('is found from what it calls itself, and from what people call it', () => {
    for (const [name, spellings] of Object.entries(SPELLINGS))
      for (const spelling of spellings) assert.equal(agentNamed(spelling).name, name, spelling);
    for (const { name, aliases = [] } of CLIENTS)
      for (const alias of [name.toUpperCase(), ...aliases]) assert.equal(oneNameOf(alias), name);
  });

  it('is given to no other agent', () => {
    for (const name of ['claude-ai', 'Claudette', 'codex-reviewer', 'agent', 'GitHub', 'constructor', 'Zoë'])
      assert.equal(oneNameOf(name), name);
    assert.ok(isSameAgent('Reviewer', 'reviewer'));
    assert.ok(!isSameAgent(undefined, undefined));
  });

  it('finds what an agent saved under an older name, but not what a person of that name saved', async () => {
    const { engine } = await setUp();
    await engine
      .as({ type: 'agent', name: 'codex-mcp-client' })
      .remember({ text: 'Parcels ship from Leiden' });
    await engine.as(agentNamed('codex-mcp-client')).remember({ text: 'Invoices are numbered per tenant' });
    await engine.as({ type: 'person', name: 'Claude' }).remember({ text: 'Deploys go out on Tuesdays' });
    for (const name of ['codex', 'codex-mcp-client', 'Codex CLI']) {
      assert.equal((await textsIn(engine, { author: name })).length, 2);
      assert.deepEqual(
        (await engine.timeline({ actor: name })).map(({ actor }) => actor.name),
        ['codex', 'codex'],
      );
    }
    assert.deepEqual(await textsIn(engine, { author: 'claude-code' }), []);
    assert.deepEqual(await textsIn(engine, { author: 'claude' }), ['Deploys go out on Tuesdays']);
  });

  it('brings a handoff to its recipient on another branch, and lets only that one replace it', async () => {
    const { engine, agent, folder } = await setUp({}, scratchRepository());
    const { id, memory } = await agent.checkpoint({ done: 'API', next: 'Review the API', to: 'Gemini CLI' });
    assert.equal(memory.handoffTo, 'gemini');
    const [gemini, codex] = ['gemini-cli-mcp-client', 'codex'].map((name) =>
      engine.as({ type: 'agent', name }),
    );
    git(folder, 'switch', '-c', 'side');
    const stoppedAt = async (session) => (await session.contextPack({})).text.split('Recent:')[0];
    assert.match(await stoppedAt(gemini), /Review the API/);
    assert.doesNotMatch(await stoppedAt(codex), /Review the API/);
    git(folder, 'switch', 'main');
    const isOpen = async () => (await engine.list()).some((listed) => listed.id === id);
    await codex.checkpoint({ done: 'Docs', next: 'Rest' });
    assert.ok(await isOpen());
    await gemini.checkpoint({ done: 'Review', next: 'Rest' });
    assert.ok(!(await isOpen()));
  });
});
