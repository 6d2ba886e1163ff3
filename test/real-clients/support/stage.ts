import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, scratchFolder, writeFiles } from '../../support/scratch';
import type { Driver, Machine } from '../drivers/driver';
import { type Script, startModel } from './model';
import { SETUP } from './setup';
import type { Step } from './wires';

const LONGEST_RUN_MS = 180_000;

export interface RunOptions {
  /** Relative to the project. */
  cwd?: string;
  env?: Record<string, string>;
  /** What the model says when it is offered no tools, as for a summary. */
  errandReply?: string;
}

export interface Conversation {
  /** The JSON of each request that offered tools. The one at N is what the model saw before step N. */
  requests: string[];
  errands: string[];
  /** What the client printed. */
  output: string;
}

/** One person's machine: a home, a git project and one client, all thrown away afterwards. */
export class Stage implements Machine {
  readonly root: string;
  readonly home: string;
  readonly project: string;
  /** All that a program on this machine inherits. */
  readonly env: Record<string, string>;
  private runs = 0;

  constructor(
    readonly driver: Driver,
    files: Record<string, string> = {},
  ) {
    if (SETUP.keep) mkdirSync(SETUP.keep, { recursive: true });
    this.root = SETUP.keep ? mkdtempSync(join(SETUP.keep, `${driver.name}-`)) : scratchFolder();
    [this.home, this.project] = [join(this.root, 'home'), join(this.root, 'shop')];
    this.env = {
      PATH: '/usr/bin:/bin',
      SHELL: '/bin/bash',
      LANG: 'C.UTF-8',
      HOME: this.home,
      TMPDIR: join(this.root, 'tmp'),
      MOORING_HOME: join(this.root, 'mooring'),
      // A busy machine must not fail a test.
      MOORING_HOOK_DEADLINE_MS: '9000',
    };
    for (const folder of [this.project, this.env.TMPDIR]) mkdirSync(folder);
    this.write({ '../home/.gitconfig': '[user]\nname = Test\nemail = test@example.invalid\n', ...files });
    this.git('init', '--initial-branch=main');
    this.commit();
    driver.prepare?.(this);
  }

  path(inProject: string): string {
    return join(this.project, inProject);
  }

  write(files: Record<string, string>): void {
    writeFiles(this.project, files);
  }

  git(...args: string[]): string {
    return this.exec('git', args);
  }

  commit(): void {
    this.git('add', '--all');
    this.git('commit', '--allow-empty', '-m', 'Change');
  }

  /** What the command printed. Throws if it fails. */
  mooring(...args: string[]): string {
    return this.exec(process.execPath, [join(DIST, 'cli.js'), ...args]);
  }

  /** `mooring connect`, and then the trust step that the client demands. */
  async connect(...flags: string[]): Promise<string> {
    const printed = this.mooring('connect', this.driver.name, '--yes', ...flags);
    await this.driver.trust?.(this);
    return printed;
  }

  /** The step that calls one of Mooring's tools. */
  call(tool: string, input: object): Step {
    return this.driver.call?.(tool, input) ?? { tool: this.driver.toolPrefix + tool, input };
  }

  /** One prompt, which the model answers by `script`. `flags` replace those that approve the client's own tools. */
  talk(
    prompt: string,
    script: Script = [],
    options: RunOptions & { resume?: boolean; flags?: string[] } = {},
  ) {
    const { resume = false, flags = this.driver.allowWork } = options;
    return this.run([...this.driver.ask(prompt, resume), ...flags], script, options);
  }

  /** Runs the client with any arguments, such as those that install a plugin. Throws if it fails. */
  async run(args: string[], script: Script = [], options: RunOptions = {}): Promise<Conversation> {
    const model = await startModel(script, options.errandReply);
    const name = `run-${++this.runs}`;
    const log = openSync(join(this.root, `${name}.log`), 'w');
    try {
      const [program, ...always] = this.driver.program(model.url);
      const cwd = this.path(options.cwd ?? '.');
      const env = { ...this.env, ...this.driver.env(model.url), PWD: cwd, ...options.env };
      const stdio = ['ignore', log, log];
      const client = spawn(program, [...always, ...args], { cwd, env, stdio, timeout: LONGEST_RUN_MS });
      const [status, signal] = await once(client, 'exit');
      const output = readFileSync(join(this.root, `${name}.log`), 'utf8');
      const { requests, errands } = model;
      writeFiles(this.root, { [`${name}.json`]: `{"requests":[${requests}],"errands":[${errands}]}` });
      assert.equal(status, 0, `${this.driver.name} ended with ${signal ?? status}:\n${output}`);
      return { requests, errands, output };
    } finally {
      closeSync(log);
      model.close();
    }
  }

  private exec(program: string, args: string[]): string {
    return execFileSync(program, args, { cwd: this.project, env: this.env, encoding: 'utf8', stdio: 'pipe' });
  }
}
