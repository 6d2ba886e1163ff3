import { statSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { tryRealPath } from '../../platform/real-path';
import { type Checkout, findCheckout } from '../../store/projects/checkout';
import { acquaintancesOf } from '../../store/projects/identity';
import { hasJournal, readProjects } from '../../store/projects/records';
import { isCatchAll } from '../../store/projects/registry';
import { type Context, requireProject } from '../context';

/** Tells whether a folder is in this project: in this checkout, one of its worktrees, or a clone that shares its memory. */
export function projectTest(context: Context): (folder: string) => boolean {
  const { checkout, storeFolder } = requireProject(context);
  const known = readProjects(context.home);
  const isKnownProject = (root: string): boolean =>
    root === checkout.root ||
    known.some(
      (project) => project.sightings.some((sighting) => sighting.root === root) && hasJournal(project),
    );
  const repositoryOf = ({ root, git }: Checkout): string | undefined => tryRealPath(git?.common ?? root);
  const isOurs = (folder: string): boolean => {
    const existing = nearestFolder(folder);
    // A folder that is gone counts as part of what was around it, unless that holds all sorts of things.
    if (!existing || (existing !== tryRealPath(folder) && isCatchAll(existing))) return false;
    const other = findCheckout(existing, { isCatchAll, isKnownProject });
    return (
      repositoryOf(other) === repositoryOf(checkout) ||
      acquaintancesOf(other, known).some(
        ({ project, isCertain }) => isCertain && project.storeFolder === storeFolder,
      )
    );
  };
  const answers = new Map<string, boolean>();
  return (folder) => {
    if (!answers.has(folder)) answers.set(folder, isAbsolute(folder) && isOurs(folder));
    return answers.get(folder) === true;
  };
}

function nearestFolder(path: string): string | undefined {
  for (let folder = path; ; folder = dirname(folder)) {
    const real = tryRealPath(folder);
    if (real) return statSync(real).isDirectory() ? real : undefined;
    if (dirname(folder) === folder) return undefined;
  }
}
