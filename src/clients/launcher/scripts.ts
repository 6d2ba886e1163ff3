import { join } from 'node:path';
import { fieldsOf, tryParse } from '../../core/json';

/** What a launcher starts. */
export interface Target {
  /** Node, or an editor that can act as Node. */
  runtime: string;
  cli: string;
  version: string;
}

const GONE =
  'Mooring has moved or was removed. Open VS Code with the extension, or run mooring connect again.';
const TARGET_LINE = /^# Target: (.*)$/m;

export function targetIn(shellLauncher: string): Target | undefined {
  const { runtime, cli, version } = fieldsOf(tryParse(TARGET_LINE.exec(shellLauncher)?.[1] ?? ''));
  const isSound = typeof runtime === 'string' && typeof cli === 'string' && typeof version === 'string';
  return isSound ? { runtime, cli, version } : undefined;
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
  return `#!/bin/sh
# Starts Mooring for agents. Mooring rewrites this file.
# Target: ${JSON.stringify(target)}
runtime=${quoted(target.runtime)}
cli=${quoted(target.cli)}
${siblings ? findNewest(join(siblings.folder, siblings.prefix)) : ''}[ -x "$runtime" ] || runtime=$(command -v node)
if [ ! -f "$cli" ] || [ -z "$runtime" ]; then
  echo ${quoted(GONE)} >&2
  exit 1
fi
[ -n "$MOORING_HOME" ] || MOORING_HOME=${quoted(home)}
export MOORING_HOME ELECTRON_RUN_AS_NODE=1
exec "$runtime" "$cli" "$@"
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

export function batchLauncher(home: string, target: Target): string {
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

export function batchSignpost(launcher: string): string {
  return batch([assign('launcher', launcher), 'if not exist "%launcher%" goto gone', '"%launcher%" %*']);
}

/** An editor installs each version of an extension in a folder of its own, named PUBLISHER.NAME-VERSION. */
function siblingsOf(cli: string): { folder: string; prefix: string } | undefined {
  const [, folder, prefix] = /^(.*)[\\/]([\w-]+\.mooring-)\d[^\\/]*[\\/]dist[\\/]cli\.js$/s.exec(cli) ?? [];
  return folder && prefix ? { folder, prefix } : undefined;
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function assign(name: string, value: string): string {
  return `set "${name}=${value.replaceAll('%', '%%')}"`;
}

function batch(lines: readonly string[]): string {
  // cmd reads a script in the console's code page. Unless told not to, chcp would eat the client's input.
  const codePage = lines.some((line) => /\P{ASCII}/u.test(line)) ? ['chcp 65001 <nul >nul'] : [];
  const start = ['@echo off', 'setlocal DisableDelayedExpansion', ...codePage];
  return [...start, ...lines, ':gone', `echo ${GONE} 1>&2`, 'exit /b 1', ''].join('\r\n');
}
