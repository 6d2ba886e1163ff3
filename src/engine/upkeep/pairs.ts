import { applyFields, type Change } from '../../core/journal/entry';
import type { Pair } from '../../core/journal/records';
import type { Memory, ScopedMemory } from '../../core/memory/memory';
import { headline } from '../../core/text';
import { isComparable, pairChange, pairKey, reconsider } from '../../core/upkeep/pairs';
import type { Store } from '../../store/store';
import { isOnSubject, type Resembling, resemblingIn } from '../subjects/by-words';

export interface LivePair extends Pair {
  memories: [ScopedMemory, ScopedMemory];
}

export interface Lookalikes {
  /** What to tell the writer. */
  notices: string[];
  /** To be saved with the write, so that recall shows the conflicts at once. */
  conflicts: Change[];
  resembling: Resembling[];
}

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
 * The memories that `before` repeats, contradicts or shares a subject with, once `changes` are made. It goes by words alone: the next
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
  // A proposal is in no conflict yet, but its writer should hear what it may replace.
  if (!isComparable({ ...memory, status: memory.status === 'proposed' ? 'active' : memory.status }, now))
    return { notices: [], conflicts: [], resembling: [] };
  const isDecidedNow = ({ id }: Memory): boolean =>
    changes.some((change) => change.type === 'record' && change.key === pairKey(memory.id, id));
  const resembling = resemblingIn(store, memory).filter(
    ({ other }) => isComparable(afterwards(other), now) && !isDecidedNow(other),
  );
  const found = resembling
    .flatMap((candidate) => {
      const { other } = candidate;
      const known = store.records.get('pairs', pairKey(memory.id, other.id));
      const pair = memory.status === 'active' ? reconsider(known, memory, other) : undefined;
      const isSettled = known?.dismissed.length || memory.links.some(({ target }) => target === other.id);
      return pair?.open || (isOnSubject(candidate) && !isSettled) ? [{ other, known, pair }] : [];
    })
    .sort((left, right) => Number(!left.pair?.open) - Number(!right.pair?.open))
    .slice(0, MOST_NAMED);
  const notices = found.map(({ other, pair }) => {
    const named = `${other.id} ("${headline(other)}")`;
    if (pair?.open === 'conflict') return `It conflicts with ${named}.`;
    return pair?.open === 'merge'
      ? `It is close to ${named}. If they say the same, archive one or revise it to hold both.`
      : `On the same subject: ${named}.`;
  });
  const [that, target] = found.length === 1 ? ['that', found[0]?.other.id] : ['one of these', 'ID'];
  const advice = `If ${that} is out of date, revise ${memory.id} with the link supersedes:${target}. If both hold, revise it with holdsWith.`;
  return {
    notices: found.length > 0 ? [...notices, advice] : [],
    conflicts: found.flatMap(({ known, pair }) => (pair?.open === 'conflict' ? pairChange(known, pair) : [])),
    resembling,
  };
}
