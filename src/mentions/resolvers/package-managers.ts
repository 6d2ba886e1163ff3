import { posix } from 'node:path';
import type { Candidate, Difference, Found, Lookup } from '../resolver';
import type { Snapshot } from '../snapshots/snapshot';
import { commandsIn } from '../text/command-lines';
import type { Fragment } from '../text/fragments';

// A package manager is a dependency that no manifest lists. Its lock file shows that it is in use.

/** Commands that work only with the project's own package manager. */
const INSTALLS =
  /^(?:(?:npm|pnpm|yarn|bun|pipenv|pdm) (?:install|ci|i)(?: --(?!global)[\w-]+)*$|poetry (?:install|run)\b|uv sync\b)/;
const MANAGERS: Record<string, string[]>[] = [
  {
    pnpm: ['pnpm-lock.yaml'],
    yarn: ['yarn.lock'],
    bun: ['bun.lock', 'bun.lockb'],
    npm: ['package-lock.json'],
  },
  { uv: ['uv.lock'], poetry: ['poetry.lock'], pdm: ['pdm.lock'], pipenv: ['Pipfile.lock'] },
];

export function isPackageManager(name: string): boolean {
  return MANAGERS.some((family) => Object.hasOwn(family, name));
}

export function managersIn(fragment: Fragment): Candidate[] {
  return commandsIn(fragment)
    .filter((words) => INSTALLS.test(words.map(({ text }) => text).join(' ')))
    .flatMap(([program]) => (program ? [{ ...program, name: program.text }] : []));
}

/** It is given up only once a rival's lock file is there instead. */
export async function lookForManager(
  mention: Lookup,
  project: Snapshot,
  was?: Found,
): Promise<Found | undefined> {
  const inUse = await managersInUse(mention, project);
  const own = inUse.get(mention.name);
  if (own) return { files: [own] };
  return was && inUse.size === 0 ? { files: [], isTrace: true } : undefined;
}

export async function rivalOf(mention: Lookup, project: Snapshot): Promise<Difference | undefined> {
  const [rival] = await managersInUse(mention, project);
  return (
    rival && {
      statement: `Packages are managed by \`${rival[0]}\` (${rival[1]}), not by \`${mention.text}\``,
    }
  );
}

/** Of this manager and its rivals, those that have a lock file, each with its path. */
async function managersInUse({ name, folder }: Lookup, project: Snapshot): Promise<Map<string, string>> {
  // A document in a folder such as .github is about the whole project. Another may be about a package of its own.
  const home = folder.startsWith('.') ? '' : folder;
  const inUse = new Map<string, string>();
  for (const [manager, locks] of Object.entries(
    MANAGERS.find((family) => Object.hasOwn(family, name)) ?? {},
  )) {
    for (const path of locks.map((lock) => posix.join(home, lock)))
      if (await project.has(path)) inUse.set(manager, path);
  }
  return inUse;
}
