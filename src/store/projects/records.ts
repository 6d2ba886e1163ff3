import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { hexDigest } from '../../core/digest';
import { sameValue } from '../../core/journal/entry';
import { makePrivateFolder, namesIn, replacePrivateFile, tryReadJson } from '../../platform/files';
import { JOURNAL_FILE } from '../journal/file-journal';
import { withLock } from '../lock';
import { explainStorageError } from '../storage-errors';
import type { Sighting, Views } from './stamps';
import type { Writer } from './writers';

const RECORD_FILE = 'project.json';

/** What a project is recognised by. Each mark covers a case that the others miss. */
export interface ProjectIdentity {
  sightings: Sighting[];
  firstCommits: string[];
  /** As `host/owner/name`, without credentials. */
  remotes: string[];
}

/** A clone has come from the store `from`, and what it wrote there has yet to follow. */
export interface Arrival {
  from: string;
  writer: Writer;
}

/** A store's `project.json`. Other stores are named by their key, which is the name of their folder. */
export interface KnownProject extends ProjectIdentity {
  name: string;
  storeFolder: string;
  views?: Views;
  /** The stores that memories were moved here from. Their backups may still hold those. */
  sources?: string[];
  arrival?: Arrival;
  /** The stamps of the clones that went to another store, for processes that still have this one open. */
  left?: string[];
  /** All of it went into another store. It stays for its backups. */
  isJoined?: true;
}

export function keyOf({ storeFolder }: { storeFolder: string }): string {
  return basename(storeFolder);
}

export function hasJournal({ storeFolder, isJoined }: KnownProject): boolean {
  return !isJoined && existsSync(join(storeFolder, JOURNAL_FILE));
}

export function readProjects(home: string): KnownProject[] {
  const folder = join(home, 'projects');
  try {
    return namesIn(folder).flatMap((name) => readProject(join(folder, name)) ?? []);
  } catch (error) {
    throw explainStorageError(error, 'read', folder);
  }
}

export function readProject(storeFolder: string): KnownProject | undefined {
  const record = tryReadJson<KnownProject>(join(storeFolder, RECORD_FILE));
  const isWhole = record && [record.sightings, record.firstCommits, record.remotes].every(Array.isArray);
  return isWhole ? { ...record, storeFolder } : undefined;
}

/** Saves, in their order, the records that `decide` makes of the latest ones. */
export async function updateProjects<Records extends KnownProject[]>(
  home: string,
  decide: (known: KnownProject[]) => Records,
): Promise<Records> {
  const folder = join(home, 'projects');
  makePrivateFolder(folder);
  return withLock(folder, async () => {
    const known = readProjects(home);
    const decided = decide(known);
    for (const { storeFolder, ...record } of decided.filter((project) => !isSaved(project, known)))
      replacePrivateFile(join(storeFolder, RECORD_FILE), `${JSON.stringify(record, null, 2)}\n`);
    return decided;
  });
}

export function isSaved(project: KnownProject, known: readonly KnownProject[]): boolean {
  return known.some((other) => other.storeFolder === project.storeFolder && sameValue(other, project));
}

/** Its folder is named after the sighting, so that a store whose record is lost is found again. */
export function newProject(home: string, sighting: Sighting, known: readonly KnownProject[]): KnownProject {
  const name = basename(sighting.root) || 'project';
  const digest = hexDigest(JSON.stringify([sighting]), 12);
  const usual = join(home, 'projects', `${name.replace(/[^\w-]+/g, '-').slice(0, 40)}-${digest}`);
  let storeFolder = usual;
  for (let number = 2; known.some((project) => project.storeFolder === storeFolder); number++)
    storeFolder = `${usual}-${number}`;
  return { name, sightings: [], firstCommits: [], remotes: [], storeFolder };
}

/** The folders of the stores whose backups may hold memories of this one. */
export function sourceFoldersOf(storeFolder: string): string[] {
  return (readProject(storeFolder)?.sources ?? []).map((key) => join(dirname(storeFolder), basename(key)));
}
