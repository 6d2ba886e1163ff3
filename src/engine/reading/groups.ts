import { KINDS, type Kind, type Scope } from '../../core/memory/memory';
import type { Context } from '../context';
import { assess, assessCheckable } from './assess';
import { type MemoryRow, rowOf } from './rows';
import { inForce } from './selecting';

/** Every memory is on exactly one of these. `retired` is what is archived, superseded, retracted or expired. */
export type TreeGroup = 'pinned' | 'proposed' | Kind | 'retired';

/** A part of memory to browse. `recent` is all that is in force, and `waiting` what no person has approved as it is. */
export type MemoryGroup = TreeGroup | 'recent' | 'drifted' | 'waiting' | 'shared';

export interface GroupPage {
  /** Newest first. */
  rows: MemoryRow[];
  total: number;
}

const TREE_GROUPS: readonly TreeGroup[] = ['pinned', 'proposed', ...KINDS, 'retired'];

/** The groups that hold anything, in the order to show them. */
export function groups(context: Context, scope: Scope): { group: TreeGroup; total: number }[] {
  return TREE_GROUPS.map((group) => ({ group, total: idsInTreeGroup(context, group, scope).length })).filter(
    ({ total }) => total > 0,
  );
}

/** A group is given by its name, or as its ids in the order of saving. */
export async function browse(
  context: Context,
  { group, scope, limit }: { group: MemoryGroup | string[]; scope?: Scope; limit: number },
): Promise<GroupPage> {
  const stores = context.stores.within(scope);
  const ids = Array.isArray(group)
    ? [group]
    : await Promise.all(stores.map((store) => idsInGroup(context, group, store.scope)));
  const newest = ids
    .flatMap((ofStore) => ofStore.slice(-limit).reverse())
    .flatMap((id) => context.stores.find(id) ?? [])
    .sort((left, right) => right.createdAt.localeCompare(left.createdAt))
    .slice(0, limit);
  const memories = await assess(context, newest);
  return { rows: memories.map((memory) => rowOf(context, memory)), total: ids.flat().length };
}

/** In the order of saving. */
async function idsInGroup(context: Context, group: MemoryGroup, scope: Scope): Promise<string[]> {
  const { memories } = context.stores.of(scope);
  switch (group) {
    case 'recent':
      return memories.selectIds(inForce(context));
    case 'drifted': {
      const checked = await assessCheckable(context, memories.select(inForce(context)));
      return checked.filter(({ standing }) => standing === 'outdated').map(({ id }) => id);
    }
    case 'shared':
      return [...memories.sharings()].flatMap(([id, { digest }]) => (digest ? id : []));
    case 'waiting': {
      const waiting = memories
        .select(inForce(context))
        .filter(({ pending, review }) => pending || review === 'unreviewed');
      return [...waiting.map(({ id }) => id), ...idsInTreeGroup(context, 'proposed', scope)];
    }
    default:
      return idsInTreeGroup(context, group, scope);
  }
}

function idsInTreeGroup(context: Context, group: TreeGroup, scope: Scope): string[] {
  const { memories } = context.stores.of(scope);
  const active = inForce(context);
  switch (group) {
    case 'pinned':
      return memories.selectIds({ ...active, pinned: true });
    case 'proposed':
      return context.actor.type === 'agent' ? [] : memories.selectIds({ statuses: ['proposed'] });
    case 'retired': {
      const proposed = new Set(memories.selectIds({ statuses: ['proposed'] }));
      return [...new Set(memories.idsExcludedBy(active))].filter((id) => !proposed.has(id));
    }
    default:
      return memories.selectIds({ ...active, kinds: [group], pinned: false });
  }
}
