/**
 * The commands in clients' settings. They name only the signpost, which has the same place on every machine,
 * and a shell finds that place: clients expand variables in different ways, or not at all.
 */

export type CommandLine = [command: string, ...args: string[]];

export type HookCommands = Record<'sh' | 'powershell', string>;

/** Which shell a command relies on. Git brings its own to every system. */
export type Shell = 'posix' | 'windows' | 'portable';

export const NATIVE_SHELL: Shell = process.platform === 'win32' ? 'windows' : 'posix';

const SIGNPOST = '~/.mooring/launch';
// A client quotes only arguments with a space in them, and the profile's path may turn out to have one.
const WINDOWS_SIGNPOST = '%USERPROFILE%\\.mooring\\with quotes\\..\\launch.cmd';
const HOOK_SHELL = '/bin/sh ';
const NOT_SET_UP = 'Mooring is not set up on this machine. Install it and run: mooring connect';
const SCRIPT = `test -x ${SIGNPOST} || { echo '${NOT_SET_UP}' >&2; exit 1; }; exec ${SIGNPOST}`;
const MENTION = /\.mooring(?:\/launch|\\+with quotes)/;

export function startCommand(form: Shell, args: readonly string[]): CommandLine {
  switch (form) {
    case 'posix':
      return ['/bin/sh', '-c', `${SCRIPT} "$@"`, 'mooring', ...args];
    case 'windows':
      return ['cmd', '/d', '/c', 'call', WINDOWS_SIGNPOST, ...args, '||', 'echo', NOT_SET_UP, '1>&2'];
    case 'portable':
      return ['git', '-c', `alias.mooring=!${SCRIPT}`, 'mooring', ...args];
  }
}

export function serverCommand(
  form: Shell,
  projectKey: string | undefined,
  args: readonly string[] = [],
): CommandLine {
  return startCommand(form, ['serve', ...(projectKey === undefined ? [] : ['--key', projectKey]), ...args]);
}

/** Undefined for a command that Mooring did not write. */
export function recogniseServer(commandLine: readonly string[]): { form: Shell; key?: string } | undefined {
  if (!commandLine.some(namesSignpost)) return undefined;
  const [command] = commandLine;
  return {
    form: command === 'git' ? 'portable' : command === 'cmd' ? 'windows' : 'posix',
    key: commandLine.find((_, index) => commandLine[index - 1] === '--key'),
  };
}

export function runsHere(form: Shell): boolean {
  return form === 'portable' || form === NATIVE_SHELL;
}

/** A hook must not fail where Mooring is missing: a client may then refuse the agent's edit. */
export function hookCommands(client: string, event: string): HookCommands {
  const rest = `hook --client ${client} --event ${event}; exit 0`;
  // Copilot gives Claude Code's line to PowerShell, which would ask for an app to open a script that came first.
  return { sh: `${HOOK_SHELL}${SIGNPOST} ${rest}`, powershell: `${SIGNPOST}.cmd ${rest}` };
}

/** Today's form of a line that an earlier version wrote. Any other line stays as it is. */
export function renewedHookCommand(line: string): string {
  return line.startsWith(`${SIGNPOST} hook `) ? HOOK_SHELL + line : line;
}

export function namesSignpost(text: string): boolean {
  return MENTION.test(text);
}
