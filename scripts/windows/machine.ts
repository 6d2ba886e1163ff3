import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from '../editor/programs';
import { tryAptInstall } from '../editor/system-packages';
import { withLoopbackOnly } from '../test/network';
import { throwAwayFolder } from '../throw-away';

const TIMEOUT_MS = 20 * 60_000;

/** Where Windows programs run. It and all that runs in it go when this process ends. */
export interface Machine {
  name: string;
  /** A folder that its programs see on a drive of their own. */
  folder: string;
  /** Runs a program in its own folder, shows its output, and returns whether it succeeded. */
  run(program: string, args: string[]): Promise<boolean>;
}

export function startMachine(): Promise<Machine> {
  return process.platform === 'win32' ? Promise.resolve(thisMachine()) : startWine();
}

function thisMachine(): Machine {
  return {
    name: 'Windows',
    folder: throwAwayFolder(),
    async run(program, args) {
      const child = spawn(program, args, { cwd: dirname(program), stdio: 'inherit', timeout: TIMEOUT_MS });
      return (await once(child, 'exit'))[0] === 0;
    },
  };
}

async function startWine(): Promise<Machine> {
  const { wine, server } = ensureWine();
  const folder = throwAwayFolder();
  const [prefix, input, log] = [join(folder, 'wine'), join(folder, 'input'), join(folder, 'log')];
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    // Debian's Wine leaves its server's folder behind in there.
    TMPDIR: folder,
    LANG: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEARCH: 'win64',
    WINEDEBUG: '-all',
    // No downloads of .NET or a browser, and no entries in the desktop's menu.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=d',
  };
  // A server belongs to one prefix, so this ends no other Wine program.
  process.prependOnceListener('exit', () => {
    for (const flag of ['-k', '-w']) spawnSync(server, [flag], { env, stdio: 'ignore', timeout: 30_000 });
  });

  writeFileSync(input, '');
  const execute = async (program: string, args: string[], cwd = folder): Promise<boolean> => {
    // Node under Wine cannot use a Unix pipe or terminal, so it gets files.
    const [from, to] = [openSync(input, 'r'), openSync(log, 'w')];
    const child = spawn(...withLoopbackOnly(program, args), {
      cwd,
      env,
      stdio: [from, to, to],
      timeout: TIMEOUT_MS,
    });
    for (const file of [from, to]) closeSync(file);
    return (await once(child, 'exit'))[0] === 0;
  };
  console.error('Starting Wine…');
  mkdirSync(prefix);
  const isUp =
    (await execute(server, ['-p'])) &&
    (await execute(wine, ['wineboot', '-i'])) &&
    (await execute(wine, ['winecfg', '-v', 'win10']));
  if (!isUp) throw new Error(`Wine did not start. It needs an x86-64 machine.\n${readFileSync(log, 'utf8')}`);
  return {
    name: String(spawnSync(wine, ['--version'], { env }).stdout).trim(),
    folder: join(prefix, 'drive_c'),
    async run(program, args) {
      const succeeded = await execute(wine, [program, ...args], dirname(program));
      console.log(readFileSync(log, 'utf8'));
      return succeeded;
    },
  };
}

function ensureWine(): { wine: string; server: string } {
  const find = (): { wine: string; server: string } | undefined => {
    // Debian keeps the 64-bit programs off the PATH, behind scripts that ask for the 32-bit ones too.
    const wine = findProgram([], ['/usr/lib/wine/wine64']) ?? findProgram(['wine64', 'wine']);
    const server = findProgram([], ['/usr/lib/wine/wineserver64']) ?? findProgram(['wineserver']);
    return wine && server ? { wine, server } : undefined;
  };
  const found = find() ?? (tryAptInstall(['wine', 'wine64']) ? find() : undefined);
  if (found) return found;
  throw new Error(
    'Wine is not installed. Install version 8 or later, as with "sudo apt install wine wine64".',
  );
}
