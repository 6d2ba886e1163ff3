import { groupBy } from '../../core/collections';
import type { Word } from './words';

export interface Member {
  id: string;
  words: ReadonlyMap<string, Word>;
}

export interface NameWord {
  spelling: string;
  /** A memory that has the word. Whatever keeps a name keeps this too, so that a purge finds it. */
  source: string;
}

const MOST_WORDS = 3;
/** A further word must tell at least this much of what the first does. */
const LEAST_OF_FIRST = 0.3;

/** The words that many members have and few other memories do, the most telling first. */
export function nameOf(members: readonly Member[], holders: ReadonlyMap<string, number>): NameWord[] {
  const uses = members.flatMap(({ id, words }) =>
    Array.from(words, ([term, word]) => ({ ...word, term, source: id })),
  );
  const ranked = [...groupBy(uses, ({ term }) => term)]
    .map(([term, inside]) => {
      const weight = inside.reduce((sum, use) => sum + use.weight, 0) / inside.length;
      const ownShare = inside.length / (holders.get(term) ?? 1);
      return {
        inside,
        score: (inside.length - 0.9) * Math.min(weight, Math.sqrt(weight)) * ownShare ** 0.75,
      };
    })
    .sort((left, right) => right.score - left.score);
  const least = (ranked[0]?.score ?? 0) * LEAST_OF_FIRST;
  const name: NameWord[] = [];
  for (const { inside, score } of ranked) {
    if (name.length === MOST_WORDS || score < least) break;
    const { spelling, source } = usualOf(inside);
    const repeats = name.some(
      (word) => word.spelling.startsWith(spelling) || spelling.startsWith(word.spelling),
    );
    if (!repeats) name.push({ spelling, source });
  }
  return name;
}

function usualOf(uses: readonly NameWord[]): NameWord {
  const counts = new Map<string, number>();
  for (const { spelling } of uses) counts.set(spelling, (counts.get(spelling) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return uses.find(({ spelling }) => counts.get(spelling) === most) as NameWord;
}
