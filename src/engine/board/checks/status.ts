import { type Check, type CheckStatus, checkBehind } from '../../../core/board/checks';
import { pick } from '../../../core/collections';
import type { Memory } from '../../../core/memory/memory';
import type { StoredRun } from '../../../store/check-files';
import { type Context, requireProject } from '../../context';
import { checkFilesOf, definedChecks } from './definitions';
import { differences, type TreeState, treeState } from './tree-state';

const MOST_NAMED = 3;

/** Every check, as it stands against this working tree. */
export async function checks(context: Context): Promise<CheckStatus[]> {
  const defined = definedChecks(context);
  const runs = lastRuns(context, defined);
  if (runs.size === 0) return defined.map((check) => ({ ...check, state: 'never' }));
  const all = [...runs.values()];
  const tree = await treeState(context, all);
  // What one check leaves behind must not outdate the others.
  const written = new Set(all.flatMap(({ wrote }) => wrote.map(([path, hash]) => `${hash} ${path}`)));
  const isWritten = (path: string): boolean => written.has(`${tree.files.get(path)?.[0] ?? ''} ${path}`);
  return defined.map((check) => statusOf(check, runs.get(check.name), tree, isWritten));
}

/** Like `checks`, but without a look at the tree unless one of these memories follows a check. */
export async function checksBehind(context: Context, memories: readonly Memory[]): Promise<CheckStatus[]> {
  return memories.some(checkBehind) ? checks(context) : [];
}

/** By name. The run of another command says nothing about a check. */
export function lastRuns(context: Context, defined: readonly Check[]): Map<string, StoredRun> {
  return new Map(
    defined.flatMap(({ name, command }) => {
      const run = checkFilesOf(requireProject(context)).lastRun(name);
      return run?.command === command ? [[name, run] as const] : [];
    }),
  );
}

function statusOf(
  check: Check,
  stored: StoredRun | undefined,
  tree: TreeState,
  isWritten: (path: string) => boolean,
): CheckStatus {
  if (!stored) return { ...check, state: 'never' };
  const run = pick(stored, ['at', 'seconds', 'exitCode', 'mishap', 'output', 'commit']);
  const isDuringRun = stored.disturbed.length > 0;
  const files = isDuringRun
    ? stored.disturbed
    : differences(new Map(stored.files), tree.files).filter((path) => !isWritten(path));
  if (files.length === 0) return { ...check, state: run.exitCode === 0 ? 'passed' : 'failed', run };
  const changed = { files: files.slice(0, MOST_NAMED), total: files.length, isDuringRun };
  return { ...check, state: 'stale', run, changed };
}
