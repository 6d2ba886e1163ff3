import * as vscode from 'vscode';
import { type CheckStatus, checkNamed } from '../../core/board/checks';
import { MooringError } from '../../core/errors';
import { count } from '../../core/text';
import type { RunningChecks } from '../../protocol/board';
import type { Project } from '../project';
import { confirmed } from '../ui/confirm';
import { showInfo, showWarning } from '../ui/notify';

const underWay = new Map<string | undefined, RunningChecks & { stopping: AbortController }>();
const changed = new vscode.EventEmitter<void>();

/** Fires when a check starts, and when the last has ended. */
export const onDidRunChecks = changed.event;

export function runningChecks({ root }: Project): RunningChecks | undefined {
  const run = underWay.get(root);
  return run && { names: run.names, current: run.current };
}

/** Without a project, in all of them. */
export function cancelChecks(project?: Project): void {
  for (const [root, { stopping }] of underWay) if (!project || project.root === root) stopping.abort();
}

/** Shows the commands in a dialog, which no page and no agent can answer, and then runs them. Undefined unless they ended. */
export async function askAndRunChecks(
  project: Project,
  names?: readonly string[],
): Promise<CheckStatus[] | undefined> {
  const { root, session } = project;
  const all = await session.checks();
  const seen = (names?.map((name) => checkNamed(name, all)) ?? all).map(({ name, command }) => ({
    name,
    command,
  }));
  const commands = seen.map(({ name, command }) => `${name}: ${command}`);
  if (seen.length === 0) return [];
  if (!(await confirmed(`Run ${count(seen.length, 'command')} in ${project.label}?`, 'Run', commands)))
    return undefined;
  if (underWay.has(root))
    throw new MooringError('refused', 'Checks are already running. Wait for them, or cancel them.');
  const run = { names: seen.map(({ name }) => name), current: '', stopping: new AbortController() };
  underWay.set(root, run);
  try {
    const { results, isCancelled, notices } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: 'Running checks', cancellable: true },
      (progress, token) => {
        token.onCancellationRequested(() => run.stopping.abort());
        const onStart = (name: string): void => {
          run.current = name;
          progress.report({ message: name });
          changed.fire();
        };
        return session.runChecks({ seen, signal: run.stopping.signal, onStart });
      },
    );
    for (const notice of notices) showWarning(notice);
    return isCancelled ? undefined : results;
  } finally {
    underWay.delete(root);
    changed.fire();
  }
}

/** For the command, which has no page to show the outcome on. */
export async function runAllChecks(project: Project, showChecks: () => Promise<void>): Promise<void> {
  const results = await askAndRunChecks(project);
  if (!results) return;
  if (results.length === 0) return showChecks();
  const unpassed = results.filter(({ state }) => state !== 'passed');
  if (unpassed.length === 0) return showInfo(`${count(results.length, 'check')} passed.`);
  showWarning(`Not passed: ${unpassed.map(({ name, state }) => `${name} (${state})`).join(', ')}.`, {
    'Show Checks': showChecks,
  });
}
