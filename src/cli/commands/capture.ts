import type { Command } from 'commander';
import { count, countMemories, headline } from '../../core/text';
import { type CaptureReport, describeReading } from '../../engine/capture/report';
import { withProgress } from '../progress';
import type { Runner } from '../runner';
import { style } from '../style';

interface Options {
  since: string;
  client?: string[];
  memoryFolders?: boolean;
  dryRun?: boolean;
}

export function addCaptureCommand(program: Command, runner: Runner): void {
  program
    .command('capture')
    .description("propose memories from your agents' past conversations in this project")
    .option('--since <time>', 'only conversations that went on since a date, or within a duration', '30d')
    .option('--client <names...>', 'only these of claude-code, codex, gemini, opencode and copilot')
    .option('--memory-folders', 'also propose the notes that Claude Code and Gemini CLI keep by themselves')
    .option('--dry-run', 'only show what would be proposed')
    .action((options: Options) =>
      runner.run(async (engine) => {
        const { since, client: clients, memoryFolders, dryRun = false } = options;
        const report = await withProgress((onProgress) =>
          engine.capturePast({ since, clients, memoryFolders, preview: dryRun, onProgress }),
        );
        const { proposals, notices, sources, read, entryId } = report;
        return {
          json: { results: proposals, sources, read, entryId, dryRun },
          text: describeCapture(report, options),
          notices,
        };
      }),
    );
}

function describeCapture(report: CaptureReport, { since, memoryFolders, dryRun }: Options): string {
  const { sources, proposals, entryId } = report;
  const listed = proposals.map(
    (proposal) =>
      `+ ${style.quiet(proposal.kind.padEnd(10))} ${headline(proposal, 160)} ${style.quiet(`- ${proposal.client}`)}`,
  );
  const reading =
    describeReading(report) || `No conversation in this project was found with --since ${since}.`;
  const outcome = dryRun
    ? `This dry run found ${countMemories(proposals.length)} to propose, and saved nothing.`
    : `Proposed ${countMemories(proposals.length)}. To go through them: mooring review. To take them back: mooring undo ${entryId}`;
  const offers = (memoryFolders ? [] : sources)
    .filter(({ newNotes }) => newNotes > 0)
    .map(
      ({ title, newNotes }) =>
        `${title} keeps ${count(newNotes, 'note')} of its own that Mooring lacks. To propose those too, add --memory-folders.`,
    );
  return (
    proposals.length > 0
      ? [...listed, '', reading, outcome, ...offers]
      : [`${reading} There is nothing new to propose.`, ...offers]
  ).join('\n');
}
