import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { messageOf } from '../core/errors';

export interface ShellOptions {
  folder: string;
  timeoutMs: number;
  signal?: AbortSignal;
  onOutput(text: string): void;
}

export type Ending =
  | { how: 'exited'; exitCode: number }
  | { how: 'killed'; signal: string }
  | { how: 'unstarted'; cause: string }
  | { how: 'timed-out' | 'cancelled' };

/** For a process to end when asked, and for the last output to arrive. */
const GRACE_MS = 2_000;
const IS_WINDOWS = process.platform === 'win32';

/** Should Mooring itself be killed, pipe 3 closes without a line, and the command's process group is ended. */
const GUARDED =
  '( { read -r _ <&3 || kill -s KILL 0; } >/dev/null 2>&1 & ); exec 3<&- 2>&1; exec /bin/sh -c "$1"';

/** Runs a command line in `sh` or `cmd`, without input. Stopping it stops all that it started. */
export function runInShell(
  command: string,
  { folder, timeoutMs, signal, onOutput }: ShellOptions,
): Promise<Ending> {
  if (signal?.aborted) return Promise.resolve({ how: 'cancelled' });
  // There, cmd would run the command in the Windows folder instead.
  if (IS_WINDOWS && folder.startsWith('\\\\'))
    return Promise.resolve({ how: 'unstarted', cause: 'a network folder needs a drive letter' });
  const child = start(command, folder);
  const guard = child.stdio[3] as Writable | undefined;
  guard?.on('error', () => undefined);
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', onOutput);

  return new Promise((resolve) => {
    let ending: Ending | undefined;
    let lastWait: NodeJS.Timeout | undefined;
    let isStopped = false;
    let isFinished = false;
    const finish = (): void => {
      if (isFinished || !ending) return;
      isFinished = true;
      for (const timer of [limit, lastWait]) clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      if (isStopped) killAll(child);
      for (const stream of [child.stdout, child.stderr]) stream?.destroy();
      resolve(ending);
    };
    const stop = (how: 'timed-out' | 'cancelled'): void => {
      if (ending) return;
      [ending, isStopped] = [{ how }, true];
      askToEnd(child);
      lastWait = setTimeout(finish, GRACE_MS);
    };
    const cancel = (): void => stop('cancelled');
    const limit = setTimeout(() => stop('timed-out'), timeoutMs);
    signal?.addEventListener('abort', cancel);
    child.on('error', (error) => {
      ending ??= { how: 'unstarted', cause: messageOf(error) };
      finish();
    });
    child.on('exit', (exitCode, killer) => {
      ending ??= exitCode === null ? { how: 'killed', signal: String(killer) } : { how: 'exited', exitCode };
      guard?.end('\n');
      // A daemon that it left behind may hold the output open for ever.
      if (!isFinished) lastWait ??= setTimeout(finish, GRACE_MS);
    });
    child.on('close', finish);
  });
}

function start(command: string, cwd: string): ChildProcess {
  // The editor sets this for itself, and it would turn any Electron program into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  if (IS_WINDOWS)
    return spawn(command, { cwd, env, shell: true, windowsHide: true, stdio: ['ignore', 'pipe', 'pipe'] });
  return spawn('/bin/sh', ['-c', GUARDED, 'sh', command], {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
}

function askToEnd(child: ChildProcess): void {
  if (!IS_WINDOWS) {
    signalGroup(child, 'SIGTERM');
    return;
  }
  const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  execFile(taskkill, ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true }, () => undefined);
}

function killAll(child: ChildProcess): void {
  if (IS_WINDOWS) child.kill();
  else signalGroup(child, 'SIGKILL');
}

function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (pid) process.kill(-pid, signal);
  } catch {
    // All of it has ended already.
  }
}
