import { type ChildProcessByStdio, execFile, spawn, spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;
const TIMEOUT_MS = 30_000;

// Git sets these for its hooks, where they would override the folder that we ask about.
const REDIRECTING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR'];

/** Git's output, or undefined when git fails or is not installed. */
export function runGit(folder: string, args: readonly string[]): Promise<string | undefined> {
  const options = { ...processOptions(), maxBuffer: MAX_OUTPUT_BYTES, timeout: TIMEOUT_MS };
  return new Promise((answer) => {
    execFile('git', argumentsFor(folder, args), options, (error, stdout) =>
      answer(error ? undefined : stdout),
    );
  });
}

/** Like `runGit`, for a caller that cannot wait. */
export function runGitNow(folder: string, args: readonly string[]): string | undefined {
  const options = { ...processOptions(), encoding: 'utf8', timeout: TIMEOUT_MS } as const;
  const { status, stdout } = spawnSync('git', argumentsFor(folder, args), options);
  return status === 0 ? stdout : undefined;
}

/** For a command that goes on answering what it is sent. */
export function startGit(
  folder: string,
  args: readonly string[],
): ChildProcessByStdio<Writable, Readable, null> {
  return spawn('git', argumentsFor(folder, args), { ...processOptions(), stdio: ['pipe', 'pipe', 'ignore'] });
}

function argumentsFor(folder: string, args: readonly string[]): string[] {
  // A repository's configuration can name any program as its file system monitor.
  return ['-c', 'core.fsmonitor=false', '-C', resolve(folder), ...args];
}

function processOptions(): { cwd?: string; env: NodeJS.ProcessEnv; windowsHide: true } {
  // A partial clone would fetch what it lacks. Older versions of git are stopped only by having no protocol.
  const offline = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };
  const env: NodeJS.ProcessEnv = { ...process.env, ...offline, GIT_OPTIONAL_LOCKS: '0' };
  for (const name of REDIRECTING_VARIABLES) delete env[name];
  // Windows looks for a program in the current folder first, and a repository could have a git.exe.
  return {
    cwd: process.platform === 'win32' ? dirname(process.execPath) : undefined,
    env,
    windowsHide: true,
  };
}
