import { applyFields, type Change } from '../../core/journal/entry';
import type { Pair } from '../../core/journal/records';
import type { Memory, ScopedMemory } from '../../core/memory/memory';
import { headline } from '../../core/text';
import { isComparable, pairChange, pairKey, reconsider } from '../../core/upkeep/pairs';
import type { Store } from '../../store/store';

export interface LivePair extends Pair {
  memories: [ScopedMemory, ScopedMemory];
}

export interface Lookalikes {
  /** What to tell the writer. */
  notices: string[];
  /** To be saved with the write, so that recall shows the conflicts at once. */
  conflicts: Change[];
}

const LOOKALIKES_COMPARED = 4;
const MOST_NAMED = 3;

/** The pairs that still wait for a decision, judged again where a text has changed since. */
export function stillOpen(store: Store, pairs: Iterable<Pair>, now: Date): LivePair[] {
  return [...pairs].flatMap((known): LivePair[] => {
    if (!known.open) return [];
    const [left, right] = known.ids.map((id) => store.memories.find(id));
    const isAtStake = (memory: Memory): boolean =>
      known.concurrent ? memory.status === 'active' : isComparable(memory, now);
    if (!left || !right || !isAtStake(left) || !isAtStake(right)) return [];
    const pair = reconsider(known, left, right);
    return pair?.open ? [{ ...pair, memories: [left, right] }] : [];
  });
}

/** The memories that this one contradicts, with nobody having picked a side. */
export function opponentsOf(store: Store, id: string, now: Date): ScopedMemory[] {
  return stillOpen(store, store.records.about('pairs', id), now)
    .filter(({ open }) => open === 'conflict')
    .flatMap(({ memories }) => memories.filter((memory) => memory.id !== id));
}

/**
 * The memories that `before` repeats or contradicts once `changes` are made. It goes by words alone: the next
 * scan looks further.
 */
export function findLookalikes(
  store: Store,
  before: Memory,
  changes: readonly Change[],
  now: Date,
): Lookalikes {
  const afterwards = (memory: Memory): Memory =>
    changes.reduce(
      (state, change) =>
        change.type === 'update' && change.id === state.id ? applyFields(state, change.after) : state,
      memory,
    );
  const memory = afterwards(before);
  if (!isComparable(memory, now)) return { notices: [], conflicts: [] };
  const found = store.memories
    .resembling(memory.text, LOOKALIKES_COMPARED)
    .filter((other) => other.id !== memory.id && isComparable(afterwards(other), now))
    .flatMap((other) => {
      const known = store.records.get('pairs', pairKey(memory.id, other.id));
      const pair = reconsider(known, memory, other);
      return pair?.open ? [{ other, known, pair }] : [];
    })
    .slice(0, MOST_NAMED);
  return {
    notices: found.map(({ other, pair }) => {
      const named = `${other.id} ("${headline(other)}")`;
      return pair.open === 'conflict'
        ? `It conflicts with ${named}. If that is out of date, revise ${memory.id} with the link supersedes:${other.id}.`
        : `It is close to ${named}. If they say the same, archive one or revise it to hold both.`;
    }),
    conflicts: found.flatMap(({ known, pair }) => (pair.open === 'conflict' ? pairChange(known, pair) : [])),
  };
}
