import { applyFields, type Change } from '../../core/journal/entry';
import type { Pair } from '../../core/journal/records';
import type { Memory, ScopedMemory } from '../../core/memory/memory';
import { shorten, titled } from '../../core/text';
import { isComparable, pairChange, pairKey, reconsider } from '../../core/upkeep/pairs';
import type { Store } from '../../store/store';
import { isOnSubject, type Resembling, resemblingIn } from '../subjects/by-words';
import { LaterMemories } from '../subjects/later';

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
/** Enough of another memory to judge whether it is out of date. */
const NAMED_CHARACTERS = 160;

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
 * The memories that `before` repeats, contradicts or shares a subject with, once `changes` are made. It goes by
 * words alone: the next scan looks further.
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
    const named = nameOf(other);
    if (pair?.open === 'conflict') return `It conflicts with ${named}.`;
    return pair?.open === 'merge'
      ? `It is close to ${named}. If they say the same, archive one or revise it to hold both.`
      : `On the same subject: ${named}.`;
  });
  return {
    notices: [
      ...notices,
      ...howToSettle(
        memory,
        found.map(({ other }) => other),
      ),
    ],
    conflicts: found.flatMap(({ known, pair }) => (pair?.open === 'conflict' ? pairChange(known, pair) : [])),
    resembling,
  };
}

/** Whoever saves an old text again may be going back to it, or may not know that it was corrected. */
export function laterNotices(store: Store, memory: ScopedMemory, now: Date): string[] {
  const later = new LaterMemories(store, now)
    .of(memory, opponentsOf(store, memory.id, now))
    .map((written) => written.memory);
  return [...later.map((other) => `Later on this subject: ${nameOf(other)}.`), ...howToSettle(memory, later)];
}

function nameOf(memory: Memory): string {
  return `${memory.id} ("${shorten(titled(memory), NAMED_CHARACTERS)}")`;
}

function howToSettle({ id }: Memory, others: readonly Memory[]): string[] {
  if (others.length === 0) return [];
  const [that, target] = others.length === 1 ? ['that', others[0]?.id] : ['one of these', 'ID'];
  return [
    `If ${that} is out of date, revise ${id} with the link supersedes:${target}. If both hold, revise it with holdsWith.`,
  ];
}
