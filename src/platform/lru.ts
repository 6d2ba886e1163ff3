/** Bounds an `LRUCache` by its number of entries. With `max`, making one takes time for each that it may come to hold. */
export function atMost(entries: number): { maxSize: number; sizeCalculation: () => number } {
  return { maxSize: entries, sizeCalculation: () => 1 };
}
