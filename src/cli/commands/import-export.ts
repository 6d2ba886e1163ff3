import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { SCOPES, type Scope } from '../../core/memory/memory';
import { count, countMemories, oneLine } from '../../core/text';
import type { FileReport, ImportReport } from '../../engine/import-export/report';
import {
  describeFormat,
  describeOutcomes,
  describeProblems,
  describeSkipped,
  isChange,
} from '../../engine/import-export/summary';
import { choice } from '../options';
import { withProgress } from '../progress';
import type { Runner } from '../runner';
import { style } from '../style';

const MARKS: Record<string, string> = { added: '+', updated: '~', archived: '-' };
const MOST_LEFT_OUT = 10;

export function addImportExportCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Import and export:');
  program
    .command('import')
    .description('bring in instruction files, decision records, notes, boards or an export')
    .argument('[paths...]', 'files and folders (default: the known files in the project)')
    .option('--dry-run', 'only show what would change')
    .option('--encoding <name>', 'the code page of files that are not Unicode (default: a guess)')
    .action((typed: string[], { dryRun = false, encoding }: { dryRun?: boolean; encoding?: string }) =>
      runner.run(async (engine) => {
        // What is not in the current folder is looked for from the project's root.
        const paths = typed.map((path) => (existsSync(path) ? resolve(path) : path));
        const report = await withProgress((show) =>
          engine.importFiles({
            paths,
            preview: dryRun,
            encoding,
            onProgress: (done, total) => show('Reading', done, total),
          }),
        );
        const { files, ...totals } = report;
        const isLost = ({ refused }: FileReport): boolean => refused !== undefined;
        return {
          json: { ...totals, dryRun, results: files },
          text: describeImport(report, dryRun, typed.length > 0),
          notices: files.flatMap(describeProblems),
          failed: files.length > 0 && files.every(isLost),
        };
      }),
    );

  program
    .command('export')
    .description('print all memory with its history as JSON Lines, or write it as Markdown')
    .option('-o, --out <file>', 'write the JSON Lines to this file')
    .addOption(
      new Option('--markdown <dir>', 'write readable pages and an index to this folder').conflicts('out'),
    )
    .addOption(choice('--scope <scope>', 'only this store (default: both)', SCOPES))
    .action(({ out, markdown, scope }: { out?: string; markdown?: string; scope?: Scope }) =>
      runner.run(async (engine) => {
        const target = markdown ?? out;
        if (target === undefined) {
          const results = await engine.exportHistory({ scope });
          return { json: { results }, text: results.map((line) => JSON.stringify(line)).join('\n') };
        }
        const written = await engine.exportTo({
          path: resolve(target),
          format: markdown ? 'markdown' : 'jsonl',
          scope,
        });
        return { json: written, text: `Exported ${countMemories(written.memories)} to ${written.path}.` };
      }),
    );
}

function describeImport(
  { files, leftOut, entryIds }: ImportReport,
  isDryRun: boolean,
  hadPaths: boolean,
): string {
  const omitted =
    leftOut.length === 0
      ? []
      : [
          'Left out, unless you name them:',
          ...leftOut
            .slice(0, MOST_LEFT_OUT)
            .map(({ path, reason }) => `  ${oneLine(path)} ${style.quiet(`(${oneLine(reason)})`)}`),
          ...(leftOut.length > MOST_LEFT_OUT
            ? [`  and ${count(leftOut.length - MOST_LEFT_OUT, 'other file')}, which --json lists`]
            : []),
          '',
        ];
  if (files.length === 0) {
    const nothing = hadPaths
      ? 'There is no Markdown there to import.'
      : 'No known files were found. Name any Markdown file or folder: mooring import PATH';
    return [...omitted, nothing].join('\n');
  }
  const read = files.filter(({ refused }) => !refused);
  const lines = read.flatMap((file) => [
    `${style.strong(oneLine(file.path))} ${style.quiet(`(${describeFormat(file)})`)}: ${describeOutcomes(file.memories)}`,
    ...(isDryRun ? file.memories.filter(isChange) : []).map(
      ({ outcome, kind, headline }) => `  ${MARKS[outcome]} ${style.quiet(kind.padEnd(10))} ${headline}`,
    ),
    ...describeSkipped(file).map((line) => style.quiet(`  ${line}`)),
  ]);
  const totals = `${count(read.length, 'file')}: ${describeOutcomes(read.flatMap(({ memories }) => memories))}.`;
  const next = isDryRun
    ? ' This was a dry run, and nothing was saved.'
    : entryIds.length > 0
      ? ` To take it back: mooring undo ${entryIds.join(' ')}`
      : '';
  return read.length > 0 ? [...lines, '', ...omitted, totals + next].join('\n') : '';
}
