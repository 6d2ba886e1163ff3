import { groupBy, uniqueBy } from '../../core/collections';
import { DAY_MS } from '../../core/dates';
import { MooringError } from '../../core/errors';
import { type Action, applyFields, type Change, updateOf } from '../../core/journal/entry';
import type { PairType } from '../../core/journal/records';
import type { Anchor } from '../../core/memory/anchor';
import { Intake } from '../../core/memory/intake';
import { formatLink } from '../../core/memory/links';
import { type Fields, type Link, type Memory, STATUSES } from '../../core/memory/memory';
import {
  approvalOf,
  planRevision,
  rejectionOf,
  requirePerson,
  type WriteInfo,
} from '../../core/memory/revision';
import { versionOf } from '../../core/memory/version';
import { draftMerge } from '../../core/statements/draft';
import { mergedMemory } from '../../core/upkeep/merging';
import { dismiss, pairChange, pairKey } from '../../core/upkeep/pairs';
import { asksIfStillTrue, type Choice, type ReviewType } from '../../core/upkeep/review';
import { type AliasProposal, aliasKey } from '../../core/upkeep/tag-aliases';
import type { Store } from '../../store/store';
import { requireSupport } from '../board/card-rules';
import type { Context } from '../context';
import { reanchor, withNamedFiles } from '../memories/anchoring';
import { writeEntry } from '../memories/writing';
import { mergeChanges } from './merge';
import type { ReviewItem } from './review';

export interface TriageDecision {
  /** Approving uses its `draft` as the text of a merge, or as the new text of a single memory. */
  item: Pick<ReviewItem, 'key' | 'type' | 'scope' | 'ids' | 'version' | 'alias' | 'draft'>;
  /** `keep` picks a side in a conflict, and supersedes the other. */
  choice: Choice | { keep: string };
}

export interface Triaged {
  decided: number;
  /** The keys of items that had changed since they were shown, and were left alone. */
  outdated: string[];
  /** One for each store. Undoing them takes back all the decisions. */
  entryIds: string[];
  notices: string[];
}

const EXTENSION_MS = 90 * DAY_MS;

interface Deciding {
  store: Store;
  writeInfo: WriteInfo;
  intake: Intake;
  /** By memory, its anchors on the code as it is now. */
  renewed: Map<string, Anchor[]>;
}

/** Applies a person's decisions on review items, any number at once. */
export async function triage(context: Context, decisions: readonly TriageDecision[]): Promise<Triaged> {
  requirePerson(context.actor, 'decide on what waits for review');
  for (const { item, choice } of decisions) {
    const changed = item.type === 'change' && choice === 'approve' && context.stores.find(item.ids[0] ?? '');
    if (changed) await requireSupport(context, changed, changed.pending?.fields.state);
  }
  const intake = new Intake();
  const renewed = await renewAnchors(context, decisions, intake);
  const outdated: string[] = [];
  const entryIds: string[] = [];
  for (const [scope, group] of groupBy(decisions, ({ item }) => item.scope)) {
    const store = context.stores.of(scope);
    const { entryId } = await writeEntry(context, { scope }, (writeInfo) => {
      // Later decisions must see what earlier ones in the batch did.
      const pending = new Map<string, Memory>();
      const find = (id: string): Memory | undefined => pending.get(id) ?? writeInfo.find(id);
      const changes = group.flatMap((decision) => {
        const planned = planDecision(decision, { store, intake, renewed, writeInfo: { ...writeInfo, find } });
        if (!planned) outdated.push(decision.item.key);
        for (const change of planned ?? []) {
          const memory = change.type === 'update' && find(change.id);
          if (memory) pending.set(memory.id, applyFields(memory, change.after));
        }
        return planned ?? [];
      });
      const [action = 'approve', ...others] = new Set(group.map(actionOf));
      return { action: others.length > 0 ? 'review' : action, changes, result: undefined };
    });
    if (entryId) entryIds.push(entryId);
  }
  return { decided: decisions.length - outdated.length, outdated, entryIds, notices: intake.notices };
}

async function renewAnchors(
  context: Context,
  decisions: readonly TriageDecision[],
  intake: Intake,
): Promise<Map<string, Anchor[]>> {
  const renewed = new Map<string, Anchor[]>();
  for (const { item, choice } of decisions) {
    const memory =
      asksIfStillTrue(item.type) && choice === 'approve' && context.stores.find(item.ids[0] ?? '');
    if (!memory) continue;
    const anchoring = { context, scope: memory.scope, intake };
    const texts = { text: item.draft ?? memory.text, formerText: memory.text };
    renewed.set(memory.id, await withNamedFiles(await reanchor(memory.anchors, anchoring), texts, anchoring));
  }
  return renewed;
}

function actionOf({ item: { type }, choice }: TriageDecision): Action {
  if (typeof choice === 'object') return 'resolve';
  const approvals: Partial<Record<ReviewType, Action>> = {
    conflict: 'dismiss',
    merge: 'merge',
    tag: 'retag',
    drifted: 'confirm',
  };
  if (choice === 'approve') return approvals[type] ?? 'approve';
  return type === 'merge' || type === 'tag' ? 'dismiss' : 'reject';
}

/** Undefined when the item is no longer as it was shown. */
function planDecision({ item, choice }: TriageDecision, deciding: Deciding): Change[] | undefined {
  const { store, writeInfo, intake } = deciding;
  if (item.alias)
    return choice === 'approve'
      ? planAlias(item.alias, deciding)
      : store.records.changeTo('tagsKeptApart', aliasKey(item.alias), true);
  const memories = item.ids.flatMap((id) => writeInfo.find(id) ?? []);
  const [first, ...others] = memories;
  if (!first || versionOf(memories) !== item.version) return undefined;
  if (typeof choice === 'object' || (item.type === 'conflict' && choice === 'reject'))
    return planSide(memories, choice, writeInfo);
  if (item.type === 'conflict') return planApart(memories, 'conflict', store);
  if (item.type !== 'merge') {
    if (choice === 'reject') return planRevision(first, rejectionOf(first), writeInfo);
    const rewritten = item.draft !== undefined && {
      text: intake.text(item.draft),
      confirmedAt: writeInfo.at,
    };
    return planRevision(first, { ...keeping(first, item.type, deciding), ...rewritten }, writeInfo);
  }
  if (choice === 'reject') return planApart(memories, 'merge', store);
  const text = intake.text(item.draft ?? draftMerge(memories.map((memory) => memory.text)));
  return mergeChanges(store, [first, ...others], mergedMemory([first, ...others], text, writeInfo));
}

function keeping(memory: Memory, type: ReviewType, { writeInfo: { at }, renewed }: Deciding): Fields {
  const approval = approvalOf(memory);
  if (type === 'expired' || type === 'expiring')
    return { ...approval, expiresAt: new Date(Date.parse(at) + EXTENSION_MS).toISOString() };
  const isConfirmation = asksIfStillTrue(type) || type === 'faded';
  return isConfirmation ? { ...approval, confirmedAt: at, anchors: renewed.get(memory.id) } : approval;
}

function planSide(
  memories: readonly Memory[],
  choice: TriageDecision['choice'],
  writeInfo: WriteInfo,
): Change[] {
  const winner = memories.find(({ id }) => typeof choice === 'object' && id === choice.keep);
  if (!winner) {
    throw new MooringError(
      'invalid',
      `Say which to keep: ${memories.map(({ id }) => id).join(' or ')}. Or approve, to keep both.`,
    );
  }
  const losers = memories.filter((memory) => memory !== winner);
  const links = [...winner.links, ...losers.map(({ id }): Link => ({ relation: 'supersedes', target: id }))];
  return [
    ...updateOf(winner, { review: 'approved', links: uniqueBy(links, formatLink) }),
    ...losers.flatMap((loser) => planRevision(loser, { status: 'superseded' }, writeInfo)),
  ];
}

function planApart(memories: readonly Memory[], type: PairType, store: Store): Change[] {
  return memories.flatMap((left, index) =>
    memories.slice(index + 1).flatMap((right) => {
      const known = store.records.get('pairs', pairKey(left.id, right.id));
      return pairChange(known, dismiss(known, left, right, type));
    }),
  );
}

/** Renaming a tag says nothing about the memories that have it, so it approves none of them. */
function planAlias({ from, to }: AliasProposal, { store, writeInfo }: Deciding): Change[] {
  const retagged = store.memories.selectIds({ statuses: STATUSES, tags: [from] }).flatMap((id) => {
    const memory = writeInfo.find(id);
    return memory
      ? updateOf(memory, { tags: [...new Set(memory.tags.map((tag) => (tag === from ? to : tag)))] })
      : [];
  });
  const redirected = [...store.records.all('tagAliases')]
    .filter(([, target]) => target === from)
    .map(([tag]) => tag);
  return [
    ...retagged,
    ...[from, ...redirected].flatMap((tag) =>
      store.records.changeTo('tagAliases', tag, tag === to ? null : to),
    ),
  ];
}
