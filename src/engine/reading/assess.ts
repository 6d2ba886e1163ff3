import { uniqueBy } from '../../core/collections';
import { type AnchorCheck, freshnessOf } from '../../core/memory/anchor';
import type { AssessedMemory, ScopedMemory } from '../../core/memory/memory';
import { hasFaded, isWorthExtending, type TrustInput, trustOf } from '../../core/trust/trust';
import { doubtsAbout, warningsFor } from '../../core/trust/warnings';
import type { Context } from '../context';
import { opponentsOf } from '../upkeep/pairs';
import { retractedAmong, sourcesOf, staleAmong } from './sources';

type ChecksByMemory = ReadonlyMap<string, AnchorCheck[]>;

/** Checks memories, and all that they rest on, against the working tree as it is now, and works out their trust. */
export async function assess(context: Context, memories: readonly ScopedMemory[]): Promise<AssessedMemory[]> {
  const sources = memories.map((memory) => sourcesOf(context.stores, memory));
  const checks = await checkAnchors(context, [...memories, ...sources.flat()]);
  return memories.map((memory, index) => withVerdicts(context, memory, sources[index] ?? [], checks));
}

export async function assessOne(context: Context, memory: ScopedMemory): Promise<AssessedMemory> {
  const sources = sourcesOf(context.stores, memory);
  return withVerdicts(context, memory, sources, await checkAnchors(context, [memory, ...sources]));
}

/** By memory, what became of the code of each of its anchors. */
export async function checkAnchors(
  { project }: Context,
  memories: readonly ScopedMemory[],
): Promise<ChecksByMemory> {
  const anchored = uniqueBy(
    memories.filter(({ anchors }) => anchors.length > 0),
    ({ id }) => id,
  );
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
  sources: readonly ScopedMemory[],
  allChecks: ChecksByMemory,
): AssessedMemory {
  const store = context.stores.of(memory.scope);
  const checks = allChecks.get(memory.id) ?? [];
  const input: TrustInput = {
    memory,
    freshness: freshnessOf(checks),
    feedback: store.memories.feedback(memory.id),
    retractedSources: retractedAmong(sources, memory),
    staleSources: staleAmong(sources, allChecks),
    now: context.clock(),
  };
  const { score, reasons } = trustOf(input);
  return {
    ...memory,
    freshness: input.freshness,
    checks,
    staleSources: [...input.staleSources],
    trust: score,
    trustReasons: reasons,
    faded: hasFaded(input),
    worthExtending: isWorthExtending(input),
    doubts: doubtsAbout(input),
    warnings: warningsFor(input, checks, opponentsOf(store, memory.id, input.now)),
  };
}
