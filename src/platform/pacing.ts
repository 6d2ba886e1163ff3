import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 15;

/** Returns a function to await inside a long loop, which now and then lets other work run. */
export function pacer(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MS) return;
    await nextTurn();
    sliceStart = performance.now();
  };
}

/** Like `Promise.all` over `items`, with at most `most` of them under way. */
export async function mapAtOnce<Item, Result>(
  items: readonly Item[],
  most: number,
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = items.entries();
  const breathe = pacer();
  const work = async (): Promise<void> => {
    for (const [index, item] of waiting) {
      results[index] = await map(item);
      await breathe();
    }
  };
  await Promise.all(items.slice(0, most).map(work));
  return results;
}
