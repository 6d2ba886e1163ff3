import type { CheckStatus } from '../../core/board/checks';
import { pick, uniqueBy } from '../../core/collections';
import { type AnchorCheck, freshnessOf } from '../../core/memory/anchor';
import type { AssessedMemory, ScopedMemory } from '../../core/memory/memory';
import { UNCHECKED } from '../../core/standing/standing';
import { hasFaded, isWorthExtending, type TrustInput, trustOf } from '../../core/trust/trust';
import { doubtsAbout, warningsFor } from '../../core/trust/warnings';
import { checksBehind } from '../board/checks/status';
import type { Context } from '../context';
import { standingsOf } from '../standing/standing';
import { LaterMemories, type Written } from '../subjects/later';
import { opponentsOf } from '../upkeep/pairs';
import { fromSideBranches } from './side-branches';
import { type Checked, retractedAmong, sourcesOf, staleAmong, unpassedAmong } from './sources';

type ChecksByMemory = ReadonlyMap<string, AnchorCheck[]>;

/**
 * Checks memories, and all that they rest on, against the working tree as it is now, and works out their trust.
 * Each gets the later memories on its subject, so that no reader can forget to look for them.
 */
export async function assess(context: Context, memories: readonly ScopedMemory[]): Promise<AssessedMemory[]> {
  const sources = memories.map((memory) => sourcesOf(context.stores, memory));
  const others = othersOnSubjectOf(context, memories);
  const involved = [...memories, ...sources.flat()];
  const [checked, checkStates, fromElsewhere] = await Promise.all([
    check(context, involved),
    checksBehind(context, involved),
    fromSideBranches(context, [
      ...memories,
      ...others.flatMap(({ later }) => later.map(({ memory }) => memory)),
    ]),
  ]);
  return memories.map((memory, index) => {
    const { opponents = [], later = [] } = others[index] ?? {};
    const assessed = {
      ...withVerdicts(context, memory, { sources: sources[index] ?? [], opponents, checkStates }, checked),
      later: later.map(({ memory: other, at }) => ({
        ...pick(other, ['id', 'title', 'text', 'review']),
        writtenAt: at,
        fromBranch: fromElsewhere.has(other.id) ? other.branch : undefined,
      })),
    };
    const isUnproven = fromElsewhere.has(memory.id) && assessed.standing !== 'holds';
    return isUnproven ? { ...assessed, fromBranch: memory.branch } : assessed;
  });
}

export async function assessOne(context: Context, memory: ScopedMemory): Promise<AssessedMemory> {
  return (await assess(context, [memory]))[0] as AssessedMemory;
}

/** Like `assess`, but leaves out the memories that nothing in the project can outdate. */
export async function assessCheckable(
  context: Context,
  memories: readonly ScopedMemory[],
): Promise<AssessedMemory[]> {
  const ours = memories.filter(({ scope }) => scope === 'project');
  return assess(context, (await context.project?.mentions.checkable(ours)) ?? []);
}

function othersOnSubjectOf(
  { stores, searcher, clock }: Context,
  memories: readonly ScopedMemory[],
): { opponents: ScopedMemory[]; later: Written[] }[] {
  if (memories.length === 0) return [];
  searcher.findNeighbours();
  const now = clock();
  const byStore = new Map(stores.all.map((store) => [store, new LaterMemories(store, now)]));
  return memories.map((memory) => {
    const store = stores.of(memory.scope);
    const opponents = opponentsOf(store, memory.id, now);
    return { opponents, later: byStore.get(store)?.of(memory, opponents) ?? [] };
  });
}

async function check(context: Context, memories: readonly ScopedMemory[]): Promise<(id: string) => Checked> {
  const distinct = uniqueBy(memories, ({ id }) => id);
  const checks = await checkAnchors(context, distinct);
  const standings = await standingsOf(context, distinct, checks);
  return (id) => ({ checks: checks.get(id) ?? [], ...(standings.get(id) ?? UNCHECKED) });
}

/** By memory, what became of the code of each of its anchors. */
export async function checkAnchors(
  { project }: Context,
  memories: readonly ScopedMemory[],
): Promise<ChecksByMemory> {
  const anchored = memories.filter(({ anchors }) => anchors.length > 0);
  const byMemory = new Map<string, AnchorCheck[]>();
  if (!project || anchored.length === 0) return byMemory;
  const checks = await project.tree.check(anchored.flatMap(({ anchors }) => anchors));
  let start = 0;
  for (const { id, anchors } of anchored) {
    byMemory.set(id, checks.slice(start, start + anchors.length));
    start += anchors.length;
  }
  return byMemory;
}

function withVerdicts(
  context: Context,
  memory: ScopedMemory,
  {
    sources,
    opponents,
    checkStates,
  }: Record<'sources' | 'opponents', readonly ScopedMemory[]> & { checkStates: CheckStatus[] },
  checked: (id: string) => Checked,
): Omit<AssessedMemory, 'later'> {
  const store = context.stores.of(memory.scope);
  const own = checked(memory.id);
  const input: TrustInput = {
    memory,
    standing: own.standing,
    feedback: store.memories.feedback(memory.id),
    retractedSources: retractedAmong(sources, memory),
    staleSources: [...unpassedAmong([memory, ...sources], checkStates), ...staleAmong(sources, checked)],
    now: context.clock(),
  };
  const { score, reasons } = trustOf(input);
  return {
    ...memory,
    ...own,
    freshness: freshnessOf(own.checks),
    staleSources: [...input.staleSources],
    trust: score,
    trustReasons: reasons,
    faded: hasFaded(input),
    worthExtending: isWorthExtending(input),
    doubts: doubtsAbout(input),
    warnings: warningsFor(input, own.findings, opponents),
  };
}
