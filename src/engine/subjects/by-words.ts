import { type Entry, memoryIdOf } from '../../core/journal/entry';
import type { Memory, ScopedMemory } from '../../core/memory/memory';
import { isComparable } from '../../core/upkeep/pairs';
import { SHARE_OF_WORDS, sharesOfWords } from '../../core/upkeep/subjects';
import { textKeyOf } from '../../store/neighbour-log';
import type { Store } from '../../store/store';
import { neighbourLogOf } from './logs';

export interface Resembling {
  other: ScopedMemory;
  /** Of the shorter text, weighted by rarity. */
  share: number;
}

const MOST_COMPARED = 4;
/** A larger write is left to the vectors. */
const MOST_TEXTS_AN_ENTRY = 20;

/** The few active memories that share the most with this text. It costs the same in a store of any size. */
export function resemblingIn(store: Store, { id, text }: Memory): Resembling[] {
  const others = store.memories
    .resembling(text, MOST_COMPARED + 1)
    .filter((other) => other.id !== id)
    .slice(0, MOST_COMPARED);
  const shares = sharesOfWords(
    text,
    others.map((other) => other.text),
    (keywords) => store.memories.rarities(keywords, id),
  );
  return others.map((other, index) => ({ other, share: shares[index] ?? 0 }));
}

export function isOnSubject({ share }: Resembling): boolean {
  return share >= SHARE_OF_WORDS.least;
}

/** So that the next reader gets the later memory, even if no process stays up to compute its vector. */
export function noteSharedWords(store: Store, memory: Memory, resembling: readonly Resembling[]): void {
  // One project's files say much twice, in no telling order.
  const alike = resembling.filter(isOnSubject).filter(({ other }) => !(memory.origin && other.origin));
  neighbourLogOf(store).addInWords(
    textKeyOf(memory),
    alike.map(({ other, share }) => ({ key: textKeyOf(other), nearness: share })),
  );
}

/** Does that for each text which an entry has brought into force. */
export function noteSharedWordsOf(store: Store, { changes, at }: Entry): void {
  const arrivals = changes.filter(
    (change) =>
      change.type === 'create' ||
      (change.type === 'update' && (change.after.text || change.after.status === 'active')),
  );
  if (arrivals.length > MOST_TEXTS_AN_ENTRY) return;
  for (const id of new Set(arrivals.map(memoryIdOf))) {
    const memory = store.memories.find(id ?? '');
    if (memory && isComparable(memory, new Date(at)))
      noteSharedWords(store, memory, resemblingIn(store, memory));
  }
}
