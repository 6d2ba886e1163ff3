import { homedir } from 'node:os';
import { join, win32 } from 'node:path';
import { fieldsOf, itemsOf, tryParse } from '../../core/json';
import type { CommandLine } from './start-command';

/** What a launcher starts. */
export interface Target {
  /** Node, or an editor that can act as Node. */
  runtime: string;
  /** Starts the runtime from where its path cannot be seen, if there is no Node either. */
  standby?: CommandLine;
  cli: string;
  version: string;
}

const GONE =
  'Mooring has moved or was removed. Open VS Code with the extension, or run mooring connect again.';
const NOT_ASCII = /\P{ASCII}/u;
const TARGET_LINE = /^# Target: (.*)$/m;

export function targetIn(shellLauncher: string): Target | undefined {
  const { runtime, standby, cli, version } = fieldsOf(tryParse(TARGET_LINE.exec(shellLauncher)?.[1] ?? ''));
  const isSound = typeof runtime === 'string' && typeof cli === 'string' && typeof version === 'string';
  const [command, ...args] = itemsOf(standby).map(String);
  return isSound ? { runtime, ...(command && { standby: [command, ...args] }), cli, version } : undefined;
}

/** Uses nothing but the shell itself, so that it is quick and needs no PATH. */
export function shellLauncher(home: string, target: Target): string {
  const siblings = siblingsOf(target.cli);
  const findNewest = (prefix: string): string => `if [ ! -f "$cli" ]; then
  prefix=${quoted(prefix)}
  best=-1
  for candidate in "$prefix"[0-9]*/dist/cli.js; do
    [ -f "$candidate" ] || continue
    version=\${candidate#"$prefix"}
    rank=$(IFS=.; set -- \${version%%[!0-9.]*}; echo $((($1 * 100000 + \${2:-0}) * 100000 + \${3:-0})))
    [ "$rank" -gt "$best" ] && best=$rank && cli=$candidate
  done
fi
`;
  const useStandby = ([command, ...args]: CommandLine): string =>
    `[ -z "$runtime" ] && runtime=$(command -v ${quoted(command)}) && set -- ${args.map(quoted).join(' ')} "$@"\n`;
  return `#!/bin/sh
# Starts Mooring for agents. Mooring rewrites this file.
# Target: ${JSON.stringify(target)}
runtime=${quoted(target.runtime)}
cli=${quoted(target.cli)}
${siblings ? findNewest(join(siblings.folder, siblings.prefix)) : ''}[ -x "$runtime" ] || runtime=$(command -v node)
set -- "$cli" "$@"
${target.standby ? useStandby(target.standby) : ''}if [ ! -f "$cli" ] || [ -z "$runtime" ]; then
  echo ${quoted(GONE)} >&2
  exit 1
fi
[ -n "$MOORING_HOME" ] || MOORING_HOME=${quoted(home)}
export MOORING_HOME ELECTRON_RUN_AS_NODE=1
exec "$runtime" "$@"
`;
}

export function shellSignpost(launcher: string): string {
  return `#!/bin/sh
# Leads agents' settings to the launcher, wherever MOORING_HOME is. Mooring rewrites this file.
[ -n "$MOORING_HOME" ] && [ -x "$MOORING_HOME/bin/mooring" ] && exec "$MOORING_HOME/bin/mooring" "$@"
launcher=${quoted(launcher)}
[ -f "$launcher" ] && exec /bin/sh "$launcher" "$@"
echo ${quoted(GONE)} >&2
exit 1
`;
}

export function batchLauncher(home: string, target: Target, profile = homedir()): string {
  const assign = (name: string, path: string): string => assignment(name, path, profile);
  const siblings = siblingsOf(target.cli);
  return batch([
    assign('runtime', target.runtime),
    assign('cli', target.cli),
    ...(siblings
      ? [
          assign('folder', siblings.folder),
          // The one installed last wins.
          `if not exist "%cli%" for /f "delims=" %%d in ('dir /b /ad /od "%folder%\\${siblings.prefix}*" 2^>nul') do if exist "%folder%\\%%d\\dist\\cli.js" set "cli=%folder%\\%%d\\dist\\cli.js"`,
        ]
      : []),
    'if not exist "%runtime%" for %%n in (node.exe) do set "runtime=%%~$PATH:n"',
    'if not exist "%runtime%" goto gone',
    'if not exist "%cli%" goto gone',
    `if not defined MOORING_HOME ${assign('MOORING_HOME', home)}`,
    'set ELECTRON_RUN_AS_NODE=1',
    // On one line, because cmd reads on in a file that may have been rewritten meanwhile.
    '"%runtime%" "%cli%" %* & exit /b',
  ]);
}

export function batchSignpost(launcher: string, profile = homedir()): string {
  return batch([
    assignment('launcher', launcher, profile),
    'if not exist "%launcher%" goto gone',
    '"%launcher%" %*',
  ]);
}

/** An editor installs each version of an extension in a folder of its own, named PUBLISHER.NAME-VERSION. */
function siblingsOf(cli: string): { folder: string; prefix: string } | undefined {
  const [, folder, prefix] = /^(.*)[\\/]([\w-]+\.mooring-)\d[^\\/]*[\\/]dist[\\/]cli\.js$/s.exec(cli) ?? [];
  return folder && prefix ? { folder, prefix } : undefined;
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A variable is read rightly in any code page, and the user's name is where other letters mostly are. */
function assignment(name: string, path: string, profile: string): string {
  const below = win32.relative(profile, path);
  const isInProfile = NOT_ASCII.test(profile) && below.split('\\')[0] !== '..' && !win32.isAbsolute(below);
  const literal = (text: string): string => text.replaceAll('%', '%%');
  return `set "${name}=${isInProfile ? `%USERPROFILE%\\${literal(below)}` : literal(path)}"`;
}

function batch(lines: readonly string[]): string {
  // cmd reads a script in the console's code page, so chcp is the last resort. It must not eat the client's input.
  const codePage = lines.some((line) => NOT_ASCII.test(line)) ? ['chcp 65001 <nul >nul'] : [];
  const start = ['@echo off', 'setlocal DisableDelayedExpansion', ...codePage];
  return [...start, ...lines, ':gone', `echo ${GONE} 1>&2`, 'exit /b 1', ''].join('\r\n');
}
