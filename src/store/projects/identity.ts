import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runGit } from '../../platform/git';
import { type Checkout, gitFoldersOf } from './checkout';
import type { KnownProject, ProjectIdentity } from './records';
import { normaliseRemote, originOnDisk, repositoryName, usualRemote } from './remotes';
import { repositoryOf, type Sighting, stampOf } from './stamps';

/** The marks of the checkout at hand. */
export interface Seen extends Omit<ProjectIdentity, 'sightings'> {
  checkout: Checkout;
  sighting: Sighting;
}

type Remotes = Pick<ProjectIdentity, 'remotes'>;

export async function remotesOf({ root, git }: Checkout): Promise<string[]> {
  return remotesIn(git && (await runGit(root, ['config', '--get', 'remote.origin.url'])));
}

export function remotesIn(url: string | undefined): string[] {
  const remote = url && normaliseRemote(url.trim());
  return remote ? [remote] : [];
}

/** In a shallow clone the oldest commit is not the first, so it has none. */
export async function firstCommitsOf({ root, git }: Checkout): Promise<string[]> {
  if (!git) return [];
  const [shallow, commits = ''] = await Promise.all([
    runGit(root, ['rev-parse', '--is-shallow-repository']),
    runGit(root, ['rev-list', '--max-parents=0', '--first-parent', 'HEAD', '--']),
  ]);
  return shallow?.trim() === 'true' ? [] : commits.split('\n').filter(Boolean);
}

/** A project that has seen a checkout's repository before. */
export interface Acquaintance {
  project: KnownProject;
  /** As it was first recorded. */
  stamp: string;
  /** Otherwise only the inode is the same, and another repository may have been given it since. */
  isCertain: boolean;
}

/** The certain ones first. */
export function acquaintancesOf(checkout: Checkout, known: readonly KnownProject[]): Acquaintance[] {
  const repository = repositoryOf(checkout);
  const now = stampOf(repository);
  const couldBe = ({ root, stamp }: Sighting, { firstCommits }: KnownProject): boolean =>
    !now.lasts &&
    stamp.startsWith(`${now.inode}-`) &&
    (existsSync(root)
      ? repositoryOf(checkoutAt(root)) === repository
      : checkout.git !== undefined && firstCommits.length > 0);
  return known
    .flatMap((project) => {
      const exact = project.sightings.find(({ stamp }) => stamp === now.stamp);
      const sighting = exact ?? project.sightings.find((candidate) => couldBe(candidate, project));
      const isCertain = exact !== undefined && !exact.stamp.endsWith(repository);
      return sighting ? [{ project, stamp: sighting.stamp, isCertain }] : [];
    })
    .sort((left, right) => Number(right.isCertain) - Number(left.isCertain));
}

/** False when git says that the checkout has none of the project's first commits. */
export async function mayHoldHistoryOf({ root, git }: Checkout, known: ProjectIdentity): Promise<boolean> {
  if (known.firstCommits.length === 0) return true;
  const question = ['rev-list', '--no-walk', '--ignore-missing', ...known.firstCommits, '--'];
  return git !== undefined && (await runGit(root, question)) !== '';
}

/** The known project that a new checkout belongs to, by the strongest evidence there is. */
export function recognise(seen: Seen, known: readonly KnownProject[]): KnownProject | undefined {
  const candidates = known.map((project) => ({ project, now: { ...project, remotes: remotesNow(project) } }));
  for (const test of [hasSameRemote, hasSameHistory, tookOverFolder]) {
    const found = candidates.find(({ now }) => test(seen, now));
    if (found) return found.project;
  }
  return undefined;
}

/** Why two projects that are kept apart may be one after all. */
export function likenessOf(left: ProjectIdentity, right: ProjectIdentity): string | undefined {
  if (hasSameRemote(left, right)) return 'the same remote';
  if (overlap(left.remotes, right.remotes, (remote) => usualRemote(remote).replace(/^[^/]+/, '')))
    return 'the same repository name on another host';
  if (overlap(left.firstCommits, right.firstCommits)) return 'the same first commit';
  return overlap(left.sightings, right.sightings, ({ root }) => root) ? 'the same folder' : undefined;
}

export function hasSameRemote(left: Remotes, right: Remotes): boolean {
  return overlap(left.remotes, right.remotes) || overlap(left.remotes, right.remotes, usualRemote);
}

/** A fork keeps its repository's name, while a project that began as a copy of a starter gets its own. */
export function hasSameName(left: Remotes, right: Remotes): boolean {
  return overlap(left.remotes, right.remotes, repositoryName);
}

export function checkoutAt(root: string): Checkout {
  return { root, git: gitFoldersOf(root) };
}

export function checkoutsOf({ sightings }: ProjectIdentity): Checkout[] {
  return sightings.filter(({ root }) => existsSync(root)).map(({ root }) => checkoutAt(root));
}

export function remotesOnDisk({ git }: Checkout): string[] {
  return remotesIn(originOnDisk(git));
}

export function isCloneOf({ root, git }: Checkout, originals: readonly Checkout[]): boolean {
  const origin = originOnDisk(git);
  if (!origin) return false;
  return originals
    .flatMap((original) => [original.root, repositoryOf(original)])
    .some((path) => path === resolve(root, origin) || pathToFileURL(path).href === origin);
}

/**
 * A clone of a starter soon gets a remote of its own, and must not draw the next clone of that starter into its
 * project. So a recorded remote counts only while a checkout has one of that name, or none is left to ask.
 */
function remotesNow(project: KnownProject): string[] {
  const clones = checkoutsOf(project).filter(({ git }) => git);
  if (clones.length === 0) return project.remotes;
  const remotes = clones.flatMap(remotesOnDisk);
  return [...remotes, ...project.remotes.filter((remote) => hasSameName({ remotes: [remote] }, { remotes }))];
}

function hasSameHistory(seen: Seen, known: ProjectIdentity): boolean {
  if (!overlap(seen.firstCommits, known.firstCommits)) return false;
  const others = checkoutsOf(known);
  if (hasSameName(seen, known) || isCloneOf(seen.checkout, others)) return true;
  if (seen.remotes.length + known.remotes.length > 0) return false;
  // With no address to go by: it has moved to another disk, or both were cloned from one folder.
  const origin = originOnDisk(seen.checkout.git);
  return others.length === 0 || others.some(({ git }) => origin && originOnDisk(git) === origin);
}

/** A path identifies only a project that never had anything better, such as a folder before `git init`. */
function tookOverFolder({ sighting }: Seen, known: ProjectIdentity): boolean {
  const hasHistory = known.firstCommits.length > 0 || known.remotes.length > 0;
  return !hasHistory && known.sightings.some(({ root }) => root === sighting.root);
}

function overlap<Item>(
  left: readonly Item[],
  right: readonly Item[],
  keyOf: (item: Item) => string = String,
): boolean {
  return left.some((item) => right.some((other) => keyOf(item) === keyOf(other)));
}
