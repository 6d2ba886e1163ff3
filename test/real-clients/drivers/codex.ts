import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { stringify } from 'smol-toml';
import { installed, NODE } from '../support/setup';
import type { Step } from '../support/wires';
import type { Driver, Machine } from './driver';

/** Its default model calls every tool from JavaScript. */
const byScript = (tool: string, input: unknown): Step => ({
  tool: 'exec',
  input: `text(await tools.${tool}(${JSON.stringify(input)}))`,
});

/** The hooks as Codex itself lists them, each with the hash that it wants accepted. */
async function listHooks({ project, env }: Machine): Promise<{ key: string; currentHash: string }[]> {
  const [program, ...args] = codex.program('http://127.0.0.1:1');
  const server = spawn(program, [...args, 'app-server'], {
    cwd: project,
    env,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const ended = once(server, 'exit');
  const send = (message: object) => server.stdin.write(`${JSON.stringify(message)}\n`);
  try {
    send({ id: 1, method: 'initialize', params: { clientInfo: { name: 'test', version: '1' } } });
    for await (const line of createInterface(server.stdout)) {
      const { id, result, error } = JSON.parse(line);
      if (error) throw new Error(`Codex answered: ${error.message}`);
      if (id === 1) send({ id: 2, method: 'hooks/list', params: { cwds: [project] } });
      if (id === 2) return result.data.flatMap(({ hooks }) => hooks);
    }
    throw new Error('Codex ended before it listed its hooks.');
  } finally {
    server.stdin.end();
    await ended;
  }
}

/** Stores what "Trust all" on the screen "Hooks need review" does. */
async function acceptHooks(machine: Machine): Promise<void> {
  const hooks = await listHooks(machine);
  const state = Object.fromEntries(hooks.map(({ key, currentHash }) => [key, { trusted_hash: currentHash }]));
  const file = join(machine.home, '.codex/config.toml');
  const text = readFileSync(file, 'utf8').replace(/^\[hooks\.state\..*\ntrusted_hash.*\n*/gm, '');
  if (hooks.length > 0) writeFileSync(file, `${text}\n${stringify({ hooks: { state } })}\n`);
}

export const codex: Driver = {
  name: 'codex',
  program: (modelUrl) => [
    NODE,
    installed('@openai/codex/bin/codex.js'),
    ...[
      'model_provider="mock"',
      `model_providers.mock={name="mock",base_url="${modelUrl}/v1",env_key="MOCK_KEY",wire_api="responses"}`,
      'check_for_update_on_startup=false',
      'analytics.enabled=false',
      'feedback.enabled=false',
    ].flatMap((setting) => ['-c', setting]),
  ],
  env: () => ({ MOCK_KEY: 'dummy' }),
  ask: (prompt, resume) => ['exec', ...(resume ? ['resume', '--last'] : []), prompt],
  allowWork: [],
  prepare: (stage) =>
    stage.write({ '../home/.codex/config.toml': `[projects."${stage.project}"]\ntrust_level = "trusted"\n` }),
  trust: acceptHooks,
  toolPrefix: 'mcp__mooring__',
  call: (tool, input) => byScript(`mcp__mooring__${tool}`, input),
  read: (file) => byScript('exec_command', { cmd: `sed -n '1,200p' ${file}` }),
  edit: (file, before, after) =>
    byScript(
      'apply_patch',
      `*** Begin Patch\n*** Update File: ${file}\n@@\n-${before}\n+${after}\n*** End Patch`,
    ),
  shell: (cmd) => byScript('exec_command', { cmd }),
  delegate(message, step) {
    const namespace = 'collaboration';
    const own = [step, { text: 'Seen.' }];
    // The two agents run side by side, so their requests come in any order.
    const either = (request: string): Step =>
      request.includes('fork_turns\\":\\"none')
        ? { tool: 'wait_agent', namespace, input: { timeout_ms: 60_000 } }
        : own.shift();
    return [
      { tool: 'spawn_agent', namespace, input: { task_name: 'look', message, fork_turns: 'none' } },
      either,
      either,
      either,
    ];
  },
  asksForSummary: /CONTEXT CHECKPOINT COMPACTION/,
};
