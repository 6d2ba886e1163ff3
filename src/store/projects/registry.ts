import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { hexDigest } from '../../core/digest';
import { isStorageFailure } from '../../core/errors';
import { sameValue } from '../../core/journal/entry';
import { makePrivateFolder, namesIn, replacePrivateFile, tryReadJson } from '../../platform/files';
import { realPath } from '../../platform/real-path';
import { JOURNAL_FILE } from '../journal/file-journal';
import { withLock } from '../lock';
import { explainStorageError } from '../storage-errors';
import { type Checkout, findCheckout, gitFoldersOf } from './checkout';
import {
  firstCommitsOf,
  hasSameStamp,
  type ProjectIdentity,
  recognise,
  remotesOf,
  sightingOf,
  viewOf,
} from './identity';

const RECORD_FILE = 'project.json';

interface ProjectRecord extends ProjectIdentity {
  name: string;
}

interface KnownProject extends ProjectRecord {
  storeFolder: string;
}

export interface RegisteredProject {
  name: string;
  storeFolder: string;
  checkout: Checkout;
  /** Names the checkout. Absent when its folder is gone. */
  view?: string;
}

/**
 * Finds the project around `folder` and its store, and notes how to recognise it next time.
 * `inHurry` spares asking git for news of a checkout that is known already.
 */
export async function resolveProject(
  home: string,
  folder: string,
  { inHurry = false } = {},
): Promise<RegisteredProject> {
  const projectsFolder = join(home, 'projects');
  const known = readProjects(projectsFolder);
  const checkout = findCheckout(folder, {
    isCatchAll,
    isKnownProject: (root) => known.some((project) => hasMemoriesAt(project, root)),
  });
  const familiar = known.find((project) => hasSameStamp({ sightings: [sightingOf(checkout)] }, project));
  const view = viewOf(checkout);
  if (inHurry && familiar) return { name: familiar.name, storeFolder: familiar.storeFolder, checkout, view };
  const seen = await marksOf(checkout, familiar);
  let project = place(seen, known, projectsFolder);
  if (!known.some((candidate) => sameValue(candidate, project))) {
    try {
      makePrivateFolder(projectsFolder);
      await withLock(projectsFolder, async () => {
        project = place(seen, readProjects(projectsFolder), projectsFolder);
        const { storeFolder, ...record } = project;
        replacePrivateFile(join(storeFolder, RECORD_FILE), `${JSON.stringify(record, null, 2)}\n`);
      });
    } catch (error) {
      // Reading must work on a full or read-only disk. The same folder is chosen again next time.
      if (!isStorageFailure(error)) throw error;
    }
  }
  return { name: project.name, storeFolder: project.storeFolder, checkout, view };
}

/** Every project with a journal, each at the last of its checkouts that still exists. */
export function knownProjects(home: string): RegisteredProject[] {
  return readProjects(join(home, 'projects'))
    .filter(({ storeFolder }) => existsSync(join(storeFolder, JOURNAL_FILE)))
    .map(({ name, storeFolder, sightings }) => {
      const sighting = sightings.findLast(({ root }) => existsSync(root)) ?? sightings.at(-1);
      const root = sighting?.root ?? storeFolder;
      if (!existsSync(root)) return { name, storeFolder, checkout: { root } };
      const checkout = { root, git: gitFoldersOf(root) };
      return { name, storeFolder, checkout, view: viewOf(checkout) };
    });
}

async function marksOf(checkout: Checkout, familiar: KnownProject | undefined): Promise<ProjectIdentity> {
  const sightings = [sightingOf(checkout)];
  // Walking a long history is slow, and adds nothing to a project that its remote identifies.
  const isSettled = familiar && familiar.firstCommits.length > 0 && familiar.remotes.length > 0;
  const [remotes, firstCommits] = await Promise.all([
    remotesOf(checkout),
    isSettled ? [] : firstCommitsOf(checkout),
  ]);
  return { sightings, remotes, firstCommits };
}

/** The project that `seen` belongs to, with what was learned about it. */
function place(seen: ProjectIdentity, known: readonly KnownProject[], projectsFolder: string): KnownProject {
  const project = recognise(seen, known) ?? newProject(seen, projectsFolder);
  const isNew = !project.sightings.some((sighting) => sameValue([sighting], seen.sightings));
  // A folder that has moved away must not lend its project to whatever is put in its place.
  const remaining = project.sightings.filter(
    ({ root }) => existsSync(root) && !seen.sightings.some((sighting) => sighting.root === root),
  );
  return {
    ...project,
    sightings: isNew ? [...remaining, ...seen.sightings] : project.sightings,
    firstCommits: [...new Set([...project.firstCommits, ...seen.firstCommits])],
    remotes: [...new Set([...project.remotes, ...seen.remotes])],
  };
}

function newProject({ sightings }: ProjectIdentity, projectsFolder: string): KnownProject {
  const name = basename(sightings[0]?.root ?? '') || 'project';
  const digest = hexDigest(JSON.stringify(sightings), 12);
  const storeFolder = join(projectsFolder, `${name.replace(/[^\w-]+/g, '-').slice(0, 40)}-${digest}`);
  return { name, sightings: [], firstCommits: [], remotes: [], storeFolder };
}

function readProjects(projectsFolder: string): KnownProject[] {
  try {
    return namesIn(projectsFolder).flatMap((name) => readProject(join(projectsFolder, name)) ?? []);
  } catch (error) {
    throw explainStorageError(error, 'read', projectsFolder);
  }
}

function readProject(storeFolder: string): KnownProject | undefined {
  const record = tryReadJson<ProjectRecord>(join(storeFolder, RECORD_FILE));
  const isWhole = record && [record.sightings, record.firstCommits, record.remotes].every(Array.isArray);
  return isWhole ? { ...record, storeFolder } : undefined;
}

function hasMemoriesAt(project: KnownProject, root: string): boolean {
  return (
    project.sightings.some((sighting) => sighting.root === root) &&
    existsSync(join(project.storeFolder, JOURNAL_FILE))
  );
}

export function isCatchAll(folder: string): boolean {
  return (
    dirname(folder) === folder ||
    [homedir(), tmpdir()].some((shared) => existsSync(shared) && realPath(shared) === folder)
  );
}
