import { Argument, type Command } from 'commander';
import { MooringError } from '../../core/errors';
import { describeActor } from '../../core/memory/actors';
import { normaliseId } from '../../core/memory/ids';
import { count, countMemories, headline, oneLine, quote, shorten } from '../../core/text';
import { CHOICE_LABELS, type Choice, REVIEW_TYPES, type ReviewType } from '../../core/upkeep/review';
import type { Engine } from '../../engine/engine';
import type { ReviewItem } from '../../engine/upkeep/review';
import type { TriageDecision } from '../../engine/upkeep/triage';
import { textFrom } from '../input';
import { choice } from '../options';
import { highlight } from '../present';
import { withProgress } from '../progress';
import type { Output, Runner } from '../runner';
import { style } from '../style';

const REVIEW_HELP = `
Name an item by its key, or by the id of one of its memories. "all" takes every item of --type.
  mooring review approve m-1a2b3c4d
  mooring review reject all --type faded
  mooring review keep m-1a2b3c4d       (in a conflict: the other memory is superseded)`;

export function addReviewCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Keep clean:');
  program
    .command('tidy')
    .description('merge identical memories, and find repeats and conflicts to review')
    .action(() =>
      runner.run(async (engine) => {
        const { notices, ...report } = await withProgress((onProgress) => engine.tidy({ onProgress }));
        const waiting = await engine.reviewCounts();
        const tally = REVIEW_TYPES.filter((type) => waiting[type] > 0).map(
          (type) => `${waiting[type]} ${type}`,
        );
        const done = `Compared ${countMemories(report.scanned)}: ${count(report.merged.length, 'merge')}, ${report.promoted.length} promoted.`;
        const next =
          tally.length > 0
            ? `Waiting in "mooring review": ${tally.join(', ')}.`
            : 'Nothing waits for review.';
        return { json: { ...report, waiting }, text: `${done}\n${next}`, notices };
      }),
    );

  program
    .command('review')
    .description('list what waits for a person, or decide on it')
    .addArgument(new Argument('[decision]').choices(['approve', 'reject', 'keep']))
    .argument('[items...]')
    .addOption(choice('--type <type>', 'only this type', REVIEW_TYPES))
    .addHelpText('after', REVIEW_HELP)
    .action((decision: Choice | 'keep' | undefined, names: string[], { type }: { type?: ReviewType }) =>
      runner.run(async (engine) => {
        const only = decision === 'keep' ? 'conflict' : type;
        const items = await engine.review({ types: only && [only] });
        if (decision) return decide(engine, decisionsOn(items, { decision, names, type }));
        return {
          json: { results: items },
          text: items.map(describeItem).join('\n\n') || 'Nothing waits for review.',
        };
      }),
    );

  program
    .command('merge')
    .description('replace memories with one that holds them all')
    .argument('<ids...>')
    .option(
      '--text <text>',
      'the merged text, or - to read standard input (default: a draft that keeps every specific)',
    )
    .action((ids: string[], { text }: { text?: string }) =>
      runner.run(async (engine) => {
        const { id, entryId, notices } = await engine.merge({
          ids,
          text: text === undefined ? text : await textFrom(text),
        });
        return {
          json: { id, entryId },
          text: highlight(`[${id}] now stands for ${countMemories(new Set(ids).size)}`),
          notices,
        };
      }),
    );
}

function decisionsOn(
  items: readonly ReviewItem[],
  { decision, names, type }: { decision: Choice | 'keep'; names: readonly string[]; type?: ReviewType },
): TriageDecision[] {
  if (decision !== 'keep' && names[0] === 'all' && type)
    return items.map((item) => ({ item, choice: decision }));
  if (names.length === 0 || names[0] === 'all') {
    throw new MooringError('invalid', `Say what to ${decision}: an id, an item's key, or "all" with --type.`);
  }
  return names.map((name) => {
    const id = normaliseId(name);
    const item =
      items.find(({ key }) => key === name) ?? items.find(({ ids, alias }) => !alias && ids.includes(id));
    if (!item)
      throw new MooringError(
        'not-found',
        `Nothing about ${quote(name)} waits for review. "mooring review" lists what does.`,
      );
    return { item, choice: decision === 'keep' ? { keep: id } : decision };
  });
}

async function decide(engine: Engine, decisions: readonly TriageDecision[]): Promise<Output> {
  const { notices, ...triaged } = await engine.triage(decisions);
  const skipped =
    triaged.outdated.length > 0 ? ` ${triaged.outdated.length} had changed meanwhile: look again.` : '';
  const way =
    triaged.entryIds.length > 0 ? ` To take it back: mooring undo ${triaged.entryIds.join(' ')}` : '';
  return { json: triaged, text: `Decided ${count(triaged.decided, 'item')}.${skipped}${way}`, notices };
}

function describeItem({ key, type, why, memories, draft }: ReviewItem): string {
  const { approve, reject } = CHOICE_LABELS[type];
  const proposed = type === 'merge' ? draft : memories[0]?.pending?.fields.text;
  return [
    `${style.strong(type)} ${oneLine(why)}`,
    ...memories.map(
      (memory) =>
        `  ${style.id(memory.id)} ${headline(memory, 200)} ${style.quiet(`- ${describeActor(memory.author)}`)}`,
    ),
    ...(type === 'proposed' && memories[0]?.source
      ? [`  ${style.quiet('from:')}  ${oneLine(memories[0].source)}`]
      : []),
    ...(proposed ? [`  ${style.quiet('would be:')}  ${shorten(proposed, 400)}`] : []),
    style.quiet(
      `  ${oneLine(key)}  approve: ${approve}; ${reject ? `reject: ${reject}` : 'keep ID: pick a side'}`,
    ),
  ].join('\n');
}
