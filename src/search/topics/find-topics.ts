import { groupBy } from '../../core/collections';
import { crc32 } from '../../core/digest';
import { cluster } from './clustering';
import { type Member, nameOf } from './naming';
import { type Described, pointsOf } from './points';

export interface FoundTopic {
  name: string;
  /** In the order that they were given. */
  ids: string[];
  /** The memories that the name's words were taken from. */
  sources: string[];
}

/** These always have a say in a large store, so that a new subject need not be large to be found. */
const NEWEST_SEEDS = 200;

/** Groups memories, given oldest first, and names the groups. The largest comes first, and the same input gives the same. */
export function findTopics(memories: readonly (Member & Described & { text: string })[]): FoundTopic[] {
  const holders = new Map<string, number>();
  for (const { words } of memories)
    for (const term of words.keys()) holders.set(term, (holders.get(term) ?? 0) + 1);
  // By a hash of the text, the older ones are an even sample, which hardly changes as the store grows.
  const order = memories
    .map((memory, age) => ({
      memory,
      age,
      rank: age >= memories.length - NEWEST_SEEDS ? -1 : crc32(memory.text) >>> 0,
    }))
    .sort((left, right) => left.rank - right.rank);
  const points = pointsOf(
    order.map(({ memory }) => memory),
    holders,
  );
  const groups = cluster(points).map((indexes) => {
    const members = indexes.flatMap((index) => order[index] ?? []);
    const words = nameOf(
      members.sort((left, right) => left.age - right.age).map(({ memory }) => memory),
      holders,
    );
    return { members, words };
  });
  // Groups that the same words would name are one topic.
  const byWords = groupBy(groups, ({ words }) => String(words.map(({ spelling }) => spelling).sort()));
  byWords.delete('');
  return [...byWords.values()]
    .map((alike) => ({
      name: alike[0].words.map(({ spelling }) => spelling).join(', '),
      ids: alike
        .flatMap(({ members }) => members)
        .sort((left, right) => left.age - right.age)
        .map(({ memory }) => memory.id),
      sources: [...new Set(alike[0].words.map(({ source }) => source))],
    }))
    .sort((left, right) => right.ids.length - left.ids.length);
}
