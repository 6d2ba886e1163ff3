import { shownState } from '../../core/board/graph';
import { uniqueBy } from '../../core/collections';
import { hasDrifted } from '../../core/memory/anchor';
import { isLoose, type Match } from '../../core/memory/match';
import {
  type AssessedMemory,
  isExpired,
  type Memory,
  type Scope,
  type ScopedMemory,
} from '../../core/memory/memory';
import { searchableText } from '../../core/memory/search-text';
import { type SharingMark, sharingMarkOf } from '../../core/memory/sharing';
import type { Standing } from '../../core/standing/standing';
import { bearsOnStanding } from '../../core/standing/statement';
import { headline } from '../../core/text';
import { passageOf } from '../../search/text/passage';
import type { Context } from '../context';
import { assess, assessOne } from './assess';
import { type MemorySummary, summaryOf } from './inspect';
import { list } from './list';
import { recall } from './recall';
import type { SearchInput } from './searching';

export { passageOf };

/** A memory as a row in a list: small, however long its text. */
export interface MemoryRow extends MemorySummary, Pick<Memory, 'pinned' | 'review' | 'updatedAt' | 'state'> {
  scope: Scope;
  standing: Standing;
  /** The first reason why it is outdated. */
  evidence?: string;
  /** Code that it rests on is no longer as it was, whether or not that matters. */
  canCompare: boolean;
  hasPending: boolean;
  isExpired: boolean;
  sharing?: SharingMark;
  importedFrom?: string;
}

export function rowOf({ clock }: Context, memory: AssessedMemory): MemoryRow {
  const { scope, pinned, review, updatedAt, standing, findings, checks } = memory;
  return {
    ...summaryOf(memory),
    scope,
    pinned,
    review,
    updatedAt,
    standing,
    evidence: findings[0]?.message,
    canCompare: checks.some(({ anchor, state }) => hasDrifted(state) && bearsOnStanding(anchor, memory)),
    state: shownState(memory),
    hasPending: memory.pending !== undefined,
    isExpired: isExpired(memory, clock()),
    sharing: sharingMarkOf(memory),
    importedFrom: memory.origin?.file,
  };
}

/** Names a memory, without looking at its code. */
export function summary({ stores, actor }: Context, id: string): MemorySummary {
  return summaryOf(stores.require(id, actor));
}

/** One memory with its verdicts, but without its history. */
export function show(context: Context, id: string): Promise<AssessedMemory> {
  return assessOne(context, context.stores.require(id, context.actor));
}

export interface FoundRow extends MemoryRow {
  score: number;
  match: Match;
  /** Where the query's words are, unless that is at the start of the headline. */
  passage?: string;
}

/** About as much as a picker shows on a line. */
const VISIBLE_CHARACTERS = 75;

/** Recall for someone who is still typing: between close and loose matches come memories that hold the words as they stand. */
export async function recallRows(
  context: Context,
  input: SearchInput,
): Promise<{ rows: FoundRow[]; notices: string[] }> {
  const { results, notices } = await recall(context, input);
  const close = results.filter((memory) => !isLoose(memory));
  const room = input.limit - close.length;
  const partial = room > 0 ? await containing(context, input) : [];
  const unseen = partial.filter(({ id }) => !close.some((result) => result.id === id)).slice(0, room);
  const held = (await assess(context, unseen)).map((memory) => ({
    ...memory,
    score: 0,
    match: 'close' as const,
  }));
  const rows = uniqueBy([...close, ...held, ...results], ({ id }) => id)
    .slice(0, input.limit)
    .map((memory) => ({
      ...rowOf(context, memory),
      score: memory.score,
      match: memory.match,
      passage: passageOf(memory, input.query, headline(memory, VISIBLE_CHARACTERS)),
    }));
  return { rows, notices };
}

/** Newest first. */
async function containing(context: Context, input: SearchInput): Promise<ScopedMemory[]> {
  const fragments = input.query.toLowerCase().trim().split(/\s+/);
  const holdsAll = (text: string): boolean => fragments.every((fragment) => text.includes(fragment));
  return (await list(context, input))
    .filter((memory) => memory.id === fragments[0] || holdsAll(searchableText(memory).toLowerCase()))
    .reverse();
}
