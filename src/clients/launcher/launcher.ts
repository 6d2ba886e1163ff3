import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { oneLine } from '../../core/text';
import { tryReadFile } from '../../platform/files';
import { fixedFolder } from '../config/ledger';
import { batchLauncher, batchSignpost, shellLauncher, shellSignpost, type Target, targetIn } from './scripts';
import { type Shell, startCommand } from './start-command';

const PROBE_TIMEOUT_MS = 60_000;

/** Texts by path. Windows gets the shell scripts too, for Git's shell. */
export type Scripts = Record<string, string>;

export function launcherPath(home: string): string {
  return join(home, 'bin', 'mooring');
}

/** A launcher for a newer version that is still installed keeps its target: that may have written the stores. */
export function launcherScripts(home: string, wanted: Target): Scripts {
  const path = launcherPath(home);
  const current = targetIn(String(tryReadFile(path)));
  const isNewer = current && current.version.localeCompare(wanted.version, 'en', { numeric: true }) > 0;
  const isUsable = isNewer && existsSync(current.cli) && (current.standby || existsSync(current.runtime));
  const target = isUsable ? current : wanted;
  return forThisSystem(path, shellLauncher(home, target), batchLauncher(home, target));
}

export function signpostScripts(home: string): Scripts {
  const launcher = launcherPath(home);
  return forThisSystem(
    join(fixedFolder(), 'launch'),
    shellSignpost(launcher),
    batchSignpost(`${launcher}.cmd`),
  );
}

/** Starts Mooring as a client would. Returns what went wrong, if anything. */
export function probeLauncher(form: Shell): Promise<string | undefined> {
  const [command, ...args] = startCommand(form, ['--version']);
  // Clients pass on few variables.
  const env = { ...process.env, MOORING_HOME: undefined };
  return new Promise((resolve) => {
    execFile(
      command,
      args,
      // Windows looks for a program in the current folder first, which must not be a repository.
      { env, cwd: homedir(), timeout: PROBE_TIMEOUT_MS, windowsHide: true },
      (error, stdout, stderr) => {
        const cause =
          error?.code === 'ENOENT'
            ? `It needs ${command}, which is not on the PATH.`
            : oneLine(stderr) || `${command} could not start Mooring (${error?.code ?? 'no answer'}).`;
        resolve(!error && stdout.trim() ? undefined : cause);
      },
    );
  });
}

function forThisSystem(path: string, shell: string, batch: string): Scripts {
  return { [path]: shell, ...(process.platform === 'win32' && { [`${path}.cmd`]: batch }) };
}
