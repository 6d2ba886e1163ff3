import { daysSince } from '../../core/dates';
import { type CachedTopic, readTopicCache, type TopicCache } from '../../store/topic-cache';
import type { Context } from '../context';

/** Fewer memories are all in the brief, and need no index. */
const FEWEST_MEMORIES = 10;
/** The share of the memories that may change before the topics are found again. */
const TOLERANCE = 0.05;
/** After this long, the cache no longer says what is emerging. */
const FRESH_DAYS = 2;

/** Finds the topics anew, for the briefs to come. Loaded late, since a hook must not pay for that code. */
export async function refreshTopics(context: Context): Promise<void> {
  if (activeIn(context) >= FEWEST_MEMORIES) await (await import('./topics')).topics(context);
}

/** The largest topics, from the cache. Unless the caller is in a hurry, that is first renewed if it has fallen behind. */
export async function largestTopics(context: Context): Promise<CachedTopic[]> {
  const active = activeIn(context);
  if (active < FEWEST_MEMORIES) return [];
  const { folder, memories } = context.stores.of('project');
  if (!context.inHurry && isBehind(context, readTopicCache(folder), active)) await refreshTopics(context);
  const cache = readTopicCache(folder);
  if (!cache) return [];
  return cache.largest
    .filter(({ sources }) => sources.every((id) => memories.find(id)?.status === 'active'))
    .map((topic) => ({ ...topic, emerging: topic.emerging && isFresh(context, cache) }));
}

function isBehind(context: Context, cache: TopicCache | undefined, active: number): boolean {
  if (!cache || !isFresh(context, cache)) return true;
  const changed = context.stores.of('project').entries.memoriesChangedAfter(cache.entryId);
  return changed.length > active * TOLERANCE;
}

function isFresh({ clock }: Context, { at }: TopicCache): boolean {
  return daysSince(at, clock()) < FRESH_DAYS;
}

function activeIn({ stores }: Context): number {
  return stores.within('project')[0]?.memories.count('active') ?? 0;
}
