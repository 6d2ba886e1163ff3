import { MooringError } from '../../core/errors';
import { Intake } from '../../core/memory/intake';
import { requirePerson } from '../../core/memory/revision';
import { type Access, describeAccess, ROLES, type Role } from '../../core/roles';
import { quote } from '../../core/text';
import type { Member, Members } from '../../store/team/members';
import { noRoleError } from '../../store/team/refusals';
import { teamPartOf } from '../../store/team/team-part';
import type { Context } from '../context';
import { notJoinedError, requireTeamLink } from './joining';

export interface TeamMembers extends Access {
  /** The project's name on the server. */
  name: string;
  members: Member[];
  /** The logins that can get round roles, as superusers and the tables' owners can. */
  unrestricted: string[];
}

export function teamMembers(context: Context): Promise<TeamMembers> {
  return onServer(context);
}

/** Gives a login this role in the project, in place of any that it had. */
export function grantRole(context: Context, input: { login: string; role: Role }): Promise<TeamMembers> {
  requirePerson(context.actor, 'grant a role');
  const { role } = input;
  if (!ROLES.includes(role))
    throw new MooringError('invalid', `${quote(role)} is no role. Use one of ${ROLES.join(', ')}.`);
  const login = loginIn(input.login);
  return onServer(context, (members) => members.grant({ login, role }));
}

export function revokeRole(context: Context, input: { login: string }): Promise<TeamMembers> {
  requirePerson(context.actor, 'revoke a role');
  const login = loginIn(input.login);
  return onServer(context, async (members) => {
    if (await members.revoke(login)) return;
    throw new MooringError('not-found', `${quote(login)} has no role. "mooring team members" lists who has.`);
  });
}

/** Creates the server's tables or brings them up to date, without putting a project there. */
export async function setUpTeamServer(context: Context): Promise<void> {
  requirePerson(context.actor, 'set up a team server');
  const journal = await requireTeamLink(context).openJournal();
  try {
    await journal.setUp();
  } finally {
    journal.close();
  }
}

/** Anyone may purge what never left their machine. The server would refuse the rest, so it is not begun. */
export async function requireRightToPurge({ team, stores }: Context, ids: readonly string[]): Promise<void> {
  const { name = '', access } = team?.membership ?? {};
  if (!team || !access || access.role === 'admin') return;
  const unsent = await team.unsentIds();
  const { entries } = stores.of('project');
  const sent = ids.find((id) =>
    entries.about(id).some((entry) => teamPartOf(entry) && !unsent.has(entry.id)),
  );
  if (!sent) return;
  throw new MooringError(
    'refused',
    `Only an admin can purge what the team has, and the login ${describeAccess(access, name)}. Nothing was erased. Ask an admin to purge ${sent}: "mooring team members" lists them.`,
  );
}

async function onServer(
  context: Context,
  change?: (members: Members) => Promise<void>,
): Promise<TeamMembers> {
  const team = requireTeamLink(context);
  if (!team.membership) throw notJoinedError();
  const { name, projectId } = team.membership;
  const journal = await team.openJournal(projectId);
  try {
    const { members } = journal;
    const access = await journal.access();
    if (access.role === 'none') throw noRoleError(access.login, name);
    if (change && access.role !== 'admin') {
      throw new MooringError(
        'refused',
        `Only an admin can grant or revoke a role, and the login ${describeAccess(access, name)}. "mooring team members" lists the admins.`,
      );
    }
    if (change) {
      // An admin who steps down may not be able to send afterwards.
      await team.sync();
      await journal.exclusively(() => change(members));
      await team.sync();
    }
    const now = change ? await journal.access() : access;
    return { name, ...now, members: await members.list(), unrestricted: await members.unrestricted() };
  } finally {
    journal.close();
  }
}

function loginIn(typed: string): string {
  const login = new Intake().line('login', typed);
  if (login) return login;
  throw new MooringError('invalid', 'The login is empty. Give the name that the member connects with.');
}
