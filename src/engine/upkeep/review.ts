import { pick, uniqueBy } from '../../core/collections';
import { formatDay } from '../../core/dates';
import { digestOf } from '../../core/digest';
import { formatAnchor } from '../../core/memory/anchor';
import { isOwnCheckpoint } from '../../core/memory/checkpoints';
import { LINES } from '../../core/memory/fields';
import {
  type AssessedMemory,
  isExpired,
  type Memory,
  type Scope,
  type ScopedMemory,
} from '../../core/memory/memory';
import { isFromRepository } from '../../core/memory/sharing';
import { versionOf } from '../../core/memory/version';
import { isSourcePassage } from '../../core/standing/statement';
import { draftMerge } from '../../core/statements/draft';
import { count } from '../../core/text';
import { hasFaded } from '../../core/trust/trust';
import { describePending } from '../../core/trust/warnings';
import { clusterPairs } from '../../core/upkeep/clusters';
import type { Mending } from '../../core/upkeep/mending';
import { REVIEW_TYPES, type ReviewType } from '../../core/upkeep/review';
import { type AliasProposal, aliasKey, proposeAliases } from '../../core/upkeep/tag-aliases';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { assess, assessCheckable } from '../reading/assess';
import { mendingOf } from './mending';
import { stillOpen } from './pairs';

const SHOWN = ['id', 'kind', ...LINES, 'text', 'details', 'tags', 'author', 'source', 'createdAt'] as const;

/** As much of a memory as it takes to decide on it. */
export interface ReviewedMemory extends Pick<Memory, (typeof SHOWN)[number] | 'pending' | 'origin'> {
  /** Without the passage that it was imported from, which is its source and no check. */
  anchors: string[];
  isFromRepository: boolean;
}

/** One that is outdated, or that a model takes for false, comes with what it takes to mend it. */
export interface ReviewItem extends Partial<Mending> {
  /** The same for as long as the item is in the queue. */
  key: string;
  type: ReviewType;
  scope: Scope;
  ids: string[];
  why: string;
  memories: ReviewedMemory[];
  /** Pass it back with a decision, which then applies only to what was seen. */
  version: string;
  /** Of a merge: the proposed text. */
  draft?: string;
  /** Of a tag item. */
  alias?: AliasProposal;
}

export interface ReviewInput {
  types?: readonly ReviewType[];
  scope?: Scope;
}

/** All that waits for a person: the most urgent type first, and within it the newest. */
export async function review(
  context: Context,
  { types = REVIEW_TYPES, scope }: ReviewInput = {},
): Promise<ReviewItem[]> {
  const items: ReviewItem[] = [];
  for (const store of context.stores.within(scope)) {
    const paired = pairItems(store, context.clock());
    const inConflict = new Set(paired.flatMap(({ type, ids }) => (type === 'conflict' ? ids : [])));
    for (const [memory, concern] of await concernsIn(context, store, types)) {
      if (concern && !(concern.type === 'unreviewed' && inConflict.has(memory.id)))
        items.push(itemOf(concern, [memory]));
    }
    for (const item of [...paired, ...(types.includes('tag') ? tagItems(store) : [])]) items.push(item);
  }
  const newest = ({ memories }: ReviewItem): string => memories.at(-1)?.createdAt ?? '';
  return items
    .filter(({ type }) => types.includes(type))
    .sort(
      (left, right) =>
        REVIEW_TYPES.indexOf(left.type) - REVIEW_TYPES.indexOf(right.type) ||
        newest(right).localeCompare(newest(left)),
    );
}

/** For badges, which need not carry the whole queue. */
export async function reviewCounts(
  context: Context,
  input?: ReviewInput,
): Promise<Record<ReviewType, number>> {
  const items = await review(context, input);
  const counts = REVIEW_TYPES.map((type) => [type, items.filter((item) => item.type === type).length]);
  return Object.fromEntries(counts);
}

type Concern = Pick<ReviewItem, 'type' | 'why' | keyof Mending>;
type Verdict = [ScopedMemory, Concern | undefined];

/** Looks only at the memories that may be items of these types by themselves. */
async function concernsIn(context: Context, store: Store, types: readonly ReviewType[]): Promise<Verdict[]> {
  if (types.every((type) => type === 'merge' || type === 'conflict' || type === 'tag')) return [];
  const now = context.clock();
  const isMildWanted = types.includes('unreviewed') || types.includes('faded');
  const quiet = isMildWanted || types.includes('drifted') ? store.memories.plain() : [];
  const naming = await assessCheckable(context, quiet);
  const eventful = [...(await assess(context, store.memories.eventful())), ...naming];
  const assessed = new Set(naming.map(({ id }) => id));
  const plain = isMildWanted ? quiet.filter(({ id }) => !assessed.has(id)) : [];
  return [
    ...eventful.map((memory): Verdict => [memory, concernWith(context, memory, now)]),
    ...plain.map(
      (memory): Verdict => [
        memory,
        mildConcernWith(memory, hasFaded({ memory, standing: 'unchecked', feedback: [], now })),
      ],
    ),
  ];
}

/** The one most urgent reason to look at a memory. */
function concernWith(context: Context, memory: AssessedMemory, now: Date): Concern | undefined {
  const { pending, expiresAt = '' } = memory;
  if (memory.status === 'proposed') {
    const advice = context.stores.of(memory.scope).records.get('advice', memory.id);
    const opinion = advice?.basis === digestOf(memory.text) ? advice.opinion : '';
    return {
      type: 'proposed',
      why: `${memory.shared ? 'It came with the repository. ' : ''}Held back from agents until it is approved. ${opinion}`.trim(),
    };
  }
  if (pending) {
    return {
      type: 'change',
      why: `${describePending(pending.fields)} from ${pending.by.name}${pending.by.login ? ` via ${pending.by.login}` : ''}${pending.reason ? `: ${pending.reason}` : '.'}`,
    };
  }
  if (memory.worthExtending)
    return { type: 'expiring', why: `In steady use, but its expiry is ${formatDay(expiresAt)}.` };
  if (isExpired(memory, now))
    return { type: 'expired', why: `Expired on ${formatDay(expiresAt)}, and no longer recalled.` };
  const mending = mendingOf(context, memory);
  if (memory.standing === 'outdated')
    return { type: 'drifted', why: memory.findings.map(({ message }) => message).join(' '), ...mending };
  if (mending.advice?.isSurelyFalse)
    return { type: 'doubted', why: [mending.advice.opinion, ...memory.doubts].join(' '), ...mending };
  if (memory.doubts.length > 0) return { type: 'doubted', why: memory.doubts.join(' ') };
  return mildConcernWith(memory, memory.faded);
}

function mildConcernWith(memory: Memory, faded: boolean): Concern | undefined {
  if (faded) return { type: 'faded', why: 'It was inferred, and nobody has found it helpful for months.' };
  if (memory.review === 'unreviewed' && !isOwnCheckpoint(memory))
    return {
      type: 'unreviewed',
      why: `${memory.shared ? 'It came with the repository. ' : ''}Agents are given it, and no person here has looked at it.`,
    };
  return undefined;
}

function pairItems(store: Store, now: Date): ReviewItem[] {
  const known = store.records.all('pairs');
  const open = stillOpen(store, known.values(), now);
  const conflicts = open.filter((pair) => pair.open === 'conflict');
  const keptApart = new Set(
    [...known].flatMap(([key, pair]) => (pair.dismissed.length > 0 || pair.open === 'conflict' ? [key] : [])),
  );
  const repeats = open.filter((pair) => pair.open === 'merge');
  const merges = clusterPairs(repeats, keptApart).map(({ pairs }): ReviewItem => {
    const members = oldestFirst(
      uniqueBy(
        pairs.flatMap(({ memories }) => memories),
        ({ id }) => id,
      ),
    );
    const only = pairs.length === 1 ? pairs[0] : undefined;
    const why = only?.reason ?? `${members.length} memories say nearly the same.`;
    return {
      ...itemOf({ type: 'merge', why }, members),
      draft: only?.draft ?? draftMerge(members.map(({ text }) => text)),
    };
  });
  return [
    ...conflicts.map(({ reason, memories }) =>
      itemOf({ type: 'conflict', why: reason }, oldestFirst(memories)),
    ),
    ...merges,
  ];
}

function tagItems(store: Store): ReviewItem[] {
  const uses = store.memories.tagUses();
  return proposeAliases(uses)
    .filter((alias) => !store.records.get('tagsKeptApart', aliasKey(alias)))
    .map((alias) => ({
      key: `tag:${store.scope}:${aliasKey(alias)}`,
      type: 'tag',
      scope: store.scope,
      ids: store.memories.selectIds({ statuses: ['active', 'proposed'], tags: [alias.from] }),
      why: `"${alias.from}" (${count(uses.get(alias.from) ?? 0, 'use')}) looks like "${alias.to}" (${count(uses.get(alias.to) ?? 0, 'use')}).`,
      memories: [],
      version: '',
      alias,
    }));
}

function oldestFirst(memories: readonly ScopedMemory[]): ScopedMemory[] {
  return memories.toSorted((left, right) => left.createdAt.localeCompare(right.createdAt));
}

function itemOf({ type, why, ...mending }: Concern, memories: readonly ScopedMemory[]): ReviewItem {
  const ids = memories.map(({ id }) => id);
  return {
    key: `${type}:${ids.join(',')}`,
    type,
    scope: memories[0]?.scope ?? 'project',
    ids,
    why: /[.!?]$/.test(why) ? why : `${why}.`,
    memories: memories.map((memory) => ({
      ...pick(memory, [...SHOWN, 'pending', 'origin']),
      anchors: memory.anchors.filter((anchor) => !isSourcePassage(anchor, memory)).map(formatAnchor),
      isFromRepository: isFromRepository(memory),
    })),
    version: versionOf(memories),
    ...mending,
  };
}
