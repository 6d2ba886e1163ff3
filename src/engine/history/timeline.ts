import { parseTime } from '../../core/dates';
import { ACTIONS, type Action, type Entry, memoryIdsOf } from '../../core/journal/entry';
import { summarise } from '../../core/journal/history';
import { oneNameOf } from '../../core/memory/agent-names';
import type { Actor, Scope } from '../../core/memory/memory';
import { count, countMemories } from '../../core/text';
import type { EntrySelection, LoggedEntry } from '../../store/sqlite/entry-queries';
import type { Context } from '../context';
import { type MemorySummary, summaryOf } from '../reading/inspect';

export interface ActivityFilter {
  /** A name, or `person`, `agent` or `system`. */
  actor?: string;
  /** One conversation. */
  session?: string;
  action?: Action;
  /** A date or a duration. */
  since?: string;
}

export interface Activity {
  id: string;
  scope: Scope;
  at: string;
  actor: Actor;
  action: Action;
  /** Follows the actor's name: `revised text`, `merged 3 memories`. */
  summary: string;
  reason?: string;
  /** The first few of the memories that it touched, and how many there are. */
  memories: MemorySummary[];
  memoryCount: number;
  undone: boolean;
  undoable: boolean;
}

export interface ScopedEntry extends LoggedEntry {
  scope: Scope;
}

const MOST_MENTIONS = 3;
const FINAL_ACTIONS: readonly Action[] = ['purge', 'scan', 'rollback', 'mirror'];

/** What was done, newest first. */
export function timeline(
  context: Context,
  { limit, ...filter }: ActivityFilter & { limit?: number } = {},
): Activity[] {
  return entriesMatching(context, { ...entrySelectionOf(context, filter), limit })
    .slice(0, limit)
    .map((entry) => activityOf(context, entry));
}

export function entrySelectionOf(
  { clock }: Context,
  { actor, session, action, since }: ActivityFilter,
): EntrySelection {
  // A scan's findings are bookkeeping, which the review queue shows better.
  return {
    actor,
    session,
    action,
    since: since && parseTime(since, 'since', clock()),
    except: action ? undefined : 'scan',
  };
}

/** Each store keeps its own order, which holds even where a clock was set back. */
export function entriesMatching({ stores }: Context, selection: EntrySelection): ScopedEntry[] {
  const queues = stores.all.map((store) =>
    store.entries
      .select(selection)
      .map((entry) => ({ ...entry, scope: store.scope }))
      .reverse(),
  );
  const entries: ScopedEntry[] = [];
  for (;;) {
    const newest = queues
      .reduce((best, queue) => ((queue.at(-1)?.at ?? '') > (best.at(-1)?.at ?? '') ? queue : best))
      .pop();
    if (!newest) return entries;
    entries.push(newest);
  }
}

export function isUndoable({ action, undone }: LoggedEntry): boolean {
  return !undone && !FINAL_ACTIONS.includes(action);
}

export function activityOf({ stores }: Context, entry: ScopedEntry): Activity {
  const { id, scope, at, actor, action, reason, undone, changes } = entry;
  const changed = memoryIdsOf(entry);
  const ids =
    changed.length > 0
      ? changed
      : [...new Set(changes.flatMap((change) => (change.type === 'record' && change.about) || []))];
  const memories = ids.slice(0, MOST_MENTIONS).flatMap((memoryId) => stores.find(memoryId) ?? []);
  return {
    ...{ id, scope, at, action, reason, undone },
    actor: actor.type === 'agent' ? { ...actor, name: oneNameOf(actor.name) } : actor,
    summary: describeEntry(entry, ids.length),
    memories: memories.map(summaryOf),
    memoryCount: ids.length,
    undoable: isUndoable(entry),
  };
}

function describeEntry({ action, changes, undoes = [] }: Entry, memoryCount: number): string {
  if (action === 'undo') return `undid ${count(undoes.length, 'action')}`;
  if (action === 'remember' || action === 'checkpoint' || memoryCount === 0) return ACTIONS[action];
  if (action === 'merge')
    return `merged ${countMemories(changes.filter(({ type }) => type === 'update').length)}`;
  const [first] = changes;
  return memoryCount === 1 && first && action !== 'purge'
    ? summarise(action, first)
    : `${ACTIONS[action]} ${countMemories(memoryCount)}`;
}
