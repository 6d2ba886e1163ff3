import type { ScopedMemory } from '../../core/memory/memory';
import { unmergedAmong } from '../../store/projects/unmerged';
import type { Context } from '../context';

/** The ids of the memories that were learned on a branch whose work this checkout lacks. */
export async function fromSideBranches(
  { project }: Context,
  memories: readonly ScopedMemory[],
): Promise<Set<string>> {
  const candidates = memories.filter(restsOnItsBranch);
  if (!project || candidates.length === 0) return new Set();
  const unmerged = await unmergedAmong(
    project.checkout,
    new Set(candidates.flatMap(({ branch }) => branch ?? [])),
  );
  const isFromThere = ({ branch = '', confirmedAt = '' }: ScopedMemory): boolean =>
    // To confirm it after leaving the branch is to say that it holds without it.
    unmerged.has(branch) && confirmedAt <= (unmerged.get(branch)?.leftAt ?? '');
  return new Set(candidates.filter(isFromThere).map(({ id }) => id));
}

/** Anchors and files are checked in this checkout, and a preference is about no code. */
function restsOnItsBranch({ branch, anchors, shared, origin, kind }: ScopedMemory): boolean {
  return branch !== undefined && anchors.length === 0 && !shared && !origin && kind !== 'preference';
}
