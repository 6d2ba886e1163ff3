import { uniqueBy } from '../../core/collections';
import type { ScopedMemory } from '../../core/memory/memory';
import { LEAST_COSINE } from '../../core/statements/compare';
import { compareMemories, isComparable, pairChange, pairKey, reconsider } from '../../core/upkeep/pairs';
import { pacer } from '../../platform/pacing';
import { nearest, type Point, pointAt } from '../../search/neighbours';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import type { ProgressListener } from '../health/status';
import { write } from '../memories/writing';

const NEAREST_BY_MEANING = 5;
const NEAREST_BY_WORDS = 4;
/** Enough to connect a family of repeats, without recording every pair in it. */
const MOST_PAIRS_EACH = 3;
const PAIRS_AN_ENTRY = 500;

export interface ScanInput {
  store: Store;
  /** Every memory that can be compared. */
  memories: readonly ScopedMemory[];
  /** Those that are new since the last scan. Only pairs with one of these are looked at. */
  fresh: ReadonlySet<string>;
  onProgress?: ProgressListener;
  signal?: AbortSignal;
}

interface Lead {
  ids: [string, string];
  cosine?: number;
}

/** Finds repeats and conflicts, and records them for review. */
export async function scan(
  context: Context,
  { store, memories, fresh, onProgress, signal }: ScanInput,
): Promise<void> {
  const index = context.searcher.index();
  const byId = new Map(memories.map((memory) => [memory.id, memory]));
  const pause = pacer();
  const pointOf = (id: string): Point | undefined => {
    const direction = index.directionOf(id);
    return direction && pointAt(id, direction);
  };
  // Each fresh memory is held against those before it, so every pair comes up once.
  const earlier = memories.flatMap(({ id }) => (fresh.has(id) ? [] : (pointOf(id) ?? [])));
  const leads: Lead[] = [];
  let done = 0;
  for (const memory of memories.filter(({ id }) => fresh.has(id))) {
    if (signal?.aborted) break;
    const point = pointOf(memory.id);
    const neighbours = [
      ...(point ? nearest(point, earlier, { least: LEAST_COSINE, most: NEAREST_BY_MEANING }) : []),
      ...store.memories
        .resembling(memory.text, NEAREST_BY_WORDS)
        .map(({ id }) => ({ id, cosine: index.similarity(memory.id, id) })),
    ];
    const found = uniqueBy(neighbours, ({ id }) => id).filter(({ id, cosine }) => {
      const other = byId.get(id);
      return other && id !== memory.id && compareMemories(memory, other, cosine);
    });
    leads.push(
      ...found.slice(0, MOST_PAIRS_EACH).map(({ id, cosine }): Lead => ({ ids: [memory.id, id], cosine })),
    );
    if (point) earlier.push(point);
    onProgress?.(++done, fresh.size);
    await pause();
  }
  const distinct = uniqueBy(leads, ({ ids }) => pairKey(...ids));
  for (let start = 0; start < distinct.length; start += PAIRS_AN_ENTRY) {
    await record(context, store, distinct.slice(start, start + PAIRS_AN_ENTRY));
  }
}

/** Looks again under the lock, since a scan takes long enough for texts to change. */
function record(context: Context, store: Store, leads: readonly Lead[]): Promise<void> {
  return write(context, store, ({ find, at }) => ({
    action: 'scan',
    changes: leads.flatMap(({ ids, cosine }) => {
      const [left, right] = ids.map(find);
      if (!left || !right || ![left, right].every((memory) => isComparable(memory, new Date(at)))) return [];
      const known = store.records.get('pairs', pairKey(...ids));
      return pairChange(known, reconsider(known, left, right, cosine));
    }),
    result: undefined,
  }));
}
