import type { Fields, Memory } from '../memory/memory';
import { applyFields, type Change, type Entry, fieldNames, sameValue, updateOf } from './entry';
import type { RecordChange } from './records';
import { placeOf } from './replay';

export interface CurrentState {
  memory(id: string): Memory | undefined;
  record(change: RecordChange): RecordChange['after'];
}

export interface Reversal {
  changes: Change[];
  /** The entries that are taken back. One whose memories are all left alone is not. */
  undoes: string[];
  /** Memories that are left as they are, because they have changed since. */
  kept: string[];
}

/**
 * The changes that take back `entries`, given newest first. Later work by others is never overwritten,
 * and nothing is deleted: undoing a save archives the memory.
 */
export function reverse(
  entries: readonly Entry[],
  state: CurrentState,
  spare: ReadonlySet<string>,
): Reversal {
  const memories = new Map<string, Memory>();
  const records = new Map<string, RecordChange>();
  const kept = new Set<string>();
  /** False when the memory is left alone, and undefined when there is none. */
  const revert = (id: string, expected: Fields, restored: Fields): boolean | undefined => {
    const memory = memories.get(id) ?? state.memory(id);
    if (!memory) return undefined;
    // One action's fields belong together: old anchors would not fit a newer text.
    const isAsLeft = fieldNames(expected).every((name) => sameValue(memory[name], expected[name]));
    if (isAsLeft && !spare.has(id) && !kept.has(id)) memories.set(id, applyFields(memory, restored));
    else kept.add(id);
    return !kept.has(id);
  };
  const undoes: string[] = [];
  for (const entry of entries) {
    const changes = entry.changes.toReversed();
    const outcomes = changes.map((change) => {
      if (change.type === 'create') return revert(change.memory.id, {}, { status: 'archived' });
      if (change.type !== 'update') return undefined;
      const old = fieldNames(change.after).map((name) => [name, change.before[name] ?? null]);
      return revert(change.id, change.after, Object.fromEntries(old));
    });
    if (outcomes.includes(false) && !outcomes.includes(true)) continue;
    undoes.push(entry.id);
    for (const change of changes.filter((candidate) => candidate.type === 'record')) {
      const place = placeOf(change);
      const stored = state.record(change);
      const current = records.has(place) ? records.get(place)?.after : stored;
      if (sameValue(current, change.after))
        records.set(place, { ...change, before: stored, after: change.before });
    }
  }
  const updates = [...memories.values()].flatMap((memory) => updateBetween(state.memory(memory.id), memory));
  return { changes: [...updates, ...records.values()], undoes, kept: [...kept] };
}

function updateBetween(stored: Memory | undefined, wanted: Memory): Change[] {
  if (!stored) return [];
  const cleared: Fields = Object.fromEntries(Object.keys(stored).map((name) => [name, null]));
  return updateOf(stored, { ...cleared, ...wanted });
}
