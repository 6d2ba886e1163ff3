import { MooringError } from '../../core/errors';
import type { Entry } from '../../core/journal/entry';
import { Intake } from '../../core/memory/intake';
import { STATUSES } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import type { Access } from '../../core/roles';
import { firstCommitsOf, remotesOf } from '../../store/projects/identity';
import { usualRemote } from '../../store/projects/remotes';
import { removeMembership, saveMembership } from '../../store/team/membership';
import { teamPartsOf } from '../../store/team/team-part';
import { type Context, requireProject } from '../context';
import { type MemorySummary, summaryOf } from '../reading/inspect';
import { noProjectError } from '../stores';
import type { TeamLink, TeamStatus } from './team-link';

export interface JoinInput {
  /** What the project is called on the server. By default its remote, or else its first commit. */
  name?: string;
  /** Only say what would be uploaded. Hosts show that, and ask, before they join. */
  preview?: boolean;
}

export interface Joined extends Access {
  name: string;
  /** The memories that the server lacks, in any status. Their whole history goes with them, once the role allows. */
  uploads: MemorySummary[];
  /** How many memories the team has there already. */
  alreadyThere: number;
}

/** Moves the project's store onto the team's PostgreSQL server. The user store stays private. */
export async function joinTeam(context: Context, input: JoinInput = {}): Promise<Joined> {
  requirePerson(context.actor, 'join a team');
  const team = requireTeamLink(context);
  const store = context.stores.of('project');
  const joined = team.membership?.name;
  const given = new Intake().line('name', input.name) ?? joined;
  const written = given ?? (await usualName(context));
  let name = given ?? usualRemote(written);
  // Otherwise one team's memory would go to another, and the first would hear no more without anyone's knowing.
  if (joined !== undefined && joined !== name) {
    throw new MooringError(
      'refused',
      `This project is on the team server as ${joined}. To join as ${name}, run "mooring team leave" first.`,
    );
  }
  const journal = await team.openJournal();
  try {
    // A team that earlier versions named after this spelling of the remote keeps that name.
    if (written !== name && (await journal.find(written))) name = written;
    const projectId = await (input.preview ? journal.find(name) : journal.findOrCreate(name));
    const access = await (projectId ? journal.access() : journal.founder(name));
    const there = createdIn(projectId ? (await journal.read(undefined)).entries : []);
    const ours = createdIn(teamPartsOf((await store.journal.read(undefined)).entries));
    const uploads = store.memories
      .select({ statuses: STATUSES })
      .filter(({ id }) => ours.has(id) && !there.has(id));
    if (projectId && !input.preview) {
      await store.exclusively(async () => saveMembership(store.folder, { name, projectId, access }));
      await syncTeam(context);
    }
    return { name, ...access, uploads: uploads.map(summaryOf), alreadyThere: there.size };
  } finally {
    journal.close();
  }
}

/** Stops syncing, after a last sync if the server answers. Everything stays in the local store. */
export async function leaveTeam(context: Context): Promise<TeamStatus> {
  requirePerson(context.actor, 'leave a team');
  const team = requireTeamLink(context);
  const store = context.stores.of('project');
  await team.sync();
  const status = await team.status();
  if (!status) throw notJoinedError();
  await store.exclusively(async () => removeMembership(store.folder));
  await team.sync();
  return status;
}

/** Syncs now, and fails if that does. What the role keeps here is no failure: the status tells of it. */
export async function syncTeam(context: Context): Promise<TeamStatus> {
  const team = requireTeamLink(context);
  await team.sync();
  const status = await team.status();
  if (!status) throw notJoinedError();
  if (status.problem)
    throw new MooringError('storage', `${status.problem} Your changes are kept here, and sent later.`);
  return status;
}

/** Gives this process the server's address from a host's secret storage. It is kept in memory only. */
export function useTeamAddress(context: Context, address: string | undefined): Promise<void> {
  return requireTeamLink(context).useAddress(address);
}

export function requireTeamLink({ team }: Context): TeamLink {
  if (!team) throw noProjectError();
  return team;
}

function createdIn(entries: readonly Entry[]): Set<string> {
  return new Set(
    entries.flatMap(({ changes }) =>
      changes.flatMap((change) => (change.type === 'create' ? [change.memory.id] : [])),
    ),
  );
}

async function usualName(context: Context): Promise<string> {
  const { checkout } = requireProject(context);
  const name = (await remotesOf(checkout))[0] ?? (await firstCommitsOf(checkout))[0];
  if (name) return name;
  throw new MooringError(
    'invalid',
    'This folder has no git history to be known by. Give the name that your team uses, with --name.',
  );
}

export function notJoinedError(): MooringError {
  return new MooringError(
    'refused',
    'This project is on no team server. "mooring team join" puts it on one.',
  );
}
