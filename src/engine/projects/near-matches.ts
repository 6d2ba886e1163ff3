import { oneLine } from '../../core/text';
import { superprojectOf } from '../../store/projects/checkout';
import { checkoutsOf, hasSameName, likenessOf, remotesOnDisk } from '../../store/projects/identity';
import { hasJournal, keyOf, readProject, readProjects } from '../../store/projects/records';
import { isCatchAll, visited } from '../../store/projects/registry';
import type { Context } from '../context';

interface NearMatch {
  key: string;
  root: string;
  /** Such as "the same first commit". */
  likeness: string;
}

/** The projects with memories that are kept apart from this one, though they may be the same. */
function nearMatches({ home, project }: Context): NearMatch[] {
  const known = readProjects(home);
  const own = known.find(({ storeFolder }) => storeFolder === project?.storeFolder);
  if (!project || !own) return [];
  const outer = superprojectOf(project.checkout, isCatchAll)?.root;
  return known.flatMap((other) => {
    if (other === own || !hasJournal(other)) return [];
    const isOuter = other.sightings.some(({ root }) => root === outer);
    const likeness = isOuter ? 'this repository as a submodule' : likenessOf(own, other);
    return likeness ? [{ key: keyOf(other), root: visited(other).checkout.root, likeness }] : [];
  });
}

function describeNearMatch({ key, root, likeness }: NearMatch): string {
  return oneLine(
    `The project ${key} (${root}) has ${likeness}, and is kept apart. If it is this project, a person can run "mooring projects join ${key}".`,
  );
}

/** All that suggests that this checkout is in the wrong project. */
export function identityNotices(context: Context): string[] {
  return [...nearMatches(context).map(describeNearMatch), ...mixedClonesNotices(context)];
}

/** For a project without memories, where one may wonder where they went. */
export function nearMatchNotices(context: Context): string[] {
  const [store] = context.stores.within('project');
  // Every recall asks, and a count would go through the whole store.
  if (!store || store.memories.newest({ statuses: ['active'] }, 1).memories.length > 0) return [];
  return nearMatches(context).slice(0, 2).map(describeNearMatch);
}

/** Earlier versions left clones in one store when they got remotes of their own. */
export function mixedClonesNotices({ project }: Context): string[] {
  const own = project && readProject(project.storeFolder);
  const remotes = project ? remotesOnDisk(project.checkout) : [];
  // A store that others were joined to holds them on purpose.
  if (!own || own.sources?.length || remotes.length === 0) return [];
  return checkoutsOf(own).flatMap((clone) => {
    const theirs = remotesOnDisk(clone);
    if (theirs.length === 0 || hasSameName({ remotes }, { remotes: theirs })) return [];
    return oneLine(
      `${clone.root} shares this store, though its remote is ${theirs[0]}. If it is another project, run "mooring projects split".`,
    );
  });
}
