import type { Command } from 'commander';
import { CLIENT_CHOICES } from '../../clients/registry';
import { MooringError } from '../../core/errors';
import { oneLine } from '../../core/text';
import type { ConnectRequest, ConnectResult } from '../../engine/connect/changes';
import type { ClientConnection } from '../../engine/connect/status';
import type { Engine } from '../../engine/engine';
import { chooseSeveral } from '../choose';
import { requireConsent } from '../confirm';
import { describeChange, shown } from '../file-changes';
import type { Output, Runner } from '../runner';
import { style } from '../style';

type Verb = 'connect' | 'disconnect';

interface Options
  extends Pick<ConnectRequest, 'dryRun' | 'hooks' | 'autoApprove' | 'agentsMd' | 'portable' | 'plugin'> {
  user?: boolean;
  yes?: boolean;
}

export function addConnectCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Agents:');
  withCommonOptions(program.command('connect'))
    .description('set an agent up to use memory; without one, list what is connected and offer the rest')
    .argument('[client]', CLIENT_CHOICES)
    .option('--no-hooks', 'add no lifecycle hooks')
    .option('--no-auto-approve', "add no permission to use Mooring's tools without asking")
    .option('--agents-md', 'add a short block to AGENTS.md that says when to recall and save')
    .option('--no-agents-md', 'do not offer that block')
    .option('--portable', "start through Git's shell, for a team on both Windows and other systems")
    .action((client: string | undefined, options: Options) =>
      runner.run((engine) =>
        client === undefined
          ? listAndOffer(engine, runner, options, program.opts().json)
          : change(engine, 'connect', client, options),
      ),
    );

  withCommonOptions(program.command('disconnect'))
    .description('take out what connect added')
    .argument('<client>', CLIENT_CHOICES)
    .action((client: string, options: Options) =>
      runner.run((engine) => change(engine, 'disconnect', client, options)),
    );
}

function withCommonOptions(command: Command): Command {
  return command
    .option('--user', "in the client's settings for all your projects, instead of this project's")
    .option(
      '--plugin',
      'as a Claude Code plugin or a Gemini CLI extension, for all projects and their subfolders',
    )
    .option('-y, --yes', 'do not ask')
    .option('--dry-run', 'only show the change');
}

async function change(engine: Engine, verb: Verb, client: string, options: Options): Promise<Output> {
  const { user, yes, dryRun = false, ...choices } = options;
  const request: ConnectRequest = { ...choices, client, scope: user ? 'user' : 'project' };
  const isAsking = !yes && !dryRun;
  if (isAsking) {
    let plan = await engine[verb]({ ...request, dryRun: true });
    if (plan.lacksGuidance && request.agentsMd === undefined && (await wantsGuidance())) {
      request.agentsMd = true;
      plan = await engine[verb]({ ...request, dryRun: true });
    }
    if (plan.changes.length > 0) {
      const preview = [
        ...(await shown(plan)).map(describeChange),
        ...consequences(plan),
        ...plan.notices.map(oneLine),
      ].join('\n');
      await requireConsent(preview, `${verb === 'connect' ? 'Connect' : 'Disconnect'} ${plan.title}?`);
    }
  }
  const outcome = await engine[verb]({ ...request, dryRun });
  const changes = await shown(outcome);
  const { permission, trustStep, nextStep } = outcome;
  const isChanging = changes.length > 0;
  return {
    json: {
      client: outcome.client,
      scope: outcome.scope,
      changed: !dryRun && isChanging,
      dryRun,
      changes,
      ...(isChanging && { permission, trustStep, nextStep }),
    },
    text: [
      ...(isAsking || !isChanging ? [] : [...changes.map(describeChange), ...consequences(outcome)]),
      conclusion(verb, outcome, dryRun),
      ...(isChanging
        ? tips(outcome, !isAsking && request.agentsMd === undefined).map((tip) => style.quiet(tip))
        : []),
    ].join('\n'),
    notices: isAsking && changes.length > 0 ? [] : outcome.notices,
  };
}

function consequences({ permission, trustStep }: ConnectResult): string[] {
  return [
    ...(permission ? [`${permission} --no-auto-approve leaves this out.`] : []),
    ...(trustStep ? [trustStep] : []),
  ];
}

function tips(
  { client, title, lacksPlugin, lacksGuidance }: ConnectResult,
  offersGuidance: boolean,
): string[] {
  return [
    ...(lacksPlugin
      ? [`To start ${title} in subfolders too, add the ${lacksPlugin}: mooring connect ${client} --plugin`]
      : []),
    ...(lacksGuidance && offersGuidance
      ? ['Add --agents-md for a note in AGENTS.md on when to recall and save.']
      : []),
  ];
}

async function wantsGuidance(): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const offer = 'A short block in AGENTS.md can tell agents when to recall and save.';
  return requireConsent(offer, 'Add it too?').then(
    () => true,
    () => false,
  );
}

function conclusion(verb: Verb, { title, scope, changes, nextStep }: ConnectResult, dryRun: boolean): string {
  const where = scope === 'user' ? 'for all your projects' : 'for this project';
  if (changes.length === 0) {
    return `Nothing to change: ${title} ${verb === 'connect' ? 'is connected' : 'has no settings of its own from Mooring'} ${where}.`;
  }
  if (dryRun) return 'Nothing was changed, since this is a dry run.';
  return style.good(
    verb === 'connect' ? `Connected ${title} ${where}. ${nextStep}` : `Disconnected ${title} ${where}.`,
  );
}

/** Only a person at a terminal is asked. For a script this lists, and changes nothing, whatever its flags. */
async function listAndOffer(
  engine: Engine,
  runner: Runner,
  options: Options,
  isJson?: boolean,
): Promise<Output> {
  const results = await engine.connections();
  const rows = results.filter(({ connected, hooks, problem }) => connected || hooks || problem);
  const waiting = results.filter(
    ({ client, scope, installed }) =>
      scope === 'user' && installed && !rows.some((row) => row.client === client),
  );
  const names = waiting.map(({ client }) => client).join(', ');
  const listing = rows.map(describeConnection).join('\n');
  const json = { results };
  if (waiting.length === 0 || isJson || options.yes || !process.stdin.isTTY || !process.stdout.isTTY) {
    return {
      json,
      text: listing || `No agent is connected. Run "mooring connect CLIENT" with one of ${CLIENT_CHOICES}.`,
      notices: names && !isJson ? [`Installed, but not connected: ${names}.`] : [],
    };
  }
  if (listing) console.log(`${listing}\n`);
  const chosen = await chooseSeveral('Installed, but not connected:', waiting, ({ title }) => title);
  // Outside a project, there is only the one place.
  const user = options.user || !results.some(({ scope }) => scope === 'project');
  for (const [index, { client }] of chosen.entries()) {
    const agentsMd = index === 0 ? options.agentsMd : false;
    try {
      runner.print(await change(engine, 'connect', client, { ...options, user, agentsMd }));
    } catch (error) {
      // A no to one client, or a fault in its settings, is no reason to skip the others.
      if (!(error instanceof MooringError)) throw error;
      runner.print({ json, text: '', notices: [error.message], failed: true });
    }
  }
  return { json, text: chosen.length > 0 ? '' : 'Nothing was changed.' };
}

function describeConnection({
  client,
  scope,
  file,
  connected,
  hooks,
  plugin,
  problem,
}: ClientConnection): string {
  const parts = [connected && 'server', hooks && 'hooks'].filter(Boolean).join(', ') || 'unknown';
  const row = `${style.strong(client.padEnd(12))}${scope.padEnd(9)}${parts.padEnd(15)}${style.quiet(oneLine(file))}`;
  const marked = plugin?.installed ? `${row} (${plugin.noun} installed)` : row;
  return problem ? `${marked}\n  ${style.warning(oneLine(problem))}` : marked;
}
