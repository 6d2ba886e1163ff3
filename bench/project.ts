import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { ROOT } from '../scripts/commands.mjs';
import { throwAwayFolder } from '../scripts/throw-away';

export interface Served {
  id: string;
  isClose: boolean;
}

/** An empty project, with an agent connected to it. */
export class Project {
  private readonly client = new Client({ name: 'benchmark', version: '1.0.0' });
  private readonly scratch = throwAwayFolder();
  readonly folder = join(this.scratch, 'project');
  readonly home = join(this.scratch, 'home');

  static async start(): Promise<Project> {
    const project = new Project();
    mkdirSync(project.folder);
    const env = { MOORING_HOME: project.home };
    const launch = { command: process.execPath, args: project.argumentsFor('mcp'), env };
    await project.client.connect(new StdioClientTransport(launch));
    return project;
  }

  async call(name: string, input: Record<string, unknown>): Promise<string> {
    const { content, isError } = await this.client.callTool({ name, arguments: input });
    const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('');
    if (isError) throw new Error(`${name} failed: ${text}`);
    return text;
  }

  /** Gives the id. An exact repeat gets that of the first. */
  async remember(input: { text: string; when?: string }): Promise<string> {
    return servedIn(await this.call('remember', input))[0]?.id ?? '';
  }

  /** Waits for the model, and fails if any memory was searched by words only. */
  async recall(input: { query: string; also?: string[]; limit?: number }): Promise<Served[]> {
    const reply = await this.call('recall', input);
    if (/^Searched by words only.*still loading/m.test(reply)) return this.recall(input);
    if (/^\S.* by words only[.,]/m.test(reply)) throw new Error(`Recall did not run in full: ${reply}`);
    return servedIn(reply);
  }

  /** Computes every vector. They are kept under `name` for the next run. */
  reindex(name: string): void {
    const kept = join(ROOT, '.cache/bench/vectors', `${name}.bin`);
    const stores = join(this.home, 'projects');
    const vectors = join(stores, readdirSync(stores)[0] ?? '', 'vectors.bin');
    if (existsSync(kept)) copyFileSync(kept, vectors);
    this.run('reindex');
    mkdirSync(dirname(kept), { recursive: true });
    copyFileSync(vectors, kept);
  }

  run<Output>(command: string): Output {
    const env = { ...process.env, MOORING_HOME: this.home };
    const options = { env, encoding: 'utf8', stdio: 'pipe' } as const;
    return JSON.parse(execFileSync(process.execPath, [...this.argumentsFor(command), '--json'], options));
  }

  stop(): Promise<void> {
    return this.client.close();
  }

  private argumentsFor(command: string): string[] {
    return [join(ROOT, 'dist/cli.js'), command, '--project', this.folder];
  }
}

export function servedIn(reply: string): Served[] {
  return Array.from(reply.matchAll(/^\[(m-\w+)\](?: \(([^)]*)\))?/gm), ([, id = '', traits = '']) => ({
    id,
    isClose: !/\bloose\b/.test(traits),
  }));
}
