import type { Filter } from '../../core/memory/filter';
import { isLoose, type Match } from '../../core/memory/match';
import type { AssessedMemory } from '../../core/memory/memory';
import { redactSecrets } from '../../core/secrets/redact';
import { countMemories } from '../../core/text';
import { rankOf } from '../../core/trust/ranking';
import type { SearchMode, SearchResult } from '../../search/search-index';
import { isNarrowing } from '../../store/sqlite/selection';
import type { Context } from '../context';
import { assess } from './assess';
import { selectionFor } from './selecting';

export interface SearchInput extends Filter {
  query: string;
  /** Other wordings of the query, ranked together with it. */
  also?: readonly string[];
  limit: number;
  /** `text` leaves the model alone. */
  mode?: SearchMode;
}

interface RecalledMemory extends AssessedMemory {
  /** Relevance weighed by trust, from 0 to 1. What is listed by id, kind or time has 1, or 0 after matches. */
  score: number;
  /** What is listed is close. */
  match: Match;
}

export interface Recalled {
  /** Best first. */
  results: RecalledMemory[];
  mode: SearchMode;
  notices: string[];
  /** Nothing is close, and the question was put in one way only. */
  isWorthRewording?: boolean;
}

/** Trust can lift a memory from just below the cut. */
const SPARE_CANDIDATES = 5;

/** The memories that match a query's meaning and words. */
export async function search(context: Context, input: SearchInput): Promise<Recalled> {
  const { limit, mode } = input;
  const [query = '', ...also] = [input.query, ...(input.also ?? [])].map((text) => redactSecrets(text).text);
  const accept = await acceptorFor(context, input);
  const { patienceMs } = context.searcher;
  const index = context.searcher.index();
  const found = await index.search(query, {
    also,
    limit: limit + SPARE_CANDIDATES,
    accept,
    mode,
    patienceMs,
  });
  if (found.unembedded > 0 && mode !== 'text') context.searcher.embedSoon();
  const hits = new Map(found.hits.map((hit) => [hit.id, hit]));
  const candidates = await assess(
    context,
    found.hits.flatMap(({ id }) => context.stores.find(id) ?? []),
  );
  const results = candidates
    .map((memory) => {
      const { score = 0, match = 'loose' } = hits.get(memory.id) ?? {};
      return { ...memory, score: rankOf(score, memory), match };
    })
    .sort((left, right) => right.score - left.score)
    .slice(0, limit);
  return {
    results,
    mode: found.mode,
    notices: mode === 'text' ? [] : noticesFor(found),
    isWorthRewording: also.length === 0 && !index.isEmpty && results.every(isLoose),
  };
}

export async function acceptorFor(context: Context, filter: Filter): Promise<(id: string) => boolean> {
  const selection = await selectionFor(context, filter);
  const stores = context.stores.within(filter.scope);
  if (filter.scope || isNarrowing(selection)) {
    const matching = new Set(stores.flatMap((store) => store.memories.selectIds(selection)));
    return (id) => matching.has(id);
  }
  // Nearly everything passes, so it is far quicker to list what does not.
  const excluded = new Set(stores.flatMap((store) => store.memories.idsExcludedBy(selection)));
  return (id) => !excluded.has(id);
}

function noticesFor({ degraded, unembedded }: SearchResult): string[] {
  if (degraded) return [`Searched by words only. ${degraded}`];
  if (unembedded === 0) return [];
  return [
    `${countMemories(unembedded)} could be searched by words only, until embedded ("mooring reindex").`,
  ];
}
