import { MooringError } from '../../core/errors';
import type { Entry } from '../../core/journal/entry';
import { commonIdsIn, type Share } from '../../core/journal/parting';
import { STATUSES } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { quote } from '../../core/text';
import { checkoutsOf, remotesOf } from '../../store/projects/identity';
import { moveAll, moveClone, otherClones, writerIn } from '../../store/projects/placing';
import {
  type KnownProject,
  keyOf,
  newProject,
  readProject,
  updateProjects,
} from '../../store/projects/records';
import { sightingOf } from '../../store/projects/stamps';
import type { Store } from '../../store/store';
import { readMembership } from '../../store/team/membership';
import { type Context, requireProject } from '../context';
import { write } from '../memories/writing';
import { openStore } from '../opening';
import { projectsNamed } from '../other-projects';
import { type MemorySummary, summaryOf } from '../reading/inspect';
import { moveMemories, shareOfWriter } from './moving';

export interface Regrouped {
  /** The key of the project that this checkout then belongs to. Absent in the preview of a split. */
  key?: string;
  /** The memories that move, in any status. */
  moved: MemorySummary[];
  /** How many memories the other side has. */
  others: number;
  /** The other side's checkouts. */
  roots: string[];
  /** The paths of the backups that were made first. */
  backups: string[];
}

/** Gives this clone a store of its own. It takes the memories named, or else those that it is known to have written. */
export async function splitProject(
  context: Context,
  { ids = [], preview }: { ids?: string[]; preview?: boolean } = {},
): Promise<Regrouped> {
  const { home, stores, actor } = context;
  requirePerson(actor, 'split a project');
  const { checkout, writer = { stamp: sightingOf(checkout).stamp, isFirst: false } } =
    requireProject(context);
  const source = stores.of('project');
  const record = movableRecord(source.folder);
  const roots = otherClones(record, checkout).map(({ root }) => root);
  if (roots.length + ids.length === 0) {
    throw new MooringError(
      'refused',
      'No other clone shares this store. To leave memories behind all the same, name the ones to take along.',
    );
  }
  const named = new Set(ids.map((id) => stores.require(id, actor).id));
  const shareOf = (entries: readonly Entry[]): Share => {
    const written = shareOfWriter(source, writer, entries);
    return named.size > 0 ? { ...written, ids: named } : written;
  };
  const share = shareOf((await source.journal.read(undefined)).entries);
  const all = source.memories.select({ statuses: STATUSES });
  const moved = all.filter(({ id }) => share.ids.has(id)).map(summaryOf);
  const outcome = { moved, others: all.length - moved.length, roots, backups: [] };
  if (preview) return outcome;
  const sighting = { root: checkout.root, stamp: writer.stamp };
  const seen = { checkout, sighting, remotes: await remotesOf(checkout), firstCommits: [] };
  const [target] = await updateProjects(home, (known) =>
    moveClone(seen, latest(record, known), newProject(home, sighting, known)),
  );
  const backups = await withStoreOf(context, target, (store) =>
    moveMemories(context, { source, target: store, shareOf, writer: writerIn(target, sighting) }),
  );
  return { ...outcome, key: keyOf(target), backups };
}

/** Moves this project's memories and checkouts into another project. */
export async function joinProject(
  context: Context,
  { project: wanted, preview }: { project: string; preview?: boolean },
): Promise<Regrouped> {
  const { home, stores, actor } = context;
  requirePerson(actor, 'join projects');
  const { writer } = requireProject(context);
  const source = stores.of('project');
  const [record, other] = [movableRecord(source.folder), movableRecord(theOtherProject(context, wanted))];
  return withStoreOf(context, other, async (target) => {
    const outcome = {
      key: keyOf(other),
      moved: source.memories.select({ statuses: STATUSES }).map(summaryOf),
      others: target.memories.select({ statuses: STATUSES }).length,
      roots: checkoutsOf(other).map(({ root }) => root),
      backups: [],
    };
    if (preview) return outcome;
    const backups = await moveMemories(context, {
      source,
      target,
      shareOf: (entries) => ({ ids: commonIdsIn(entries), isOurs: () => true }),
      writer: writer && { ...writer, isFirst: false },
    });
    await updateProjects(home, (known) => {
      const [joined, emptied] = moveAll(latest(record, known), latest(other, known));
      return [joined, { ...emptied, isJoined: true as const }];
    });
    await redirectAliases(context, keyOf(record), keyOf(other));
    return { ...outcome, backups };
  });
}

function theOtherProject(context: Context, wanted: string): string {
  const [only, ...more] = projectsNamed(context, wanted).filter(
    ({ storeFolder }) => storeFolder !== context.project?.storeFolder,
  );
  if (!only)
    throw new MooringError(
      'invalid',
      `${quote(wanted)} is this project. "mooring projects" lists the others.`,
    );
  if (more.length === 0) return only.storeFolder;
  throw new MooringError(
    'invalid',
    `${quote(wanted)} names several projects. Choose from ${[only, ...more].map(keyOf).join(', ')}.`,
  );
}

function movableRecord(storeFolder: string): KnownProject {
  const record = readProject(storeFolder);
  if (!record)
    throw new MooringError('storage', `${storeFolder} has no record of its project. Run "mooring doctor".`);
  if (!readMembership(storeFolder)) return record;
  throw new MooringError(
    'refused',
    `${record.name} is on a team server, which would get these memories or bring them back. Run "mooring team leave" there first.`,
  );
}

function latest(record: KnownProject, known: readonly KnownProject[]): KnownProject {
  return known.find(({ storeFolder }) => storeFolder === record.storeFolder) ?? record;
}

async function withStoreOf<Result>(
  { assetsDir, project }: Context,
  { storeFolder }: KnownProject,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore('project', storeFolder, assetsDir, project?.view);
  try {
    await store.catchUp();
    return await work(store);
  } finally {
    await store.close();
  }
}

async function redirectAliases(context: Context, from: string, to: string): Promise<void> {
  const { records } = context.stores.of('user');
  const aliases = [...records.all('projectAliases')].filter(([, key]) => key === from);
  if (aliases.length === 0) return;
  await write(context, { scope: 'user' }, () => ({
    action: 'configure',
    changes: aliases.flatMap(([alias]) =>
      context.stores.of('user').records.changeTo('projectAliases', alias, to),
    ),
    result: undefined,
  }));
}
