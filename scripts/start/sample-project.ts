import { cpSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { ROOT, runQuietly } from '../commands.mjs';
import { CARDS, CHECKPOINT, HISTORY, MEMORIES, PLAN, RERUN, SUPPORTED, TOUR } from './seed';

export interface Sample {
  project: string;
  /** MOORING_HOME. */
  home: string;
}

type CallTool = (name: string, args: Record<string, unknown>) => Promise<string>;

const CLI = join(ROOT, 'dist/cli.js');

/** Makes the sample repository under `folder`, and gives it its memories the way an agent would. */
export async function createSample(folder: string): Promise<Sample> {
  const sample = { project: join(folder, 'checkout-service'), home: join(folder, 'memory') };
  cpSync(join(ROOT, 'scripts/start/sample'), sample.project, { recursive: true });
  commitHistory(sample, folder);

  await asAgent(sample, async (call) => {
    for (const memory of [...MEMORIES, ...CARDS]) await call('remember', memory);
    for (const id of SUPPORTED) await call('revise', { id, state: 'supported' });
    await call('checkpoint', CHECKPOINT);
  });
  asPerson(sample, 'plan', '--goal', PLAN.goal, '--phase', PLAN.phase, '--gate', PLAN.gate);
  asPerson(sample, 'tidy');
  edit(sample, RERUN);
  return sample;
}

/** Holds a real exchange with the MCP server, and tells it line by line to `print`. */
export async function showExchange(sample: Sample, print: (line: string) => void): Promise<void> {
  const show = async (call: CallTool, name: string, args: Record<string, unknown>): Promise<void> => {
    print(`  > ${name} ${JSON.stringify(args)}`);
    let reply = await call(name, args);
    // On a slow machine the first answer comes from words alone, and says so.
    while (reply.includes('still loading')) reply = await call(name, args);
    print(reply.replace(/^/gm, '  < '));
  };

  print('\nAn agent learns something and saves it over MCP:');
  await asAgent(sample, (call) => show(call, 'remember', TOUR.memory));
  asPerson(sample, 'reindex');

  await asAgent(sample, async (call) => {
    const question = { query: TOUR.question, limit: 1 };
    print('\nIn a new conversation, with a new server process, it asks:');
    await show(call, 'recall', question);

    const { path, from, to } = TOUR.edit;
    edit(sample, TOUR.edit);
    print(`\nThen ${from} becomes ${to} in ${path}, and it asks again:`);
    await show(call, 'recall', question);
  });
}

/** Begins with the files as AGENTS.md describes them, and ends with them as they are. */
function commitHistory(sample: Sample, folder: string): void {
  // The user's own git settings may ask for a signing key or run hooks.
  const env = { ...process.env, GIT_CONFIG_GLOBAL: join(folder, 'no-settings'), GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args: string[]): string => runQuietly('git', args, { cwd: sample.project, env });
  const commit = (message: string): void => {
    git('add', '.');
    git('-c', 'user.name=Sample', '-c', 'user.email=sample@example.invalid', 'commit', '-m', message);
  };
  const move = (from: string, to: string): void =>
    renameSync(join(sample.project, from), join(sample.project, to));
  const { renamed, lowered } = HISTORY;
  git('-c', 'init.defaultBranch=main', 'init');
  edit(sample, { ...lowered, from: lowered.to, to: lowered.from });
  move(renamed.to, renamed.from);
  commit('Add the service');
  move(renamed.from, renamed.to);
  commit('Name the module after the gateway');
  edit(sample, lowered);
  commit('Give up on a charge sooner');
}

function edit({ project }: Sample, { path, from, to }: typeof TOUR.edit): void {
  const file = join(project, path);
  writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
}

function asPerson({ project, home }: Sample, ...args: string[]): void {
  runQuietly(process.execPath, [CLI, ...args, '--project', project], {
    env: { ...process.env, MOORING_HOME: home },
  });
}

async function asAgent(
  { project, home }: Sample,
  converse: (call: CallTool) => Promise<void>,
): Promise<void> {
  const client = new Client({ name: 'sample-agent', version: '1.0.0' });
  const server = {
    command: process.execPath,
    args: [CLI, 'mcp', '--project', project],
    env: { MOORING_HOME: home },
  };
  await client.connect(new StdioClientTransport(server));
  try {
    await converse(async (name, args) => {
      const { content, isError } = await client.callTool({ name, arguments: args });
      const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('');
      if (isError) throw new Error(`The ${name} tool failed: ${text}`);
      return text;
    });
  } finally {
    await client.close();
  }
}
