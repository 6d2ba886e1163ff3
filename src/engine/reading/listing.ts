import { parseLabel } from '../../core/board/cards';
import { isDigest } from '../../core/memory/checkpoints';
import type { Filter } from '../../core/memory/filter';
import { normaliseId } from '../../core/memory/ids';
import type { ScopedMemory } from '../../core/memory/memory';
import { type Question, readQuestion } from '../../core/memory/question';
import { checkpointsOnBranch } from '../brief/checkpoint';
import type { Context } from '../context';
import { isVisibleTo } from '../stores';
import { list } from './list';
import { acceptorFor } from './searching';

/** The part of an answer that takes no search. */
export interface Listing extends Pick<Question, 'search'> {
  memories: ScopedMemory[];
  /** What to say if nothing is found. */
  whyNone?: string;
}

const ID = /^m-[0-9a-z]{8}$/;

/** The memories that a query asks for by id, kind or time, or as the place where work stopped. */
export async function listingFor(context: Context, query: string, filter: Filter): Promise<Listing> {
  const { newest, checkpoint, search } = readQuestion(query, filter.kind);
  if (newest) {
    const memories = await list(context, {
      ...filter,
      kind: filter.kind ?? newest.kind,
      since: filter.since || newest.since,
      until: filter.until || newest.until,
    });
    const whyNone =
      newest.since && 'Nothing was saved in that time. The query "*" lists the newest memories.';
    return { memories: newestFirst(memories), search, whyNone };
  }
  if (!checkpoint) return namedIn(context, query, filter);
  const saved = checkpointsOnBranch(context).filter((memory) => !isDigest(memory));
  return {
    memories: newestFirst(await passing(context, saved, filter)),
    search,
    whyNone:
      saved.length > 0
        ? undefined
        : 'This branch has no checkpoint. The query "*" lists the newest memories.',
  };
}

async function namedIn(context: Context, query: string, filter: Filter): Promise<Listing> {
  const { stores, actor } = context;
  const words = [
    ...new Set(
      query
        .split(/[\s,.;:?!()[\]`"']+/)
        .filter(Boolean)
        .map(normaliseId),
    ),
  ];
  const named = words.flatMap((word) => {
    const label = parseLabel(word);
    const memory = label
      ? stores.within('project')[0]?.memories.withLabel(label)
      : ID.test(word) && stores.find(word);
    return memory && isVisibleTo(memory, actor) ? [memory] : [];
  });
  const hasSubject = named.length === 0 || named.length < words.length;
  // Whoever asks for an id and nothing else wants that memory, in force or not.
  const status = filter.status ?? (hasSubject ? undefined : 'all');
  const isUnknownId = named.length === 0 && words.length === 1 && ID.test(words[0] ?? '');
  return {
    memories: await passing(context, [...new Set(named)], { ...filter, status }),
    search: hasSubject ? 'last' : undefined,
    whyNone: isUnknownId ? `No memory has the id ${words[0]}.` : undefined,
  };
}

async function passing(context: Context, memories: ScopedMemory[], filter: Filter): Promise<ScopedMemory[]> {
  if (memories.length === 0) return [];
  const accept = await acceptorFor(context, filter);
  return memories.filter(({ id }) => accept(id));
}

function newestFirst(memories: readonly ScopedMemory[]): ScopedMemory[] {
  return memories.toReversed().sort((left, right) => right.createdAt.localeCompare(left.createdAt));
}
