import { Argument, type Command } from 'commander';
import { MooringError } from '../../core/errors';
import { normaliseId } from '../../core/memory/ids';
import { count, countMemories, oneLine, quote } from '../../core/text';
import { type Choice, REVIEW_TYPES, type ReviewType } from '../../core/upkeep/review';
import type { Engine } from '../../engine/engine';
import type { ReviewItem } from '../../engine/upkeep/review';
import type { TriageDecision } from '../../engine/upkeep/triage';
import { textFrom } from '../input';
import { choice } from '../options';
import { highlight } from '../present';
import { withProgress } from '../progress';
import { describeItem } from '../review-item';
import type { Output, Runner } from '../runner';
import { style } from '../style';

const REVIEW_HELP = `
Name an item by its key, or by the id of one of its memories. "all" takes every item of --type.
  mooring review approve m-1a2b3c4d
  mooring review approve shared        (all that came with the repository, and is not approved yet)
  mooring review reject all --type faded
  mooring review keep m-1a2b3c4d       (in a conflict: the other memory is superseded)
  mooring review correct m-1a2b3c4d    (accepts the corrected text that the list shows)`;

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
    .addArgument(new Argument('[decision]').choices(['approve', 'reject', 'keep', 'correct']))
    .argument('[items...]')
    .addOption(choice('--type <type>', 'only this type', REVIEW_TYPES))
    .addHelpText('after', REVIEW_HELP)
    .action(
      (decision: Choice | 'keep' | 'correct' | undefined, names: string[], { type }: { type?: ReviewType }) =>
        runner.run(async (engine) => {
          const only = decision === 'keep' ? 'conflict' : type;
          const items = await engine.review({ types: only && [only] });
          if (decision === 'correct') return acceptCorrection(engine, items, names);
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
  if (decision === 'approve' && names.length === 1 && names[0] === 'shared') {
    return items
      .filter(
        ({ type, memories }) =>
          (type === 'proposed' || type === 'unreviewed') && memories[0]?.isFromRepository,
      )
      .map((item) => ({ item, choice: decision }));
  }
  if (names.length === 0 || names[0] === 'all') {
    throw new MooringError('invalid', `Say what to ${decision}: an id, an item's key, or "all" with --type.`);
  }
  return names.map((name) => ({
    item: itemNamed(items, name),
    choice: decision === 'keep' ? { keep: normaliseId(name) } : decision,
  }));
}

function itemNamed(items: readonly ReviewItem[], name: string): ReviewItem {
  const id = normaliseId(name);
  const item =
    items.find(({ key }) => key === name) ?? items.find(({ ids, alias }) => !alias && ids.includes(id));
  if (item) return item;
  throw new MooringError(
    'not-found',
    `Nothing about ${quote(name)} waits for review. "mooring review" lists what does.`,
  );
}

/** One at a time, so that each is read. */
async function acceptCorrection(
  engine: Engine,
  items: readonly ReviewItem[],
  [name, ...others]: readonly string[],
): Promise<Output> {
  if (!name || name === 'all' || others.length > 0)
    throw new MooringError('invalid', 'Name one memory to correct. Corrections are accepted one at a time.');
  // A memory can be in a conflict as well, which comes first in the queue.
  const single = items.filter(({ ids }) => ids.length === 1);
  const {
    ids: [id = ''],
    correction,
  } = itemNamed(single, name);
  if (!correction)
    throw new MooringError('not-found', `No correction is known for ${quote(name)}. Use "mooring revise".`);
  const { entryIds, notices } = await engine.correct({ id, text: correction.text });
  return {
    json: { id, text: correction.text, entryIds },
    text: `${style.id(id)} now says: ${oneLine(correction.text)}\nTo take it back: mooring undo ${entryIds.join(' ')}`,
    notices,
  };
}

async function decide(engine: Engine, decisions: readonly TriageDecision[]): Promise<Output> {
  const { notices, ...triaged } = await engine.triage(decisions);
  const skipped =
    triaged.outdated.length > 0 ? ` ${triaged.outdated.length} had changed meanwhile: look again.` : '';
  const way =
    triaged.entryIds.length > 0 ? ` To take it back: mooring undo ${triaged.entryIds.join(' ')}` : '';
  return { json: triaged, text: `Decided ${count(triaged.decided, 'item')}.${skipped}${way}`, notices };
}
