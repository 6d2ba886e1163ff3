import type { Command } from 'commander';
import { count, countMemories, quote } from '../../core/text';
import type { Joined } from '../../engine/team/joining';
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
    .description('send and receive changes now, and fail if the server is away')
    .action(() => runner.run(async (engine) => statusOutput(await engine.syncTeam())));
  team
    .command('leave')
    .description('stop syncing, and keep a full local copy')
    .action(() =>
      runner.run(async (engine) => {
        const status = await engine.leaveTeam();
        const lost =
          status.unsent > 0 ? `, and ${count(status.unsent, 'change')} never reached the team` : '';
        const notices = status.problem ? [`${status.problem} The copy is as of the last sync${lost}.`] : [];
        return { json: status, text: `Left ${status.name}. Its memory stays here.`, notices };
      }),
    );
}

function statusOutput(status: TeamStatus | undefined): Output {
  if (!status) return { json: { joined: false }, text: 'This project is on no team server.' };
  const text = `On the team server as ${status.name}, with ${count(status.unsent, 'change')} to send.`;
  const { problem, unreadable } = status;
  const skipped =
    unreadable &&
    `${count(unreadable.length, 'row')} of mooring.entries on the server cannot be read, the first with the id ${quote(unreadable[0] ?? '')}. All others are in use. Tell the server's owner.`;
  return {
    json: { joined: true, ...status },
    text,
    notices: [problem, skipped].flatMap((notice) => notice ?? []),
  };
}

function describeJoin({ name, uploads, alreadyThere }: Joined, verb: string): string {
  const more = uploads.length - MOST_LISTED;
  return [
    `${verb} ${countMemories(uploads.length)} to ${name}, which had ${alreadyThere}. History goes along; user-wide memories stay private.`,
    ...uploads
      .slice(0, MOST_LISTED)
      .map(
        ({ id, status, headline }) =>
          `  ${style.id(id)} ${status === 'active' ? '' : `(${status}) `}${headline}`,
      ),
    ...(more > 0 ? [`  and ${more} more: "mooring list --all" shows them`] : []),
  ].join('\n');
}
