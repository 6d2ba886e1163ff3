import { isCaptured } from '../../core/capture/finding';
import { daysSince } from '../../core/dates';
import { MooringError } from '../../core/errors';
import type { ScopedMemory } from '../../core/memory/memory';
import { planRevision } from '../../core/memory/revision';
import { isComparable } from '../../core/upkeep/pairs';
import { withLock, withLockIfFree } from '../../store/lock';
import { explainStorageError } from '../../store/storage-errors';
import type { Store } from '../../store/store';
import { readUpkeepMark, saveUpkeepMark, upkeepMarkPath } from '../../store/upkeep-mark';
import type { Context } from '../context';
import { asUpkeep, latest, write } from '../memories/writing';
import { assess } from '../reading/assess';
import { inForce } from '../reading/selecting';
import { settings } from '../settings';
import { refreshTopics } from '../topics/largest';
import { type Assistant, assist } from './assist';
import { mergeIdentical } from './merge';
import { scan } from './scan';

export type TidyPhase = 'Embedding' | 'Comparing' | 'Asking the model';

export interface TidyInput {
  /** For unattended runs: skip a store that was tidied within this many hours, or is being tidied. */
  unlessWithinHours?: number;
  assistant?: Assistant;
  onProgress?: (phase: TidyPhase, done: number, total: number) => void;
  signal?: AbortSignal;
}

export interface Tidied {
  /** How many memories were new since the last scan. */
  scanned: number;
  /** The results of merges that needed no asking. */
  merged: string[];
  promoted: string[];
  modelCalls: number;
  notices: string[];
}

const PATIENCE_MS = 10 * 60_000;

/** Upkeep: merges what is identical, promotes what is verified, and queues the rest for a person. */
export async function tidy(caller: Context, input: TidyInput = {}): Promise<Tidied> {
  const context = asUpkeep(caller);
  const { unlessWithinHours } = input;
  const report: Tidied = { scanned: 0, merged: [], promoted: [], modelCalls: 0, notices: [] };
  for (const store of context.stores.all) {
    if (store.entries.isEmpty() || !isDue(context, store, unlessWithinHours)) continue;
    const lock = upkeepMarkPath(store.folder);
    const work = (): Promise<void> => tidyStore(context, store, { input, report });
    try {
      await (unlessWithinHours === undefined
        ? withLock(lock, work, PATIENCE_MS)
        : withLockIfFree(lock, work));
    } catch (error) {
      throw explainStorageError(error, 'write to', store.folder);
    }
  }
  if (report.scanned > 0 && !input.signal?.aborted) await refreshTopics(context);
  return report;
}

function isDue({ clock }: Context, store: Store, hours = 0): boolean {
  const at = readUpkeepMark(store.folder)?.at;
  return !at || at > clock().toISOString() || daysSince(at, clock()) * 24 >= hours;
}

async function tidyStore(
  context: Context,
  store: Store,
  { input, report }: { input: TidyInput; report: Tidied },
): Promise<void> {
  const { signal, assistant } = input;
  const progressIn = (phase: TidyPhase) => (done: number, total: number) =>
    input.onProgress?.(phase, done, total);
  const comparable = (): ScopedMemory[] =>
    store.memories.select(inForce(context)).filter((memory) => isComparable(memory, context.clock()));
  await store.catchUp();
  const scannedBefore = readUpkeepMark(store.folder)?.scannedTo;
  report.promoted.push(...(await promoteVerified(context, store)));
  if (store.entries.memoriesChangedAfter(scannedBefore).length > 0) {
    report.merged.push(...(await mergeIdentical(context, store, comparable())));
  }
  const [newest] = store.entries.select({ limit: 1 });
  const changed = new Set(store.entries.memoriesChangedAfter(scannedBefore));
  const memories = changed.size > 0 ? comparable() : [];
  const fresh = new Set(memories.map(({ id }) => id).filter((id) => changed.has(id)));
  let isComplete = true;
  if (fresh.size > 0 && memories.length > 1) {
    try {
      await context.searcher.index().embedBacklog({ onProgress: progressIn('Embedding'), signal });
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      report.notices.push(`Compared by words only. ${error.message}`);
      isComplete = false;
    }
    await scan(context, { store, memories, fresh, onProgress: progressIn('Comparing'), signal });
  }
  report.scanned += fresh.size;
  if (signal?.aborted) return;
  saveUpkeepMark(store.folder, {
    at: context.clock().toISOString(),
    scannedTo: isComplete ? newest?.id : scannedBefore,
  });
  if (assistant)
    await assist(context, { store, assistant, report, signal, onProgress: progressIn('Asking the model') });
}

/** A proposal about code that is there and unchanged is as good as anything else an agent saves. */
async function promoteVerified(context: Context, store: Store): Promise<string[]> {
  if (settings(context).review === 'strict') return [];
  // Nobody meant to save what was captured, so that waits for a person, as does what one has edited.
  const saved = store.memories
    .select({ statuses: ['proposed'], anchored: true })
    .filter((memory) => !isCaptured(memory) && memory.review !== 'approved');
  const proposals = await assess(context, saved);
  // One that was promoted before is a proposal again only because a person undid that.
  const verified = proposals.filter(
    ({ id, freshness, standing }) =>
      freshness === 'fresh' &&
      standing === 'holds' &&
      store.entries.select({ memoryId: id, action: 'promote' }).length === 0,
  );
  if (verified.length === 0) return [];
  return write(context, { scope: store.scope, reason: 'Its code is as it says' }, (writeInfo) => {
    const waiting = verified
      .map((memory) => latest(context, memory))
      .filter(({ status }) => status === 'proposed');
    const changes = waiting.flatMap((memory) => planRevision(memory, { status: 'active' }, writeInfo));
    return { action: 'promote', changes, result: waiting.map(({ id }) => id) };
  });
}
