import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { LIMITS, requireLength, requireRange } from '../../core/limits';
import { conditionsOf, type Filter } from '../../core/memory/filter';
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
  const { query = '', limit = DEFAULT_LIMIT } = input;
  requireLength('query', query, LIMITS.textCharacters);
  requireRange('limit', limit, 1, LIMITS.recallResults);
  if (!query.trim() && input.limit === undefined && conditionsOf(input).length === 0) {
    throw new MooringError(
      'invalid',
      'The query is empty. Say what you are looking for, give a filter such as kind or since, or ask for "*" to get the newest memories.',
    );
  }
  const asked = { ...input, query, limit };
  const { results, mode, notices } = await answer(context, asked);
  return {
    results,
    mode,
    notices: [
      ...(results.length === 0 ? await hiddenByFilter(context, asked) : []),
      ...notices,
      ...(context.stores.whyNoProject ? [context.stores.whyNoProject] : nearMatchNotices(context)),
      ...sharingProblems(context).slice(0, MOST_FILE_PROBLEMS),
    ],
  };
}

/** What the query asks for outright, and what a search for its words finds. */
async function answer(context: Context, input: SearchInput): Promise<Recalled> {
  const { query, limit, mode = 'hybrid' } = input;
  const { memories, search: matchesGo, whyNone } = await listingFor(context, query, input);
  const listed = await assess(context, memories.slice(0, limit));
  const found = matchesGo ? await search(context, input) : { results: [], mode, notices: [] };
  const matchesLead = matchesGo === 'first' && found.results.length > 0;
  const scored = listed.map((memory) => ({ ...memory, score: matchesLead ? 0 : 1 }));
  const both = matchesLead ? [...found.results, ...scored] : [...scored, ...found.results];
  const results = uniqueBy(both, ({ id }) => id).slice(0, limit);
  const leftOut = memories.filter(({ id }) => !results.some((result) => result.id === id)).length;
  const notices = [
    results.length === 0 && whyNone,
    leftOut > 0 && `Left out: ${countMemories(leftOut)}. Raise the limit, or set until to go further back.`,
    ...found.notices,
  ];
  return { results, mode: found.mode, notices: notices.filter((notice) => typeof notice === 'string') };
}

/** An empty answer must not pass for "nothing is known" when it is the filter's doing. */
async function hiddenByFilter(context: Context, input: SearchInput): Promise<string[]> {
  const conditions = conditionsOf(input);
  const { query, mode } = input;
  if (conditions.length === 0) return [];
  const limit = DEFAULT_LIMIT;
  const { results } = await answer(context, { query, mode, limit, status: input.status && 'all' });
  if (results.length === 0) return [];
  const hiding: string[] = [];
  for (const name of conditions) {
    const accept = await acceptorFor(context, { status: 'all', [name]: input[name] } satisfies Filter);
    if (results.some(({ id }) => !accept(id))) hiding.push(name);
  }
  const amount = results.length === limit ? `${limit} or more memories` : countMemories(results.length);
  const verb = results.length === 1 ? 'lies' : 'lie';
  return [`${amount} that would match ${verb} outside the filter. Widen or drop ${hiding.join(', ')}.`];
}
