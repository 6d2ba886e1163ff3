import { useMemo, useState } from 'react';
import type { Binding } from './keys';

export interface ListCursor<Item> {
  index: number;
  item?: Item;
  /** The item may also be one that is yet to be listed. */
  moveToKey(key: string): void;
  moveTo(index: number): void;
}

const PAGE = 10;

/** The current row of a list. It stays with its item as rows come and go, and passes to the next when that leaves. */
export function useCursor<Item>(items: readonly Item[], keyOf: (item: Item) => string): ListCursor<Item> {
  const [place, setPlace] = useState<{ index: number; key?: string; awaited?: string }>({ index: 0 });
  const indexes = useMemo(() => new Map(items.map((item, index) => [keyOf(item), index])), [items, keyOf]);
  const within = (index: number): number => Math.max(0, Math.min(index, items.length - 1));
  const keyAt = (index: number): string | undefined => items[index] && keyOf(items[index]);
  const arrived = indexes.get(place.awaited ?? '');
  const index = arrived ?? indexes.get(place.key ?? '') ?? within(place.index);
  if (arrived !== undefined) setPlace({ index, key: keyAt(index) });
  else if (index !== place.index || keyAt(index) !== place.key)
    setPlace({ ...place, index, key: keyAt(index) });
  return {
    index,
    item: items[index],
    moveToKey: (awaited) => setPlace((old) => ({ ...old, awaited })),
    moveTo: (target) => setPlace({ index: within(target), key: keyAt(within(target)) }),
  };
}

export function movementKeys(index: number, move: (target: number, event: KeyboardEvent) => void): Binding[] {
  const to = (target: number, ...keys: string[]): Binding => ({
    keys,
    repeats: true,
    run: (event) => move(target, event),
  });
  return [
    { ...to(index + 1, 'ArrowDown', 'j'), hint: ['↑ ↓', 'move'] },
    to(index - 1, 'ArrowUp', 'k'),
    to(index + PAGE, 'PageDown'),
    to(index - PAGE, 'PageUp'),
    to(0, 'Home'),
    to(Number.POSITIVE_INFINITY, 'End'),
  ];
}
