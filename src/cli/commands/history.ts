import type { Command } from 'commander';
import { formatMinute } from '../../core/dates';
import { ACTIONS } from '../../core/journal/entry';
import { describeActor } from '../../core/memory/actors';
import { count, countMemories } from '../../core/text';
import type { Purged } from '../../engine/history/purge';
import type { Activity, ActivityFilter } from '../../engine/history/timeline';
import type { Undone } from '../../engine/history/undo';
import type { MemorySummary } from '../../engine/reading/inspect';
import { requireConsent } from '../confirm';
import { choice, positiveNumber } from '../options';
import type { Runner } from '../runner';
import { style } from '../style';

export function addHistoryCommands(program: Command, runner: Runner): void {
  program.commandsGroup('History:');
  addActivityFilters(program.command('log').description('list what was done, newest first'))
    .option('-n, --limit <number>', 'how many actions', positiveNumber, 50)
    .action((filter: ActivityFilter & { limit: number }) =>
      runner.run(async (engine) => {
        const results = await engine.timeline(filter);
        return { json: { results }, text: results.map(describeActivity).join('\n') || 'No activity.' };
      }),
    );

  addActivityFilters(
    program.command('undo').description('take back actions: by id, by filter, or else the latest'),
  )
    .argument('[ids...]', 'as the log shows them')
    .option('--dry-run', 'only show what would change')
    .option('-y, --yes', 'do not ask before undoing by filter')
    .action(
      (ids: string[], { dryRun, yes, ...filter }: ActivityFilter & { dryRun?: boolean; yes?: boolean }) =>
        runner.run(async (engine) => {
          let entryIds = ids.length > 0 ? ids : undefined;
          if (!entryIds && !dryRun && !yes && Object.keys(filter).length > 0) {
            const preview = await engine.undo({ ...filter, preview: true });
            entryIds = preview.activities.map(({ id }) => id);
            if (entryIds.length > 0) await requireConsent(describeUndo(preview, 'Would undo'), 'Undo these?');
          }
          const undone = await engine.undo({ ...filter, entryIds, preview: dryRun });
          const isBlocked = !dryRun && undone.activities.length > 0 && undone.entryIds.length === 0;
          const verb = dryRun ? 'Would undo' : isBlocked ? 'Could not undo' : 'Undid';
          return { json: undone, text: describeUndo(undone, verb), failed: isBlocked };
        }),
    );

  program
    .command('purge')
    .description('erase memories for good, from the journal, snapshot, vectors and backups')
    .argument('<ids...>')
    .option('-y, --yes', 'do not ask')
    .action((ids: string[], { yes }: { yes?: boolean }) =>
      runner.run(async (engine) => {
        if (!yes)
          await requireConsent(
            describePurge(await engine.purge({ ids, preview: true }), 'Would erase'),
            'This cannot be undone. Erase?',
          );
        const purged = await engine.purge({ ids });
        return {
          json: { erased: purged.erased.map(({ id }) => id), alsoIn: purged.alsoIn.map(({ id }) => id) },
          text: describePurge(purged, 'Erased'),
        };
      }),
    );
}

function addActivityFilters(command: Command): Command {
  return command
    .option('--actor <name>', 'only by this name, or by any "person", "agent" or "system"')
    .option('--session <id>', 'only in this conversation')
    .addOption(choice('--action <action>', 'only this action', Object.keys(ACTIONS)))
    .option('--since <time>', 'only since a date, or within a duration such as 2h');
}

function describeActivity({ id, at, actor, summary, memories: [first], undone, reason }: Activity): string {
  const who = describeActor(actor) + (actor.session ? style.quiet(` ${actor.session}`) : '');
  const parts = [
    style.id(id),
    style.quiet(formatMinute(at)),
    who,
    style.strong(summary),
    first && `${first.id} ${first.headline}`,
  ];
  return [...parts, reason && style.quiet(`(${reason})`), undone && style.warning('(undone)')]
    .filter(Boolean)
    .join(' ');
}

function memoryLine({ id, headline }: MemorySummary, remark = ''): string {
  return `  ${style.id(id)} ${remark && `${remark}: `}${headline}`;
}

function describeUndo({ activities, effects, kept }: Undone, verb: string): string {
  if (activities.length === 0) return 'Nothing to undo.';
  return [
    `${verb} ${count(activities.length, 'action')}.`,
    ...effects.map((memory) => memoryLine(memory, memory.effect)),
    ...kept.map((memory) => memoryLine(memory, 'left alone, since it has changed again')),
  ].join('\n');
}

function describePurge({ erased, alsoIn }: Purged, verb: string): string {
  return [
    `${verb} ${countMemories(erased.length)}, with all earlier versions.`,
    ...erased.map((memory) => memoryLine(memory)),
    ...alsoIn.map((memory) => memoryLine(memory, 'stays, though it holds or held the same text')),
  ].join('\n');
}
