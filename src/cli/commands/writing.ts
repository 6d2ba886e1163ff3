import { Argument, type Command, Option } from 'commander';
import { EVIDENCE_TYPES, PROBABILITIES, parseLabel, SEVERITIES } from '../../core/board/cards';
import { type FeedbackVerdict, VERDICTS } from '../../core/journal/entry';
import { agentNamed } from '../../core/memory/actors';
import { normaliseId } from '../../core/memory/ids';
import { CERTAINTIES, KINDS, SCOPES, SETTABLE_STATUSES } from '../../core/memory/memory';
import type { Engine, Session } from '../../engine/engine';
import type { ContentInput, Remembered, RememberInput } from '../../engine/memories/remember';
import type { Revised, ReviseInput } from '../../engine/memories/revise';
import { describeRemembered, describeRevised } from '../../tools/replies';
import { fromCurrentFolder, textFrom } from '../input';
import { choice, clearable, repeatable, splitTags, wholeNumber } from '../options';
import { highlight } from '../present';
import type { Output, Runner } from '../runner';
import { restoreBackup } from './health';

interface ListOptions {
  tag?: string[];
  anchor?: string[];
  link?: string[];
}

type Lists = Pick<RememberInput, 'tags' | 'anchors' | 'links'>;
type RememberOptions = Omit<RememberInput, 'text'> & ListOptions & { pin?: boolean; agent?: string };
type ReviseOptions = Omit<ReviseInput, 'id'> & ListOptions & { agent?: string };

const SHORTCUTS: [name: string, description: string, change: Omit<ReviseInput, 'id'>][] = [
  ['confirm', 'say that a memory still holds, and anchor it to the code as it is now', { confirm: true }],
  ['pin', 'put a memory first in every context pack', { pinned: true }],
  ['unpin', 'stop putting a memory first', { pinned: false }],
  ['archive', 'take a memory out of recall, keeping it and its history', { status: 'archived' }],
  ['retract', 'mark a memory as wrong, which flags all that was derived from it', { status: 'retracted' }],
  ['acknowledge', 'say that a handoff was picked up', { state: 'acknowledged' }],
];

export function addWritingCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Write:');
  addContentOptions(program.command('remember').description('save a memory'))
    .argument('<text>', 'a statement that stands alone, or - to read standard input')
    .addOption(choice('--scope <scope>', '"user" applies in every project (default: project)', SCOPES))
    .option('--source <source>', 'where the knowledge came from')
    .option('--pin', 'put it first in every context pack')
    .action((text: string, { pin, agent, ...options }: RememberOptions) =>
      runner.run(async (engine) => {
        const input = {
          ...options,
          ...(await listsOf(engine, options)),
          text: await textFrom(text),
          pinned: pin,
        };
        const remembered = await actingAs(engine, agent).remember(input);
        return writeOutput(remembered, describeRemembered(remembered));
      }),
    );

  addContentOptions(program.command('revise').description('change a memory, keeping its history'))
    .argument('<id>')
    .argument('[text]', 'the new text, or - to read standard input')
    .option('--text <text>', 'the same as the argument')
    .addOption(choice('--status <status>', 'its new status', SETTABLE_STATUSES))
    .addOption(
      repeatable(
        '--holds-with <id>',
        'a memory on its subject that holds too, so neither is served as the later',
      ),
    )
    .option('--reason <reason>', 'why, for its history')
    .addHelpText(
      'after',
      '\nTags, anchors and links replace the old ones. An empty value ("") clears a field.',
    )
    .action((id: string, argument: string | undefined, { agent, ...options }: ReviseOptions) =>
      runner.run(async (engine) => {
        const given = argument ?? options.text;
        const text = given === undefined ? undefined : await textFrom(given);
        const input = { ...options, ...(await listsOf(engine, options)), id, text };
        const revised = await actingAs(engine, agent).revise(input);
        return writeOutput(revised, describeRevised(revised, input));
      }),
    );

  for (const [name, description, change] of SHORTCUTS) {
    program
      .command(name)
      .description(description)
      .argument('<id>')
      .option('--reason <reason>', 'why, for its history')
      .action((id: string, { reason }: { reason?: string }) =>
        runner.run(async (engine) => {
          const revised = await engine.revise({ ...change, id, reason });
          return writeOutput(revised, describeRevised(revised, change));
        }),
      );
  }

  program
    .command('restore')
    .description('bring back an archived, retracted, superseded or expired memory, or a whole backup')
    .argument('<what>', 'an id; or a backup\'s name, its path or "latest"')
    .option('--user', "for a backup: the user-wide store instead of the project's")
    .action((what: string, { user }: { user?: boolean }) =>
      runner.run(async (engine) => {
        const id = normaliseId(what);
        if (!/^m-\w+$/.test(id) && !parseLabel(id)) return restoreBackup(engine, what, user);
        const revised = await engine.restore(id);
        return writeOutput(revised, describeRevised(revised, { status: 'active' }));
      }),
    );

  program
    .command('feedback')
    .description('rate a memory after relying on it')
    .argument('<id>')
    .addArgument(new Argument('<verdict>').choices(VERDICTS))
    .option('--reason <reason>', 'why, for its history')
    .action((id: string, verdict: FeedbackVerdict, { reason }: { reason?: string }) =>
      runner.run(async (engine) => {
        const { id: rated, trust } = await engine.feedback({ id, verdict, reason });
        return {
          json: { id: rated, trust },
          text: highlight(`[${rated}] rated ${verdict}; trust is now ${trust}`),
        };
      }),
    );

  for (const [name, description] of [
    ['approve', "accept an agent's memory, or its waiting change"],
    ['reject', 'drop a waiting change, or else archive the memory'],
  ] as const) {
    program
      .command(name)
      .description(description)
      .argument('<id>')
      .action((id: string) =>
        runner.run(async (engine) => {
          const { id: decided, status } = await engine[name](id);
          return { json: { id: decided, status }, text: highlight(`[${decided}] is ${status}`) };
        }),
      );
  }
}

function addContentOptions(command: Command): Command {
  const options: Record<keyof ContentInput, Option> = {
    kind: choice('-k, --kind <kind>', 'what sort of knowledge it is', KINDS),
    title: new Option('--title <title>', 'a short name'),
    when: new Option('--when <line>', 'when it will be needed, in other words than its text, for search'),
    tags: repeatable('-t, --tag <tag>', 'a tag'),
    anchors: repeatable('-a, --anchor <anchor>', 'its code: path, path#symbol, path:10-20 or a glob'),
    links: repeatable('-l, --link <link>', 'RELATION:ID, such as supersedes:m-1a2b3c4d'),
    certainty: choice('--certainty <certainty>', 'how it is known', CERTAINTIES),
    expires: new Option('--expires <time>', 'a date, or a duration such as 30d'),
    rationale: new Option('--rationale <text>', 'of a decision: why'),
    alternatives: new Option('--alternatives <text>', 'of a decision: what else was considered'),
    symptom: new Option('--symptom <text>', 'of a lesson: what went wrong'),
    cause: new Option('--cause <text>', 'of a lesson: why'),
    fix: new Option('--fix <text>', 'of a lesson: what worked'),
    tried: new Option('--tried <text>', 'of a lesson: what was tried in vain'),
    state: new Option('--state <state>', 'of a claim, evidence, risk, action or handoff'),
    evidenceType: clearable(choice('--evidence-type <type>', 'of evidence', EVIDENCE_TYPES)),
    command: new Option('--command <command>', 'of evidence: what was run'),
    exitCode: clearable(
      new Option('--exit-code <number>', 'of evidence: how that ended').argParser(wholeNumber),
    ),
    severity: clearable(choice('--severity <level>', 'of a risk', SEVERITIES)),
    probability: clearable(choice('--probability <level>', 'of a risk', PROBABILITIES)),
    owner: new Option('--owner <name>', 'of an action'),
    due: new Option('--due <time>', 'of an action: a date, or a duration such as 7d'),
  };
  for (const option of Object.values(options)) command.addOption(option);
  return command.option(
    '--agent <name>',
    'write as this agent, under the rules for agents, instead of as a person',
  );
}

function actingAs(engine: Engine, agent: string | undefined): Session {
  return agent === undefined ? engine : engine.as(agentNamed(agent));
}

async function listsOf(engine: Engine, { tag, anchor, link }: ListOptions): Promise<Lists> {
  const { project } = await engine.health();
  return {
    tags: splitTags(tag),
    anchors: anchor?.map((spec) => fromCurrentFolder(spec, project?.root)),
    links: link,
  };
}

function writeOutput({ id, outcome, redacted, notices }: Remembered | Revised, reply: string): Output {
  return { json: { id, outcome, redacted, notices }, text: highlight(reply) };
}
