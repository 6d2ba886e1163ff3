import { groupBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { boundActor } from '../../core/journal/binding';
import { type Change, type Entry, fieldNames, sameValue } from '../../core/journal/entry';
import { type Reversal, reverse } from '../../core/journal/undo';
import { spokenName } from '../../core/memory/fields';
import type { Fields } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { quote } from '../../core/text';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { withNotesKept } from '../import-export/following/file-notes';
import { type Plan, type Written, writeEntry } from '../memories/writing';
import { type MemorySummary, summaryOf } from '../reading/inspect';
import { sharedFolderOf } from '../sharing/folder';
import {
  type Activity,
  type ActivityFilter,
  activityOf,
  entriesMatching,
  entrySelectionOf,
  isUndoable,
  type ScopedEntry,
} from './timeline';

/** Entries by id, or all that match the filter. With neither, the latest action. */
export interface UndoInput extends ActivityFilter {
  entryIds?: string[];
  /** Only say what would happen. */
  preview?: boolean;
}

export interface Undone {
  /** What is taken back, newest first. */
  activities: Activity[];
  effects: (MemorySummary & { effect: string })[];
  /** Left as they are, because they have changed since. */
  kept: MemorySummary[];
  /** The undo's own entries. Undoing these redoes. */
  entryIds: string[];
}

export async function undo(context: Context, input: UndoInput = {}): Promise<Undone> {
  requirePerson(context.actor, 'undo');
  const entries = entriesToUndo(context, input);
  const mayShareAgain = entries.some(({ action }) => action === 'unshare' || action === 'undo');
  const sharedFolder = context.project && mayShareAgain ? await sharedFolderOf(context.project) : undefined;
  const undone: Undone = {
    activities: entries.map((entry) => activityOf(context, entry)),
    effects: [],
    kept: [],
    entryIds: [],
  };
  for (const [scope, group] of groupBy(entries, (entry) => entry.scope)) {
    const plan = (): Plan<Consequences> => planUndo(context.stores.of(scope), group, entries.length > 1);
    const { result, entryId }: Written<Consequences> = input.preview
      ? plan()
      : await writeEntry(context, { scope, sharedFolder }, plan);
    undone.effects.push(...result.effects);
    undone.kept.push(...result.kept);
    if (entryId) undone.entryIds.push(entryId);
  }
  return undone;
}

type Consequences = Pick<Undone, 'effects' | 'kept'>;

function planUndo(store: Store, entries: readonly ScopedEntry[], isBulk: boolean): Plan<Consequences> {
  // Another process may have undone some of them meanwhile.
  const remaining = store.entries.select({ ids: entries.map(({ id }) => id) }).filter(isUndoable);
  const { changes, undoes, kept } = reversalOf(store, remaining, { isBulk });
  const summary = (id: string): MemorySummary[] => [store.memories.find(id) ?? []].flat().map(summaryOf);
  const effects = changes.flatMap((change) =>
    change.type === 'update'
      ? summary(change.id).map((memory) => ({ ...memory, effect: effectOf(change.after) }))
      : [],
  );
  const undone = remaining.filter(({ id }) => undoes.includes(id));
  return {
    action: 'undo',
    changes: withNotesKept(changes, undone),
    undoes,
    result: { effects, kept: kept.flatMap(summary) },
  };
}

function entriesToUndo(
  context: Context,
  { entryIds, preview: _preview, ...filter }: UndoInput,
): ScopedEntry[] {
  if (!entryIds) {
    const matching = entriesMatching(context, entrySelectionOf(context, filter)).filter(isUndoable);
    // Leaving out earlier undos makes repeating this walk back through history.
    const actions = matching.filter(({ action }) => action !== 'undo');
    if (Object.values(filter).some(Boolean)) return actions;
    // In a team, the latest action may be anyone's.
    const membership = context.team?.membership;
    const own = [context.actor, boundActor(membership?.access?.login, context.actor)];
    return actions
      .filter(({ actor }) => !membership || own.some((self) => sameValue(actor, self)))
      .slice(0, 1);
  }
  const entries = entriesMatching(context, { ids: entryIds });
  const unknown = entryIds.find((id) => !entries.some((entry) => entry.id === id));
  if (unknown)
    throw new MooringError('not-found', `No action has the id ${quote(unknown)}. The log lists them.`);
  const final = entries.find((entry) => !isUndoable(entry));
  if (final) {
    const cause = final.undone
      ? 'is undone already. To redo it, undo the undo'
      : `is a ${final.action}, which cannot be undone`;
    throw new MooringError('refused', `${final.id} ${cause}.`);
  }
  return entries;
}

function reversalOf(store: Store, entries: readonly Entry[], { isBulk }: { isBulk: boolean }): Reversal {
  const undoing = new Set(entries.map(({ id }) => id));
  // Taking back an agent's save must not take along what a person has made of it since.
  const adopted = entries
    .filter(({ actor }) => actor.type === 'agent')
    .flatMap(({ changes }) =>
      changes.flatMap((change) => (change.type === 'create' ? [change.memory.id] : [])),
    )
    .filter(
      (id) => isBulk && store.memories.find(id)?.review === 'approved' && !approvedWithin(store, id, undoing),
    );
  return reverse(
    entries.map((entry) => (entry.adopts ? { ...entry, changes: changesOf(store, entry.adopts) } : entry)),
    {
      memory: (id) => store.imports.commonVersion(id) ?? store.memories.find(id),
      record: ({ collection, key }) => store.records.get(collection, key) ?? null,
    },
    new Set(adopted),
  );
}

/** Oldest first. */
function changesOf(store: Store, ids: readonly string[]): Change[] {
  return store.entries
    .select({ ids })
    .reverse()
    .flatMap(({ changes }) => changes);
}

function approvedWithin(store: Store, id: string, entryIds: ReadonlySet<string>): boolean {
  return store.entries.about(id).some((entry) => entry.actor.type === 'person' && entryIds.has(entry.id));
}

function effectOf(fields: Fields): string {
  if (fields.pending === null && fieldNames(fields).length === 1) return 'proposed change withdrawn';
  if (fields.status) return fields.status === 'active' ? 'active again' : fields.status;
  return `${
    fieldNames(fields)
      .filter((name) => name !== 'confirmedAt')
      .map(spokenName)
      .join(', ') || 'confirmation'
  } set back`;
}
