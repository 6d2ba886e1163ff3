import { isLoose } from '../../core/memory/match';
import type { Context } from '../context';
import { type MemorySummary, summaryOf } from './inspect';
import { search } from './searching';

const MOST_RELATED = 5;
const QUERY_CHARACTERS = 1_000;

/** Memories on the same subject as this one, nearest first. */
export async function related(context: Context, id: string): Promise<MemorySummary[]> {
  const memory = context.stores.require(id, context.actor);
  const { results } = await search(context, {
    query: memory.text.slice(0, QUERY_CHARACTERS),
    limit: MOST_RELATED + 1,
  });
  return results
    .filter((other) => other.id !== memory.id && !isLoose(other))
    .slice(0, MOST_RELATED)
    .map(summaryOf);
}
