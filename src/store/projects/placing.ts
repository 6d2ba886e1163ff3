import { existsSync } from 'node:fs';
import { readMembership } from '../team/membership';
import type { Checkout } from './checkout';
import {
  checkoutAt,
  checkoutsOf,
  hasSameName,
  hasSameRemote,
  isCloneOf,
  recognise,
  remotesOnDisk,
  type Seen,
} from './identity';
import { type KnownProject, keyOf, newProject } from './records';
import { repositoryOf, type Sighting, withViewOf } from './stamps';
import type { Writer } from './writers';

/** The record of the project that a checkout belongs to, and of the one that it has left, if any. */
export type Placement = [KnownProject, ...KnownProject[]];

/** Decides which project `seen` belongs to. `familiar` is the one that it belonged to last time. */
export function place(
  home: string,
  seen: Seen,
  familiar: KnownProject | undefined,
  known: readonly KnownProject[],
): Placement {
  const fresh = (): KnownProject => newProject(home, seen.sighting, known);
  if (!familiar) return [withMarks(recognise(seen, known) ?? fresh(), seen)];
  if (seen.remotes.length === 0 || hasSameRemote(seen, familiar)) return [withMarks(familiar, seen)];
  // Its remote has changed: either the repository was renamed, or a copy of a starter became a project.
  const writer = writerIn(familiar, seen.sighting);
  const isOnTeam = readMembership(familiar.storeFolder) !== undefined;
  if (isOnTeam && writer.isFirst) return [withMarks(familiar, seen)];
  // After a rename, the clones follow one by one and so meet again.
  const relative = known.find(
    (other) =>
      areRelated(other, familiar) && hasSameRemote(seen, other) && !readMembership(other.storeFolder),
  );
  if (!relative && hasSameName(seen, familiar)) return [withMarks(familiar, seen)];
  const isAlone = otherClones(familiar, seen.checkout).every(
    (clone) => isCloneOf(clone, [seen.checkout]) || hasSameRemote(seen, { remotes: remotesOnDisk(clone) }),
  );
  if (!relative && isAlone) return [withMarks({ ...familiar, remotes: [] }, seen)];
  const [target, source] = moveClone(seen, familiar, relative ?? fresh());
  // What a team has stays the team's.
  return [{ ...target, arrival: isOnTeam ? undefined : { from: keyOf(source), writer } }, source];
}

/** The two records once a clone, with its worktrees, has gone from `source` to `target`. */
export function moveClone(
  seen: Seen,
  source: KnownProject,
  target: KnownProject,
): [KnownProject, KnownProject] {
  const isOurs = ({ root, stamp }: Sighting): boolean =>
    stamp === seen.sighting.stamp || repositoryOf(checkoutAt(root)) === repositoryOf(seen.checkout);
  const theirs = otherClones(source, seen.checkout).flatMap(remotesOnDisk);
  const sightings = source.sightings.filter(isOurs);
  return [
    withMarks(takeIn(target, { ...source, sightings, remotes: [] }), seen),
    {
      ...source,
      sightings: source.sightings.filter((sighting) => !isOurs(sighting)),
      remotes: source.remotes.filter((remote) => !seen.remotes.includes(remote) || theirs.includes(remote)),
      left: union(source.left, stampsOf(sightings)),
    },
  ];
}

/** The two records once every checkout has gone from `source` to `target`. */
export function moveAll(source: KnownProject, target: KnownProject): [KnownProject, KnownProject] {
  const left = union(source.left, stampsOf(source.sightings));
  return [takeIn(target, source), { ...source, sightings: [], firstCommits: [], remotes: [], left }];
}

export function writerIn({ sightings }: KnownProject, { stamp }: Sighting): Writer {
  return { stamp, isFirst: sightings[0]?.stamp === stamp };
}

export function otherClones(project: KnownProject, checkout: Checkout): Checkout[] {
  return checkoutsOf(project).filter((other) => repositoryOf(other) !== repositoryOf(checkout));
}

function takeIn(target: KnownProject, source: KnownProject): KnownProject {
  const arriving = stampsOf(source.sightings);
  return {
    ...target,
    sightings: [...target.sightings, ...source.sightings],
    firstCommits: union(target.firstCommits, source.firstCommits),
    remotes: union(target.remotes, source.remotes),
    views: source.views ? { ...target.views, ...source.views } : target.views,
    sources: union(target.sources, [keyOf(source), ...(source.sources ?? [])]).filter(
      (key) => key !== keyOf(target),
    ),
    left: target.left?.filter((stamp) => !arriving.includes(stamp)),
  };
}

function withMarks(project: KnownProject, { checkout, sighting, firstCommits, remotes }: Seen): KnownProject {
  const isKnown = project.sightings.some(
    ({ root, stamp }) => root === sighting.root && stamp === sighting.stamp,
  );
  // A folder that has moved away must not lend its project to whatever is put in its place.
  const remaining = project.sightings.filter(({ root }) => existsSync(root) && root !== sighting.root);
  const first = project.sightings[0];
  const isFirst = first?.stamp === sighting.stamp || first?.root === sighting.root;
  const updated = isFirst ? [sighting, ...remaining] : [...remaining, sighting];
  return {
    ...project,
    sightings: isKnown ? project.sightings : updated,
    firstCommits: union(project.firstCommits, firstCommits),
    remotes: union(project.remotes, remotes),
    views: withViewOf(checkout, project.views),
  };
}

function areRelated(left: KnownProject, right: KnownProject): boolean {
  return Boolean(left.sources?.includes(keyOf(right)) || right.sources?.includes(keyOf(left)));
}

function stampsOf(sightings: readonly Sighting[]): string[] {
  return sightings.map(({ stamp }) => stamp);
}

function union(left: readonly string[] = [], right: readonly string[] = []): string[] {
  return [...new Set([...left, ...right])];
}
