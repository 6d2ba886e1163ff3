import { Command, CommanderError } from 'commander';
import { MooringError, messageOf } from '../core/errors';
import { printableLines, quote } from '../core/text';
import { VERSION } from '../core/version';
import { addAgentCommands } from './commands/agents';
import { addBoardCommands } from './commands/board';
import { addCaptureCommand } from './commands/capture';
import { addCheckCommands } from './commands/checks';
import { addConfigCommands } from './commands/config';
import { addConnectCommands } from './commands/connect';
import { addHealthCommands } from './commands/health';
import { addHistoryCommands } from './commands/history';
import { describeHookCommand } from './commands/hook';
import { addImportExportCommands } from './commands/import-export';
import { addLintCommand } from './commands/lint';
import { addReadingCommands } from './commands/reading';
import { addReviewCommands } from './commands/review';
import { addTeamCommands } from './commands/teams';
import { addTopicsCommand } from './commands/topics';
import { addWritingCommands } from './commands/writing';
import { EXIT, Runner } from './runner';

const EXAMPLES = `
Examples:
  mooring lint
  mooring remember "Prices are whole cents, never floats" --anchor src/money.ts
  mooring recall "how are prices stored?"
  mooring verify --fail-on outdated

Memory is kept under MOORING_HOME (default ~/.mooring).
Exit codes: 0 success, 1 failure or a failed check, 2 wrong usage.`;

export function createProgram(assetsDir: string): { program: Command; runner: Runner } {
  const program = new Command('mooring')
    .description('Project memory for coding agents that knows when it is out of date.')
    .version(VERSION)
    .option('--project <dir>', 'a folder of the project (default: the current folder)')
    .option('--json', 'print one JSON object')
    .addHelpText('after', EXAMPLES)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for usage. Put -- before a text that starts with a dash.')
    .exitOverride();
  const runner = new Runner(program, assetsDir);
  for (const addCommands of [
    addWritingCommands,
    addReadingCommands,
    addTopicsCommand,
    addLintCommand,
    addBoardCommands,
    addCheckCommands,
    addReviewCommands,
    addHistoryCommands,
    addImportExportCommands,
    addCaptureCommand,
    addConnectCommands,
    addAgentCommands,
    describeHookCommand,
    addTeamCommands,
    addHealthCommands,
    addConfigCommands,
  ]) {
    addCommands(program, runner);
  }
  program.commands.filter(({ commands }) => commands.length > 0).forEach(refuseUnknownSubcommands);
  program.helpCommand('help [command]', 'show how to use a command');
  return { program, runner };
}

/** Commander takes a mistyped subcommand for an argument of the default one, and only says that there are too many. */
function refuseUnknownSubcommands(parent: Command): void {
  const names = parent.commands.map((command) => command.name());
  const check = (): void => {
    const [word = '-'] = parent.args;
    if (word.startsWith('-') || names.includes(word)) return;
    parent.error(`error: unknown command ${quote(word)}. Choose from ${names.join(', ')}.`);
  };
  parent.allowExcessArguments().hook('preSubcommand', check).hook('preAction', check);
}

/** Runs one command line, and returns its exit code. */
export async function runProgram(args: readonly string[], assetsDir: string): Promise<number> {
  const { program, runner } = createProgram(assetsDir);
  try {
    await program.parseAsync(args, { from: 'user' });
    return runner.exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.success;
    return reportFailure(error, args.includes('--json'));
  }
}

function reportFailure(error: unknown, asJson: boolean): number {
  const isUsage = error instanceof CommanderError;
  const code = error instanceof MooringError ? error.code : isUsage ? 'invalid' : 'unexpected';
  const message =
    isUsage && error.code === 'commander.help'
      ? 'Name a command. Add --help to list them.'
      : messageOf(error).replace(/^error: /, '');
  if (code === 'unexpected') console.error(error);
  // Commander has printed its own.
  else if (!isUsage) console.error(`error: ${printableLines(message).join('\n')}`);
  if (asJson) console.log(JSON.stringify({ error: { code, message } }));
  return code === 'invalid' ? EXIT.usage : EXIT.failure;
}
