import type { Command } from 'commander';
import { CLIENT_CHOICES } from '../../clients/registry';
import { oneLine, printableLines } from '../../core/text';
import type { ConnectRequest, ConnectResult } from '../../engine/connect/changes';
import type { ClientConnection } from '../../engine/connect/status';
import type { Engine } from '../../engine/engine';
import { requireConsent } from '../confirm';
import type { Output, Runner } from '../runner';
import { style } from '../style';

type Verb = 'connect' | 'disconnect';

interface Options extends Pick<ConnectRequest, 'dryRun' | 'hooks' | 'agentsMd' | 'portable'> {
  user?: boolean;
  yes?: boolean;
}

interface ShownChange {
  path: string;
  action: 'create' | 'change' | 'remove';
  /** Absent for Mooring's own scripts. */
  diff?: string;
}

export function addConnectCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Agents:');
  withCommonOptions(program.command('connect'))
    .description('set an agent up to use memory; without one, list what is connected')
    .argument('[client]', CLIENT_CHOICES)
    .option('--no-hooks', 'add no lifecycle hooks')
    .option('--agents-md', 'add a short block to AGENTS.md that says when to recall and save')
    .option('--no-agents-md', 'do not offer that block')
    .option('--portable', "start through Git's shell, for a team on both Windows and other systems")
    .action((client: string | undefined, options: Options) =>
      runner.run((engine) =>
        client === undefined ? list(engine) : change(engine, 'connect', client, options),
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
      const preview = [...(await shown(plan)).map(describeChange), ...plan.notices.map(oneLine)].join('\n');
      await requireConsent(preview, `${verb === 'connect' ? 'Connect' : 'Disconnect'} ${plan.title}?`);
    }
  }
  const outcome = await engine[verb]({ ...request, dryRun });
  const changes = await shown(outcome);
  const isOffered =
    outcome.lacksGuidance && !isAsking && request.agentsMd === undefined && changes.length > 0;
  return {
    json: {
      client: outcome.client,
      scope: outcome.scope,
      changed: !dryRun && changes.length > 0,
      dryRun,
      changes,
    },
    text: [
      ...(isAsking ? [] : changes.map(describeChange)),
      conclusion(verb, outcome, dryRun),
      ...(isOffered
        ? [style.quiet('Add --agents-md for a note in AGENTS.md on when to recall and save.')]
        : []),
    ].join('\n'),
    notices: isAsking && changes.length > 0 ? [] : outcome.notices,
  };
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

async function shown({ changes }: ConnectResult): Promise<ShownChange[]> {
  const [{ structuredPatch }, { redactSecrets }] = await Promise.all([
    import('diff'),
    import('../../core/secrets/redact'),
  ]);
  return changes.map(({ path, before, after, isLauncher }) => {
    const action = before === undefined ? 'create' : after === undefined ? 'remove' : 'change';
    if (isLauncher) return { path, action };
    const { hunks } = structuredPatch(path, path, before ?? '', after ?? '', '', '', { context: 2 });
    const lines = hunks.flatMap((hunk) => [`@@ line ${hunk.newStart}`, ...hunk.lines]);
    // The lines around ours may hold another server's token.
    return {
      path,
      action,
      diff: redactSecrets(lines.map((line) => printableLines(line).join('')).join('\n')).text,
    };
  });
}

function describeChange({ path, action, diff }: ShownChange): string {
  const heading = style.strong(`${action} ${oneLine(path)}`);
  if (diff === undefined) return `${heading} ${style.quiet('(starts Mooring on this machine)')}`;
  const coloured = diff
    .replace(/^\+.*/gm, (line) => style.good(line))
    .replace(/^-.*/gm, (line) => style.warning(line));
  return `${heading}\n${coloured}\n`;
}

async function list(engine: Engine): Promise<Output> {
  const results = await engine.connections();
  const rows = results
    .filter(({ connected, hooks, problem }) => connected || hooks || problem)
    .map(describeConnection);
  return {
    json: { results },
    text:
      rows.join('\n') || `No agent is connected. Run "mooring connect CLIENT" with one of ${CLIENT_CHOICES}.`,
  };
}

function describeConnection({ client, scope, file, connected, hooks, problem }: ClientConnection): string {
  const parts = [connected && 'server', hooks && 'hooks'].filter(Boolean).join(', ') || 'unknown';
  const row = `${style.strong(client.padEnd(12))}${scope.padEnd(9)}${parts.padEnd(15)}${style.quiet(oneLine(file))}`;
  return problem ? `${row}\n  ${style.warning(oneLine(problem))}` : row;
}
