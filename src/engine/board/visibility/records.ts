import { readGlobs } from '../../../core/board/globs';
import { type StoredVisibility, TIERS, type Tier, type Visibility } from '../../../core/board/visibility';
import { MooringError } from '../../../core/errors';
import type { Change } from '../../../core/journal/entry';
import type { Intake } from '../../../core/memory/intake';
import { quote } from '../../../core/text';
import { currentBranch } from '../../../store/projects/checkout';
import { type Context, type OpenProject, requireProject } from '../../context';

/** What is left out stays. */
export interface VisibilityInput {
  /** An empty one clears it, with its globs. */
  tier?: string;
  /** For this worktree whatever is checked out in it, and not for the branch. */
  forWorktree?: boolean;
  allow?: readonly string[];
  forbid?: readonly string[];
}

type Place = Pick<Context, 'project' | 'stores'>;

/** The worktree's own if it has one, and otherwise its branch's. */
export function visibilityOf({ project, stores }: Place): Visibility | undefined {
  if (!project) return undefined;
  for (const of of ['worktree', 'branch'] as const) {
    const key = keyOf(project, of);
    const { tier, allow, forbid } = (key && stores.of('project').records.get('branches', key)) || {};
    // A tier that only a later version knows is still no private one.
    if (tier)
      return { tier: tier as Tier, of, allow: allow?.split('\t') ?? [], forbid: forbid?.split('\t') ?? [] };
  }
  return undefined;
}

/** Changes the visibility that is in force here. Call it under the store's lock. */
export function planVisibility(context: Context, input: VisibilityInput, intake: Intake): Change[] {
  if (Object.values(input).every((value) => value === undefined)) return [];
  const project = requireProject(context);
  const current = visibilityOf(context);
  const ofBranch = input.forWorktree || current?.of === 'worktree' ? undefined : keyOf(project, 'branch');
  const key = ofBranch ?? (keyOf(project, 'worktree') as string);
  const { records } = context.stores.of('project');
  if (input.tier === '') return records.changeTo('branches', key, null);
  const tier = input.tier ?? current?.tier;
  if (!tier || (input.tier && !TIERS.includes(tier as Tier))) {
    const flaw = tier ? `${quote(tier)} is no visibility` : 'No visibility is set here';
    throw new MooringError('invalid', `${flaw}. Choose from ${TIERS.join(', ')}.`);
  }
  const joined = (list: 'allow' | 'forbid'): string | undefined =>
    readGlobs(input[list] ?? current?.[list] ?? [], intake).join('\t') || undefined;
  const stored: StoredVisibility = { tier, allow: joined('allow'), forbid: joined('forbid') };
  return records.changeTo('branches', key, stored);
}

/** No branch has a colon in its name, so released versions pass over these records. */
function keyOf({ checkout, view }: OpenProject, of: Visibility['of']): string | undefined {
  const name = of === 'branch' ? currentBranch(checkout) : (view ?? 'here');
  return name && `visibility:${of}:${name}`;
}
