import type { Scope } from '../../core/memory/memory';
import { count } from '../../core/text';
import type { Embedder } from '../../search/embedding/embedder';
import { hasLostEntries } from '../../store/backups';
import { describeStray, strayJournals } from '../../store/copies/strays';
import { currentBranch } from '../../store/projects/checkout';
import type { Context } from '../context';
import { sharingProblems } from '../sharing/problems';
import type { TeamStatus } from '../team/team-link';
import { refreshTopics } from '../topics/largest';
import { containerWarnings } from './container';

export type ProgressListener = (done: number, total: number) => void;

export interface Health {
  home: string;
  project?: { name: string; root: string; branch?: string; storeFolder: string };
  /** Active memories. */
  counts: Record<Scope, number>;
  model: Embedder['state'];
  /** Absent unless the project has joined a team server. */
  team?: TeamStatus;
  /** Each with its next step. None means that all is well. */
  problems: string[];
}

/** Cheap enough to call after every change. */
export async function health(context: Context): Promise<Health> {
  const { home, project, stores, searcher } = context;
  const team = await context.team?.status();
  const countIn = (scope: Scope): number => stores.within(scope)[0]?.memories.count('active') ?? 0;
  const problems = sharingProblems(context);
  const damage = stores.all.flatMap((store) => store.entries.damage());
  if (damage.length > 0) {
    problems.push(
      `${count(damage.length, 'journal entry', 'journal entries')} cannot be read, the first at ${damage[0]}. All others are in use. Run "mooring doctor --repair".`,
    );
  }
  if (stores.all.some(({ folder }) => hasLostEntries(folder))) {
    problems.push(
      'The journal has lost entries, of which a copy was rescued. Run "mooring doctor --repair".',
    );
  }
  for (const path of stores.all.flatMap(({ folder }) => strayJournals(folder)))
    problems.push(`${describeStray(path)} Run "mooring doctor --repair" to merge it.`);
  problems.push(...containerWarnings(home));
  if (searcher.embedder.failure) {
    problems.push(`Search uses words only: ${searcher.embedder.failure}`);
  }
  return {
    home,
    project: project && {
      name: project.name,
      root: project.checkout.root,
      branch: currentBranch(project.checkout),
      storeFolder: project.storeFolder,
    },
    counts: { project: countIn('project'), user: countIn('user') },
    model: searcher.embedder.state,
    team,
    problems,
  };
}

/** Returns when every memory has its vectors. */
export async function reindex(
  context: Context,
  onProgress?: ProgressListener,
): Promise<{ embedded: number }> {
  const embedded = await context.searcher.index().embedBacklog({ onProgress });
  await refreshTopics(context);
  return { embedded };
}
