import { join } from 'node:path';
import { digestOf } from '../../../core/digest';
import { isStorageFailure } from '../../../core/errors';
import type { AssessedMemory } from '../../../core/memory/memory';
import { lastWritten } from '../../../core/standing/statement';
import { withBriefLock } from '../../../store/lock';
import { type Context, requireProject } from '../../context';
import { assess } from '../../reading/assess';
import type { IndexHead } from '../index/hook-index';
import { concernsEveryFile, type DueFile, dueFiles, type Happening, watchedFiles } from './due-files';
import { readWatch, saveWatch, type WatchState } from './watch-state';

/** How long each of the two kinds of check may go on. What is left counts as unchecked. */
const CHECKING_MS = { changes: 1_200, baseline: 600 };
const AT_A_TIME = 20;

/** Memories that have a reason to be outdated which no hook had seen. */
export interface Outdated {
  memories: AssessedMemory[];
  /** False if any of them may have had that reason before the call. */
  isCertain: boolean;
}

const NONE: Outdated = { memories: [], isCertain: true };

/** What the tool call that has just ended has outdated. Each reason is given once. */
export function outdatedByAgent(context: Context, head: IndexHead, happening: Happening): Promise<Outdated> {
  return sweep(context, head, happening, true);
}

/** Notes what is outdated through nothing that the agent did, so that it is not blamed for that later. */
export async function takeBaseline(context: Context, head: IndexHead, happening: Happening): Promise<void> {
  await sweep(context, head, happening, false);
}

async function sweep(
  context: Context,
  head: IndexHead,
  happening: Happening,
  ofAgent: boolean,
): Promise<Outdated> {
  const { storeFolder: folder, view } = requireProject(context);
  const place = { folder, view };
  const isSweepOfAll = !ofAgent && concernsEveryFile(happening.moment);
  const dueIn = (watch: WatchState): DueFile[] =>
    dueFiles(head, watch, happening).filter(({ isAgentsChange }) => isAgentsChange || !ofAgent);
  const known = readWatch(place);
  if (dueIn(known).length === 0 && !(isSweepOfAll && known.sweptAt === undefined)) return NONE;
  try {
    return await withBriefLock(join(folder, `watch-${view}`), async () => {
      const watch = readWatch(place);
      const due = dueIn(watch);
      for (const { path, stamp, texts } of due) watch.files.set(path, { stamp, texts, isChecked: false });
      if (isSweepOfAll) forgetUnwatched(head, Object.assign(watch, { sweptAt: Date.now() }));
      // First, so that a check which outlasts the deadline is not tried again by every hook.
      saveWatch(place, watch);
      const found = await check(context, watch, due, ofAgent ? CHECKING_MS.changes : CHECKING_MS.baseline);
      saveWatch(place, watch);
      return found;
    });
  } catch (error) {
    // Reading must work on a full or read-only disk. What cannot be noted would be told again and again.
    if (!isStorageFailure(error)) throw error;
    return NONE;
  }
}

async function check(
  context: Context,
  watch: WatchState,
  due: readonly DueFile[],
  allowedMs: number,
): Promise<Outdated> {
  const until = performance.now() + allowedMs;
  const ids = [...new Set(due.flatMap((file) => file.ids))];
  const memories: AssessedMemory[] = [];
  let done = 0;
  for (; done < ids.length && performance.now() < until; done += AT_A_TIME) {
    const batch = ids.slice(done, done + AT_A_TIME).flatMap((id) => context.stores.find(id) ?? []);
    for (const memory of await assess(context, batch)) if (note(watch, memory)) memories.push(memory);
  }
  const left = new Set(ids.slice(done));
  for (const { path, stamp, texts, ids: own } of due)
    watch.files.set(path, { stamp, texts, isChecked: !own.some((id) => left.has(id)) });
  const unknown = new Set(due.flatMap((file) => (file.hasBaseline ? [] : file.ids)));
  return { memories, isCertain: !memories.some(({ id }) => unknown.has(id)) };
}

/** Tells whether it has a new reason to be outdated. A reason is the mention or anchor, whatever is said of it. */
function note({ outdated, moved }: WatchState, memory: AssessedMemory): boolean {
  const { id, findings, checks } = memory;
  const before = outdated.get(id) ?? [];
  const reasons = findings.map(({ mention, anchorIndex }) =>
    digestOf([lastWritten(memory), mention ?? anchorIndex]),
  );
  const elsewhere = checks.flatMap(({ anchor, now }) => (now && now.path !== anchor.path ? now.path : []));
  for (const [map, values] of [
    [outdated, reasons],
    [moved, elsewhere],
  ] as const) {
    if (values.length > 0) map.set(id, values);
    else map.delete(id);
  }
  return reasons.some((reason) => !before.includes(reason));
}

function forgetUnwatched(head: IndexHead, watch: WatchState): void {
  if (!head.isWhole) return;
  const keepOnly = (map: Map<string, unknown>, keys: ReadonlySet<string>): void => {
    for (const key of map.keys()) if (!keys.has(key)) map.delete(key);
  };
  const ids = new Set(head.watched.flatMap((file) => file.ids));
  keepOnly(watch.outdated, ids);
  keepOnly(watch.moved, ids);
  keepOnly(watch.files, new Set(watchedFiles(head, watch).map(({ path }) => path)));
}
