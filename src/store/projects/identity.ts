import { statSync } from 'node:fs';
import { hexDigest } from '../../core/digest';
import { runGit } from '../../platform/git';
import type { Checkout } from './checkout';

/** A folder in which a project was seen. */
export interface Sighting {
  root: string;
  /** Identifies the folder itself, or its repository, through renames on one disk. */
  stamp: string;
}

/** What a project is recognised by. Each mark covers a case that the others miss. */
export interface ProjectIdentity {
  sightings: Sighting[];
  firstCommits: string[];
  /** As `host/owner/name`, without credentials. */
  remotes: string[];
}

export function sightingOf({ root, git }: Checkout): Sighting {
  const folder = git?.common ?? root;
  const { ino, birthtimeNs } = statSync(folder, { bigint: true });
  // Inode numbers are reused, so without a time of birth only the path tells two folders apart.
  return { root, stamp: `${ino}-${birthtimeNs > 0n ? birthtimeNs : folder}` };
}

/** Tells one working tree from the project's others, and lasts through a move. */
export function viewOf({ root, git }: Checkout): string {
  const { stamp } = sightingOf({ root: git?.own ?? root });
  return hexDigest(stamp, 12);
}

export async function remotesOf({ root, git }: Checkout): Promise<string[]> {
  const origin = git && (await runGit(root, ['config', '--get', 'remote.origin.url']));
  const remote = origin && normaliseRemote(origin.trim());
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

/** The same for the HTTPS and SSH addresses of a repository. A local path is no lasting address. */
export function normaliseRemote(url: string): string | undefined {
  const match =
    /^(?:https?|ssh|git):\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?\/([^?#]+)/i.exec(url) ??
    /^(?:[^/\\]*@)?([^/\\:]{2,}):(?!\/\/)\/?(.+)/.exec(url);
  return match ? `${match[1]}/${match[2]}`.replace(/(\.git)?\/*$/, '').toLowerCase() : undefined;
}

/** The known project that a checkout with these marks belongs to, by the strongest evidence there is. */
export function recognise<Known extends ProjectIdentity>(
  seen: ProjectIdentity,
  known: readonly Known[],
): Known | undefined {
  const tests = [hasSameStamp, hasSameRemote, hasSameHistory, tookOverFolder];
  for (const test of tests) {
    const project = known.find((candidate) => test(seen, candidate));
    if (project) return project;
  }
  return undefined;
}

export function hasSameStamp(seen: Pick<ProjectIdentity, 'sightings'>, known: ProjectIdentity): boolean {
  return overlap(seen.sightings, known.sightings, (sighting) => sighting.stamp);
}

function hasSameRemote(seen: ProjectIdentity, known: ProjectIdentity): boolean {
  return overlap(seen.remotes, known.remotes);
}

/** A fork keeps its repository's name, while a project that began as a copy of a template gets its own. */
function hasSameHistory(seen: ProjectIdentity, known: ProjectIdentity): boolean {
  const comparable = seen.remotes.length > 0 && known.remotes.length > 0;
  const sameName = overlap(seen.remotes, known.remotes, (remote) => remote.slice(remote.lastIndexOf('/')));
  return overlap(seen.firstCommits, known.firstCommits) && (sameName || !comparable);
}

/** A path identifies only a project that never had anything better, such as a folder before `git init`. */
function tookOverFolder(seen: ProjectIdentity, known: ProjectIdentity): boolean {
  const hasHistory = known.firstCommits.length > 0 || known.remotes.length > 0;
  return !hasHistory && overlap(seen.sightings, known.sightings, (sighting) => sighting.root);
}

function overlap<Item>(
  left: readonly Item[],
  right: readonly Item[],
  keyOf: (item: Item) => string = String,
): boolean {
  return left.some((item) => right.some((other) => keyOf(item) === keyOf(other)));
}
