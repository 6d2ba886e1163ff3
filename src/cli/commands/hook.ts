import type { Command } from 'commander';

/** Only for the help. `main.ts` runs a hook itself, since this parser is slow to load and fails on wrong usage. */
export function describeHookCommand(program: Command): void {
  program
    .command('hook')
    .description('answer a lifecycle event of an agent, given as JSON on standard input; always exits 0')
    .option('--client <name>', 'the client that calls (default: told from the payload)')
    .option('--event <name>', 'such as SessionStart, for a payload that does not name it');
}
