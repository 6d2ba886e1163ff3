import { CARD_KINDS, exposureOf, isAtRest, isCardKind } from '../../core/board/cards';
import { describeCommand } from '../../core/board/checks';
import { describePlans } from '../../core/board/plan';
import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { isSameAgent } from '../../core/memory/agent-names';
import { isDigest, isOpenHandoff, isOwnCheckpoint } from '../../core/memory/checkpoints';
import { type AssessedMemory, KINDS, type ScopedMemory } from '../../core/memory/memory';
import { READER_NAMES } from '../../core/memory/origin';
import type { PackSection } from '../../core/replies/pack';
import { withoutRedundant } from '../../core/replies/redundancy';
import { count, oneLine } from '../../core/text';
import { definedChecks } from '../board/checks/definitions';
import { plans } from '../board/plans';
import type { Context } from '../context';
import { assess, assessCheckable } from '../reading/assess';
import { inForce, unreadBy } from '../reading/selecting';
import { checkpointsOnBranch } from './checkpoint';
import { overviewSection } from './overview';

const MOST = { toVerify: 8, risks: 3, actions: 5, recent: 60, files: 8 };

/** What someone needs to pick up the work. `mostChecked` bounds how many memories are held against the code. */
export async function briefSections(
  context: Context,
  pinned: readonly AssessedMemory[],
  mostChecked: number,
): Promise<PackSection[]> {
  const { stores } = context;
  const onBranch = checkpointsOnBranch(context);
  const last = onBranch.findLast((memory) => !isDigest(memory));
  const stoppedAt = [last, ...handoffsFor(context, onBranch), onBranch.findLast(isDigest)].filter(
    (memory) => memory !== undefined,
  );
  const cards = (await assess(context, stores.select({ ...inForce(context), kinds: CARD_KINDS }))).filter(
    (card) => !isAtRest(card),
  );
  // An agent that we do not know may have read any instruction file.
  const unread = unreadBy(context, [...READER_NAMES]);
  // An outdated rule is worth naming also to a reader who has loaded its file, and so believes it.
  const lately = [{}, { anchored: true }].flatMap(
    (only) => stores.newest({ ...inForce(context), ...only }, mostChecked).memories,
  );
  const checked = await assessCheckable(
    context,
    uniqueBy(lately, ({ id }) => id).filter(({ kind }) => !isCardKind(kind)),
  );
  const claimsFirst = cards.toSorted(
    (left, right) => Number(right.kind === 'claim') - Number(left.kind === 'claim'),
  );
  const toVerify = [...claimsFirst, ...checked].filter(
    ({ standing, staleSources }) => standing === 'outdated' || staleSources.length > 0,
  );
  const risks = cards
    .filter(({ kind }) => kind === 'risk')
    .sort((left, right) => exposureOf(right) - exposureOf(left));
  const actions = cards.filter(({ kind }) => kind === 'action').sort(byUrgency);
  const recent = stores.newest(
    { ...unread, kinds: KINDS.filter((kind) => kind !== 'checkpoint'), pinned: false },
    MOST.recent,
  );
  const newest = await assess(context, recent.memories);
  const since = last ? newest.filter(({ updatedAt }) => updatedAt > last.createdAt) : [];

  const shown = new Set(pinned.map(({ id }) => id));
  const section = (
    heading: string,
    candidates: readonly AssessedMemory[],
    share: number,
    most = Infinity,
  ): PackSection => {
    const fresh = uniqueBy(candidates, ({ id }) => id).filter(({ id }) => !shown.has(id));
    for (const { id } of fresh) shown.add(id);
    return { heading, memories: fresh.slice(0, most), beyond: Math.max(0, fresh.length - most), share };
  };
  return [
    { lines: describePlans(plans(context)), memories: [], share: 0.25 },
    { heading: 'Pinned:', memories: pinned, share: 0.35 },
    {
      heading: 'Checks that must pass:',
      lines: definedChecks(context).map(describeCommand),
      memories: [],
      share: 0.15,
    },
    {
      ...section('Where work stopped:', await assess(context, stoppedAt), 0.35),
      lines: await codeChangesSince(context, last),
    },
    section('Re-verify before relying on:', toVerify, 0.2, MOST.toVerify),
    section('Top risks:', risks, 0.1, MOST.risks),
    section('Next actions:', actions, 0.1, MOST.actions),
    section('Saved or changed since:', since, 0.2),
    await overviewSection(context),
    {
      ...section(
        'Recent:',
        withoutRedundant(
          newest.filter((memory) => !isAtRest(memory)),
          pinned,
        ),
        1,
      ),
      share: undefined,
      beyond: recent.total() - newest.length,
    },
  ];
}

/** This branch's, and those on other branches that are addressed to the caller. */
function handoffsFor(context: Context, onBranch: readonly ScopedMemory[]): ScopedMemory[] {
  const all = context.stores.select({ ...inForce(context), kinds: ['checkpoint'] }, 'project');
  const toCaller = all
    .filter(isOwnCheckpoint)
    .filter(({ handoffTo }) => isSameAgent(handoffTo, context.actor.name));
  return [...onBranch, ...toCaller].filter(isOpenHandoff);
}

function byUrgency(left: AssessedMemory, right: AssessedMemory): number {
  const key = ({ due = '9999', state }: AssessedMemory): string => `${due} ${state === 'doing' ? 0 : 1}`;
  return key(left).localeCompare(key(right));
}

async function codeChangesSince({ project }: Context, last: ScopedMemory | undefined): Promise<string[]> {
  if (!project || !last?.commit) return [];
  try {
    const files = await project.tree.filesChangedSince(last.commit);
    const more = files.length > MOST.files ? ` and ${count(files.length - MOST.files, 'other')}` : '';
    return files.length > 0
      ? [oneLine(`Files changed since its commit: ${files.slice(0, MOST.files).join(', ')}${more}`)]
      : [];
  } catch (error) {
    // The commit was rebased away, or belongs to another clone.
    if (error instanceof MooringError) return [];
    throw error;
  }
}
