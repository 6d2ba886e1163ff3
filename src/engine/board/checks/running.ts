import { type Check, type CheckStatus, checkNamed, formatSeconds } from '../../../core/board/checks';
import { matcherOf } from '../../../core/board/globs';
import { MooringError } from '../../../core/errors';
import { asShown } from '../../../core/known-errors/alarms';
import { OutputBuffer } from '../../../core/known-errors/output-buffer';
import { requirePerson } from '../../../core/memory/revision';
import { redactSecrets } from '../../../core/secrets/redact';
import { printableLines } from '../../../core/text';
import { runGit } from '../../../platform/git';
import { type Ending, runInShell } from '../../../platform/shell';
import type { StoredRun } from '../../../store/check-files';
import { type Context, requireProject } from '../../context';
import { checkFilesOf, definedChecks } from './definitions';
import { checks, lastRuns } from './status';
import { differences, type TreeState, treeState } from './tree-state';

export interface RunInput {
  /** Each as the person was shown it. */
  seen: readonly Pick<Check, 'name' | 'command'>[];
  signal?: AbortSignal;
  onStart?(name: string): unknown;
  /** For the person's own terminal, since it is not redacted. */
  onOutput?(text: string): unknown;
}

export interface Ran {
  /** Of all that were asked for. One that was cancelled keeps its earlier run. */
  results: CheckStatus[];
  isCancelled: boolean;
  notices: string[];
}

const KEPT = { lines: 60, characters: 6_000 };
const UNLISTED =
  'The project has too many files to list without git, so a change to some of them goes unnoticed.';

/** Runs checks one after the other, and goes on after a failure. */
export async function runChecks(context: Context, input: RunInput): Promise<Ran> {
  requirePerson(context.actor, 'run a check');
  const defined = definedChecks(context);
  const chosen = input.seen.map(({ name, command }) => {
    const check = checkNamed(name, defined);
    if (check.command === command) return check;
    throw new MooringError(
      'refused',
      `The command of ${name} has changed, so nothing was run. Look at it again.`,
    );
  });
  const files = checkFilesOf(requireProject(context));
  const outcome = await files.alone(async () => {
    let tree = await treeState(context, [...lastRuns(context, defined).values()]);
    const notices = tree.isWhole ? [] : [UNLISTED];
    for (const check of chosen) {
      const done = await runOne(context, check, tree, input);
      if (!done) return { isCancelled: true, notices };
      files.saveRun(check.name, done.run);
      tree = done.tree;
    }
    return { isCancelled: false, notices };
  });
  if (!outcome)
    throw new MooringError(
      'refused',
      'Checks are already running in this checkout. Wait for them, or cancel them.',
    );
  const results = (await checks(context)).filter(({ name }) => chosen.some((check) => check.name === name));
  return { results, ...outcome };
}

/** Undefined when it is cancelled. */
async function runOne(
  context: Context,
  check: Check,
  before: TreeState,
  { signal, onStart, onOutput }: RunInput,
): Promise<{ run: StoredRun; tree: TreeState } | undefined> {
  const { root, git } = requireProject(context).checkout;
  const commit = git && (await runGit(root, ['rev-parse', '--verify', '--quiet', 'HEAD']))?.trim();
  const output = new OutputBuffer();
  onStart?.(check.name);
  const started = performance.now();
  const ending = await runInShell(check.command, {
    folder: root,
    timeoutMs: check.timeoutSeconds * 1_000,
    signal,
    onOutput: (text) => {
      output.add(text);
      onOutput?.(text);
    },
  });
  if (ending.how === 'cancelled') return undefined;
  const seconds = Math.round(performance.now() - started) / 1_000;
  const tree = await treeState(context);
  const run: StoredRun = {
    ...{ command: check.command, at: context.clock().toISOString(), seconds, commit },
    ...verdictOf(ending, check),
    output: endOf(output.text()),
    files: [...tree.files],
    ...sortChanges(check, before, tree, checkFilesOf(requireProject(context)).lastRun(check.name)),
  };
  return { run, tree };
}

/**
 * Nothing tells who changed a file while the command ran. It counts as the command's own output if git does not
 * track it, or without git if the command made it. Any other may be an edit that the run never saw.
 */
function sortChanges(
  { writes }: Check,
  before: TreeState,
  after: TreeState,
  last: StoredRun | undefined,
): Pick<StoredRun, 'wrote' | 'disturbed'> {
  const hashOf = (path: string): string => after.files.get(path)?.[0] ?? '';
  const isDeclared = matcherOf(writes);
  const earlier = new Map(last?.wrote);
  const isOutput = (path: string): boolean =>
    isDeclared(path) ||
    (before.tracked ? !before.tracked.has(path) : !before.files.has(path) || earlier.has(path));
  const changed = differences(before.files, after.files);
  const untouched = [...earlier]
    .filter(([path, hash]) => hash && hashOf(path) === hash)
    .map(([path]) => path);
  return {
    wrote: [...changed.filter(isOutput), ...untouched].map((path) => [path, hashOf(path)]),
    disturbed: changed.filter((path) => !isOutput(path)),
  };
}

function verdictOf(ending: Ending, { timeoutSeconds }: Check): Pick<StoredRun, 'exitCode' | 'mishap'> {
  if (ending.how === 'exited') return { exitCode: ending.exitCode };
  if (ending.how === 'killed') return { mishap: `was ended by ${ending.signal}` };
  if (ending.how === 'unstarted') return { mishap: `could not be started (${ending.cause})` };
  return { mishap: `was stopped at its time limit of ${formatSeconds(timeoutSeconds)}` };
}

/** Redacted before it is cut, since half a secret would not be recognised as one. */
function endOf(output: string): string {
  const { text } = redactSecrets(printableLines(asShown(output)).join('\n'));
  return text.trimEnd().split('\n').slice(-KEPT.lines).join('\n').slice(-KEPT.characters).replace(/^\n+/, '');
}
