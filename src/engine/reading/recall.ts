import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { LIMITS, requireCount, requireLength, requireRange } from '../../core/limits';
import { conditionsOf, type Filter } from '../../core/memory/filter';
import { laterFirst } from '../../core/memory/later';
import { isLoose } from '../../core/memory/match';
import { countMemories } from '../../core/text';
import type { Context } from '../context';
import { nearMatchNotices } from '../projects/near-matches';
import { sharingProblems } from '../sharing/problems';
import { assess } from './assess';
import { listingFor } from './listing';
import { acceptorFor, type Recalled, type SearchInput, search } from './searching';

/** A query, filters or both. */
export type RecallInput = Partial<SearchInput>;

export const DEFAULT_LIMIT = 10;
const MOST_FILE_PROBLEMS = 3;

export async function recall(context: Context, input: RecallInput): Promise<Recalled> {
  const { limit = DEFAULT_LIMIT } = input;
  const [query = '', ...also] = wordingsOf(input.query, input.also);
  requireRange('limit', limit, 1, LIMITS.recallResults);
  if (!query.trim() && input.limit === undefined && conditionsOf(input).length === 0) {
    throw new MooringError(
      'invalid',
      'The query is empty. Say what you are looking for, give a filter such as kind or since, or ask for "*" to get the newest memories.',
    );
  }
  const asked = { ...input, query, also, limit };
  const { results, mode, notices, isWorthRewording } = await answer(context, asked);
  return {
    results,
    mode,
    isWorthRewording,
    notices: [
      ...(results.every(isLoose) ? await hiddenByFilter(context, asked, results.length > 0) : []),
      ...notices,
      ...(context.stores.whyNoProject ? [context.stores.whyNoProject] : nearMatchNotices(context)),
      ...sharingProblems(context).slice(0, MOST_FILE_PROBLEMS),
    ],
  };
}

/** The query and its other wordings, each once and none blank. */
export function wordingsOf(query = '', also: readonly string[] = []): string[] {
  const others = [...new Set(also.map((text) => text.trim()))].filter(
    (text) => text && text !== query.trim(),
  );
  requireCount('other wordings in "also"', others, LIMITS.otherWordings);
  const wordings = query.trim() ? [query, ...others] : others;
  for (const text of wordings) requireLength('query', text, LIMITS.textCharacters);
  return wordings;
}

/** What the query asks for outright, and what a search for its words finds. */
async function answer(context: Context, input: SearchInput): Promise<Recalled> {
  const { query, limit, mode = 'hybrid' } = input;
  const { memories, search: matchesGo, whyNone } = await listingFor(context, query, input);
  const listed = await assess(context, memories.slice(0, limit));
  const found: Recalled = matchesGo ? await search(context, input) : { results: [], mode, notices: [] };
  // A loose match is a guess, which adds nothing to what was asked for outright.
  const matches = found.results.filter((memory) => listed.length === 0 || !isLoose(memory));
  const matchesLead = matchesGo === 'first' && matches.length > 0;
  const scored = listed.map((memory) => ({ ...memory, score: matchesLead ? 0 : 1, match: 'close' as const }));
  const both = matchesLead ? [...matches, ...scored] : [...scored, ...matches];
  const results = laterFirst(uniqueBy(both, ({ id }) => id).slice(0, limit));
  const leftOut = memories.filter(({ id }) => !results.some((result) => result.id === id)).length;
  const notices = [
    results.length === 0 && whyNone,
    leftOut > 0 && `Left out: ${countMemories(leftOut)}. Raise the limit, or set until to go further back.`,
    ...found.notices,
  ];
  return {
    results,
    mode: found.mode,
    notices: notices.filter((notice) => typeof notice === 'string'),
    isWorthRewording: found.isWorthRewording && listed.length === 0 && !whyNone,
  };
}

/** An empty or loose answer must not pass for "nothing is known" when it is the filter's doing. */
async function hiddenByFilter(context: Context, input: SearchInput, hasLoose: boolean): Promise<string[]> {
  const conditions = conditionsOf(input);
  const { query, also, mode } = input;
  if (conditions.length === 0) return [];
  const limit = DEFAULT_LIMIT;
  const unfiltered = await answer(context, { query, also, mode, limit, status: input.status && 'all' });
  const close = unfiltered.results.filter((memory) => !isLoose(memory));
  const results = close.length > 0 || hasLoose ? close : unfiltered.results;
  if (results.length === 0) return [];
  const hiding: string[] = [];
  for (const name of conditions) {
    const accept = await acceptorFor(context, { status: 'all', [name]: input[name] } satisfies Filter);
    if (results.some(({ id }) => !accept(id))) hiding.push(name);
  }
  if (hiding.length === 0) return [];
  const amount = results.length === limit ? `${limit} or more memories` : countMemories(results.length);
  const verb = results.length === 1 ? 'lies' : 'lie';
  return [`${amount} that would match ${verb} outside the filter. Widen or drop ${hiding.join(', ')}.`];
}
