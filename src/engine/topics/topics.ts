import { formatDay } from '../../core/dates';
import { isStorageFailure, MooringError } from '../../core/errors';
import { pacer } from '../../platform/pacing';
import { type FoundTopic, findTopics } from '../../search/topics/find-topics';
import { tellingWords } from '../../search/topics/words';
import type { Store } from '../../store/store';
import { readTopicCache, saveTopicCache, type TopicCache } from '../../store/topic-cache';
import type { Context } from '../context';
import { inForce } from '../reading/selecting';
import { emergingTest } from './emerging';

export interface Topic extends FoundTopic {
  emerging: boolean;
}

export interface Topics {
  /** Largest first, each with its ids in the order of saving. */
  topics: Topic[];
  /** The memories that are like too few others. */
  ungrouped: string[];
  /** How many memories lack their vectors, and so were grouped by words and tags alone. */
  unembedded: number;
}

export interface TopicsInput {
  /** First computes the missing vectors, unless that would take long. */
  embed?: { onProgress?(done: number, total: number): void };
}

const MOST_TO_EMBED = 200;
const MOST_CACHED = 12;

/** What each open store last gave, and the state that it is true of. */
const latest = new WeakMap<Store, { state: string; found: Promise<Topics> }>();

/** The project's memories that are in force, other than checkpoints, grouped by meaning, words and tags. */
export async function topics(context: Context, { embed }: TopicsInput = {}): Promise<Topics> {
  const store = context.stores.of('project');
  const index = context.searcher.index();
  if (embed && index.unembedded <= MOST_TO_EMBED) {
    await index.embedBacklog(embed).catch((error) => {
      // Without the model, the words have to do.
      if (!(error instanceof MooringError)) throw error;
    });
  }
  const at = context.clock().toISOString();
  const entryId = store.entries.newestId();
  const state = [entryId, store.memories.count('active'), index.unembedded, formatDay(at)].join();
  const known = latest.get(store);
  const found = known?.state === state ? known.found : group(context, store);
  latest.set(store, { state, found });
  const result = await found;
  const largest = result.topics
    .slice(0, MOST_CACHED)
    .map(({ name, ids, emerging, sources }) => ({ name, size: ids.length, emerging, sources }));
  await keep(store, { at, entryId, largest });
  return result;
}

async function group(context: Context, store: Store): Promise<Topics> {
  const index = context.searcher.index();
  const { unembedded } = index;
  const memories = store.memories.select(inForce(context)).filter(({ kind }) => kind !== 'checkpoint');
  const isEmerging = emergingTest(store, memories, context.clock());
  const breathe = pacer();
  const described = [];
  for (const memory of memories) {
    const { id, text } = memory;
    described.push({
      id,
      text,
      words: tellingWords(memory, index.isEnglish(id)),
      direction: index.directionOf(id),
    });
    await breathe();
  }
  const found = findTopics(described);
  const grouped = new Set(found.flatMap(({ ids }) => ids));
  return {
    topics: found.map((topic) => ({ ...topic, emerging: isEmerging(topic.ids) })),
    ungrouped: memories.map(({ id }) => id).filter((id) => !grouped.has(id)),
    unembedded,
  };
}

async function keep(store: Store, cache: TopicCache): Promise<void> {
  const content = (one?: TopicCache): string => JSON.stringify(one && { ...one, at: formatDay(one.at) });
  if (!cache.entryId || content(readTopicCache(store.folder)) === content(cache)) return;
  try {
    // Under the lock, so that no word of a memory is written after its purge.
    await store.exclusively(async () => {
      const isThere = (id: string): boolean => store.memories.find(id) !== undefined;
      if (cache.largest.every(({ sources }) => sources.every(isThere))) saveTopicCache(store.folder, cache);
    });
  } catch (error) {
    // Reading must work on a full or read-only disk.
    if (!isStorageFailure(error)) throw error;
  }
}
