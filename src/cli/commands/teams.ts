import { Argument, type Command } from 'commander';
import { describeAccess, mayWrite, ROLES, type Role, whyNotSent } from '../../core/roles';
import { count, countMemories, printableLines, quote } from '../../core/text';
import type { Joined } from '../../engine/team/joining';
import type { TeamMembers } from '../../engine/team/roles';
import type { TeamStatus } from '../../engine/team/team-link';
import { requireConsent } from '../confirm';
import { highlight } from '../present';
import type { Output, Runner } from '../runner';
import { style } from '../style';

const MOST_LISTED = 30;
const ADDRESS_HELP = `
The server's address comes from MOORING_TEAM_URL (postgres://...), from PGSERVICE, or from PGHOST and
the other PostgreSQL variables, with the password from ~/.pgpass if it is there.`;

export function addTeamCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Teams:');
  for (const [name, description, outcome] of [
    ['share', 'write a memory to .mooring/ in the repository, for you to commit', 'is in'],
    ['unshare', 'remove its file, and keep the memory for yourself', 'is no longer in'],
  ] as const) {
    program
      .command(name)
      .description(description)
      .argument('<id>')
      .action((id: string) =>
        runner.run(async (engine) => {
          const shared = await engine[name](id);
          return {
            json: shared,
            text: highlight(`[${shared.id}] ${outcome} ${shared.path}. Commit that to tell the team.`),
          };
        }),
      );
  }

  const team = program
    .command('team')
    .description("keep the project's memory live on a PostgreSQL server")
    .addHelpText('after', ADDRESS_HELP);
  team
    .command('status', { isDefault: true })
    .description('say whether the project is on a server, and what has yet to be sent')
    .action(() => runner.run(async (engine) => statusOutput((await engine.health()).team)));
  team
    .command('join')
    .description('show what would be uploaded, then move the project onto the server')
    .option('--name <name>', "the project's name there (default: its git remote)")
    .option('--dry-run', 'only show')
    .option('-y, --yes', 'do not ask')
    .addHelpText('after', ADDRESS_HELP)
    .action(({ name, dryRun, yes }: { name?: string; dryRun?: boolean; yes?: boolean }) =>
      runner.run(async (engine) => {
        if (!yes && !dryRun)
          await requireConsent(
            describeJoin(await engine.joinTeam({ name, preview: true }), 'Would upload'),
            'Join?',
          );
        const joined = await engine.joinTeam({ name, preview: dryRun });
        return { json: joined, text: describeJoin(joined, dryRun ? 'Would upload' : 'Uploaded') };
      }),
    );
  team
    .command('sync')
    .description('send and receive changes now, and fail if the server is away or refuses some')
    .action(() =>
      runner.run(async (engine) => {
        const status = await engine.syncTeam();
        return { ...statusOutput(status), failed: status.refusal !== undefined };
      }),
    );
  team
    .command('leave')
    .description('stop syncing, and keep a full local copy')
    .action(() =>
      runner.run(async (engine) => {
        const status = await engine.leaveTeam();
        const notices = [
          status.problem ? `${status.problem} The copy is as of the last sync.` : [],
          status.unsent > 0 ? `${count(status.unsent, 'change')} never reached the team.` : [],
        ].flat();
        return { json: status, text: `Left ${status.name}. Its memory stays here.`, notices };
      }),
    );
  addRoleCommands(team, runner);
}

function addRoleCommands(team: Command, runner: Runner): void {
  team
    .command('members')
    .description("list the project's readers, writers and admins")
    .action(() => runner.run(async (engine) => membersOutput(await engine.teamMembers())));
  team
    .command('grant')
    .description('as an admin: give a PostgreSQL login a role, in place of any that it has')
    .argument('<login>')
    .addArgument(new Argument('<role>').choices(ROLES))
    .action((login: string, role: Role) =>
      runner.run(async (engine) => {
        const members = await engine.grantRole({ login, role });
        return changeOutput(members, login, `Now ${describeAccess({ login, role }, members.name)}.`);
      }),
    );
  team
    .command('revoke')
    .description("as an admin: take a login's role away")
    .argument('<login>')
    .action((login: string) =>
      runner.run(async (engine) => {
        const members = await engine.revokeRole({ login });
        const text = `Now ${login} has no role in ${members.name}. What they have synced stays on their machine.`;
        return changeOutput(members, login, text);
      }),
    );
  team
    .command('setup')
    .description("as the server's owner: create or update its tables, without joining")
    .addHelpText('after', ADDRESS_HELP)
    .action(() =>
      runner.run(async (engine) => {
        await engine.setUpTeamServer();
        return { json: { ready: true }, text: "The team server's tables are up to date." };
      }),
    );
}

function membersOutput({ members, ...team }: TeamMembers): Output {
  const lines = members.map(
    ({ login, role }) => `${role.padEnd(6)}  ${login}${login === team.login ? ' (you)' : ''}`,
  );
  return {
    json: { ...team, results: members },
    text: lines.flatMap(printableLines).join('\n'),
    notices: unrestrictedNotices(team.unrestricted),
  };
}

function changeOutput(team: TeamMembers, login: string, text: string): Output {
  const notices = unrestrictedNotices(team.unrestricted.filter((name) => name === login));
  return { ...membersOutput(team), text: printableLines(text).join(' '), notices };
}

function unrestrictedNotices(logins: readonly string[]): string[] {
  if (logins.length === 0) return [];
  return [`Can get round roles, as a superuser or an owner of the tables can: ${logins.join(', ')}.`];
}

function statusOutput(status: TeamStatus | undefined): Output {
  if (!status) return { json: { joined: false }, text: 'This project is on no team server.' };
  const { name, unsent, login, role, problem, refusal, unreadable } = status;
  const access = login ? ` Login: ${login}. Role: ${role}.` : '';
  const text = `On the team server as ${name}, with ${count(unsent, 'change')} to send.${access}`;
  const skipped =
    unreadable &&
    `${count(unreadable.length, 'row')} of mooring.entries on the server cannot be read, the first with the id ${quote(unreadable[0] ?? '')}. All others are in use. Tell the server's owner.`;
  return {
    json: { joined: true, ...status },
    text,
    notices: [problem, refusal, skipped].flatMap((notice) => notice ?? []),
  };
}

function describeJoin(joined: Joined, verb: string): string {
  const { name, uploads, alreadyThere } = joined;
  const isWriter = mayWrite(joined.role);
  const more = uploads.length - MOST_LISTED;
  return [
    isWriter
      ? `${verb} ${countMemories(uploads.length)} to ${name}, which had ${alreadyThere}. History goes along; user-wide memories stay private.`
      : `${name} has ${countMemories(alreadyThere)} for you.${uploads.length > 0 ? ` It lacks ${uploads.length} of yours.` : ''}`,
    ...uploads
      .slice(0, MOST_LISTED)
      .map(
        ({ id, status, headline }) =>
          `  ${style.id(id)} ${status === 'active' ? '' : `(${status}) `}${headline}`,
      ),
    ...(more > 0 ? [`  and ${more} more: "mooring list --all" shows them`] : []),
    isWriter ? `The login ${describeAccess(joined, name)}.` : whyNotSent(joined, name),
  ].join('\n');
}
