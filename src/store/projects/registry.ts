import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { isStorageFailure } from '../../core/errors';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { realPath } from '../../platform/real-path';
import { type Checkout, findCheckout, superprojectOf } from './checkout';
import {
  type Acquaintance,
  acquaintancesOf,
  checkoutAt,
  firstCommitsOf,
  hasSameRemote,
  mayHoldHistoryOf,
  remotesOf,
  remotesOnDisk,
  type Seen,
} from './identity';
import { type Placement, place, writerIn } from './placing';
import {
  type Arrival,
  hasJournal,
  isSaved,
  type KnownProject,
  readProjects,
  updateProjects,
} from './records';
import { sightingOf, viewOf, withViewOf } from './stamps';
import type { Writer } from './writers';

export interface RegisteredProject {
  name: string;
  storeFolder: string;
  checkout: Checkout;
  /** Names the checkout. Absent when its folder is gone. */
  view?: string;
  /** The clone that the checkout belongs to. Absent in a project that is only visited. */
  writer?: Writer;
  arrival?: Arrival;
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
  const known = readProjects(home);
  const checkout = checkoutAround(folder, known);
  const acquaintances = acquaintancesOf(checkout, known);
  const likeliest = acquaintances.find(({ isCertain }) => isCertain || acquaintances.length === 1);
  if (inHurry && likeliest && isAsItWas(checkout, likeliest))
    return registered(likeliest.project, checkout, likeliest.stamp);
  const { seen, familiar } = await lookAt(checkout, acquaintances);
  const placeAmong = (latest: readonly KnownProject[]): Placement => {
    // Another process may have placed this checkout meanwhile.
    const holders = latest.filter(({ sightings }) =>
      sightings.some(({ stamp }) => stamp === seen.sighting.stamp),
    );
    const same = holders.find(({ storeFolder }) => storeFolder === familiar?.storeFolder);
    const newcomer = holders.find(
      ({ storeFolder }) => !acquaintances.some(({ project }) => project.storeFolder === storeFolder),
    );
    return place(home, seen, same ?? newcomer, latest);
  };
  let placement = placeAmong(known);
  if (!isSaved(placement[0], known)) {
    try {
      placement = await updateProjects(home, placeAmong);
    } catch (error) {
      // Reading must work on a full or read-only disk. The same folder is chosen again next time.
      if (!isStorageFailure(error)) throw error;
    }
  }
  return registered(placement[0], checkout, seen.sighting.stamp);
}

/** Every project with a journal, each at the last of its checkouts that still exists. */
export function knownProjects(home: string): RegisteredProject[] {
  return readProjects(home).filter(hasJournal).map(visited);
}

export function visited({ name, storeFolder, sightings, views }: KnownProject): RegisteredProject {
  const sighting = sightings.findLast(({ root }) => existsSync(root)) ?? sightings.at(-1);
  const root = sighting?.root ?? storeFolder;
  if (!existsSync(root)) return { name, storeFolder, checkout: { root } };
  const checkout = checkoutAt(root);
  return { name, storeFolder, checkout, view: viewOf(checkout, views) };
}

function registered(project: KnownProject, checkout: Checkout, stamp: string): RegisteredProject {
  const { name, storeFolder, views, arrival } = project;
  const writer = writerIn(project, { root: checkout.root, stamp });
  return { name, storeFolder, checkout, view: viewOf(checkout, views), writer, arrival };
}

/** A submodule is a folder of its superproject, unless it has memories of its own. */
function checkoutAround(folder: string, known: readonly KnownProject[]): Checkout {
  const isKnownProject = (root: string): boolean =>
    known.some(
      (project) => project.sightings.some((sighting) => sighting.root === root) && hasJournal(project),
    );
  const checkout = findCheckout(folder, { isCatchAll, isKnownProject });
  const outer = superprojectOf(checkout, isCatchAll);
  if (!outer || isKnownProject(checkout.root) || existsSync(join(checkout.root, SHARED_FOLDER)))
    return checkout;
  return checkoutAround(outer.root, known);
}

function isAsItWas(checkout: Checkout, { project, isCertain }: Acquaintance): boolean {
  if (withViewOf(checkout, project.views) !== project.views) return false;
  const remotes = remotesOnDisk(checkout);
  return remotes.length > 0 ? hasSameRemote({ remotes }, project) : isCertain || project.remotes.length === 0;
}

async function lookAt(
  checkout: Checkout,
  acquaintances: readonly Acquaintance[],
): Promise<{ seen: Seen; familiar?: KnownProject }> {
  const asked = remotesOf(checkout);
  let match: Acquaintance | undefined;
  for (const candidate of acquaintances) {
    const { project, isCertain } = candidate;
    const isSame =
      isCertain ||
      hasSameRemote({ remotes: await asked }, project) ||
      (await mayHoldHistoryOf(checkout, project));
    if (!isSame) continue;
    match = candidate;
    break;
  }
  const familiar = match?.project;
  // Walking a long history is slow, and adds nothing to a project that its remote identifies.
  const isSettled = familiar && familiar.firstCommits.length > 0 && familiar.remotes.length > 0;
  const [remotes, firstCommits] = await Promise.all([asked, isSettled ? [] : firstCommitsOf(checkout)]);
  const sighting = match ? { root: checkout.root, stamp: match.stamp } : sightingOf(checkout);
  return { seen: { checkout, sighting, remotes, firstCommits }, familiar };
}

export function isCatchAll(folder: string): boolean {
  return (
    dirname(folder) === folder ||
    [homedir(), tmpdir()].some((shared) => existsSync(shared) && realPath(shared) === folder)
  );
}
