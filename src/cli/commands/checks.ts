import type { Command } from 'commander';
import {
  type CheckOffer,
  type CheckStatus,
  checkNamed,
  explainCheck,
  readSteps,
  STEPS,
} from '../../core/board/checks';
import { groupBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { count, oneLine } from '../../core/text';
import type { Engine } from '../../engine/engine';
import { requireConsent } from '../confirm';
import { positiveNumber, repeatable } from '../options';
import type { Output, Runner } from '../runner';
import { style } from '../style';

interface AddOptions {
  run: string;
  before: string[];
  timeout?: number;
  writes?: string[];
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const MOST_OUTPUT_LINES = 15;

export function addCheckCommands(program: Command, runner: Runner): void {
  const checks = program
    .command('checks')
    .description(
      'list, add and run the commands that must pass before a commit, push, submission or release',
    );
  const before = (meaning: string): ReturnType<typeof repeatable> =>
    repeatable('--before <step>', `${meaning}: ${STEPS.join(', ')}`);

  checks
    .command('list', { isDefault: true })
    .description(
      "list the checks with their states, and those that the project's manifests suggest (the default)",
    )
    .addOption(before('only those for this step'))
    .option('--check', 'exit 1 unless all have passed on this tree')
    .action((options: { before?: string[]; check?: boolean }) =>
      runner.run(async (engine) => {
        const results = chosen(await engine.checks(), [], options.before);
        const offers = options.before || options.check ? [] : await engine.checkOffers();
        const none = `No checks${options.before ? ` before ${options.before.join(', ')}` : ''} yet. Add one with: mooring checks add NAME --run COMMAND --before ${options.before?.[0] ?? 'STEP'}`;
        return {
          json: { results, offers },
          text: [describeChecks(results) || none, describeOffers(offers)].filter(Boolean).join('\n\n'),
          failed: options.check && results.some(({ state }) => state !== 'passed'),
        };
      }),
    );

  checks
    .command('add <name>')
    .description('add a check, or replace the one of that name; it is not run yet')
    .requiredOption('--run <command>', "the command, for sh or cmd in the project's root")
    .addOption(before('when it must pass').makeOptionMandatory())
    .option('--timeout <seconds>', 'when to stop it (default: 1800)', positiveNumber)
    .addOption(repeatable('--writes <glob>', 'tracked files that the command itself rewrites'))
    .action((name: string, { run: command, timeout: timeoutSeconds, ...rest }: AddOptions) =>
      runner.run(async (engine) => {
        const { check, notices } = await engine.addCheck({ name, command, timeoutSeconds, ...rest });
        const results = chosen(await engine.checks(), [check.name]);
        return { json: { results }, text: describeChecks(results), notices };
      }),
    );

  checks
    .command('run [names...]')
    .description('show the commands, ask, and run them; exit 1 unless all pass')
    .addOption(before('only those for this step'))
    .option('-y, --yes', 'run them without asking')
    .action((names: string[], options: { before?: string[]; yes?: boolean }) =>
      runner.run(async (engine) =>
        run(engine, chosen(await engine.checks(), names, options.before), options.yes),
      ),
    );

  checks
    .command('show <name>')
    .description("print a check with the end of its last run's output")
    .action((name: string) =>
      runner.run(async (engine) => {
        const results = chosen(await engine.checks(), [name]);
        return { json: { results }, text: describeChecks(results, () => Infinity) };
      }),
    );

  checks
    .command('support <name> <claim>')
    .description('make a check evidence for a claim, which counts while the check has passed')
    .action((name: string, claim: string) =>
      runner.run(async (engine) => {
        const card = await engine.supportWithCheck({ name, claim });
        return { json: card, text: `${card.label} follows the check, and supports ${oneLine(claim)}.` };
      }),
    );

  checks
    .command('remove <name>')
    .description('remove a check')
    .action((name: string) =>
      runner.run(async (engine) => {
        const removed = await engine.removeCheck(name);
        return {
          json: removed,
          text: `Removed ${removed.name}. To bring it back: mooring undo ${removed.entryId}`,
        };
      }),
    );
}

function chosen(
  all: readonly CheckStatus[],
  names: readonly string[],
  before?: readonly string[],
): CheckStatus[] {
  const steps = before ? readSteps(before) : STEPS;
  const named = names.length > 0 ? [...new Set(names.map((name) => checkNamed(name, all)))] : all;
  const isDue = (check: CheckStatus): boolean => check.before.some((step) => steps.includes(step));
  // Passing over a check that was asked for by name would look like its success.
  const stray = names.length > 0 && named.find((check) => !isDue(check));
  if (!stray) return named.filter(isDue);
  throw new MooringError(
    'invalid',
    `The check ${stray.name} runs before ${stray.before.join(', ')}. Leave out its name or --before.`,
  );
}

async function run(engine: Engine, seen: readonly CheckStatus[], hasAgreed = false): Promise<Output> {
  if (seen.length === 0)
    return { json: { results: [] }, text: 'There is no check to run. Run mooring checks for suggestions.' };
  const commands = new Map(seen.map(({ name, command }) => [name, command]));
  if (!hasAgreed) {
    const preview = [...commands].map(([name, command]) => `${name}: ${command}`).join('\n');
    await requireConsent(preview, `Run ${count(seen.length, 'command')}?`);
  }
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    // A log or an agent gets only what was redacted.
    const isWatched = process.stderr.isTTY;
    const { results, isCancelled, notices } = await engine.runChecks({
      seen,
      signal: stopping.signal,
      onStart: (name) => console.error(style.strong(`Running ${name}: ${commands.get(name)}`)),
      onOutput: isWatched ? (text) => process.stderr.write(text) : undefined,
    });
    if (isCancelled)
      throw new MooringError('refused', 'Cancelled. The checks that had not ended are as they were.');
    return {
      json: { results },
      text: describeChecks(results, ({ run }) => (isWatched || run?.exitCode === 0 ? 0 : MOST_OUTPUT_LINES)),
      notices,
      failed: results.some(({ state }) => state !== 'passed'),
    };
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

function describeChecks(checks: readonly CheckStatus[], outputLines = (_: CheckStatus): number => 0): string {
  const width = Math.max(...checks.map(({ name }) => name.length));
  const tones = { passed: style.good, failed: style.warning, stale: style.warning, never: style.quiet };
  return checks
    .map((check) => {
      const { name, state, command, before, run, changed } = check;
      const most = outputLines(check);
      const details = [
        ...(run ? [oneLine(explainCheck(check))] : []),
        ...(changed?.isDuringRun
          ? ['Run it again. If the command writes that itself, add it again with --writes GLOB.']
          : []),
        ...(run?.output && most > 0
          ? run.output
              .split('\n')
              .slice(-most)
              .map((line) => `| ${line}`)
          : []),
      ];
      const heading = `${tones[state](state.padEnd(6))}  ${style.strong(name.padEnd(width))}  ${command}`;
      return [`${heading}  ${style.quiet(`(before ${before.join(', ')})`)}`, ...details].join('\n        ');
    })
    .join('\n');
}

function describeOffers(offers: readonly CheckOffer[]): string {
  return [...groupBy(offers, ({ from }) => from)]
    .flatMap(([from, group]) => [
      `Found in ${oneLine(from)}:`,
      ...group.map(
        ({ name, command, before }) =>
          `  mooring checks add ${name} --run ${quoted(command)} --before ${before.join(',')}`,
      ),
    ])
    .join('\n');
}

/** So that pasting the line adds the command, and runs no part of it. */
function quoted(command: string): string {
  if (/^[\w ./:=,@+-]*$/.test(command)) return `"${command}"`;
  return `'${command.replaceAll("'", process.platform === 'win32' ? "''" : `'\\''`)}'`;
}
