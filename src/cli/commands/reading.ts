import type { Command } from 'commander';
import { groupBy } from '../../core/collections';
import { hasDrifted } from '../../core/memory/anchor';
import type { Filter } from '../../core/memory/filter';
import type { AssessedMemory } from '../../core/memory/memory';
import { STANDINGS, type Standing } from '../../core/standing/standing';
import { countMemories } from '../../core/text';
import type { Engine } from '../../engine/engine';
import { describeInspection } from '../../tools/replies';
import { fromCurrentFolder } from '../input';
import { addFilterOptions, choice, type FilterOptions, filterOf, repeatable, wholeNumber } from '../options';
import { assessedJson, highlight, matchBlocks, memoryBlocks, memoryJson, memoryRow } from '../present';
import type { Runner } from '../runner';
import { style } from '../style';

const ALSO = 'the same in other words, up to three times';
const REWORD = 'Try adding other wordings in English, each with --also.';

export function addReadingCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Read:');
  addFilterOptions(
    program.command('recall').description('search by meaning and words, or list the newest'),
    'both',
  )
    .argument('[query...]', 'words, a question or an id; with filters alone, the newest come first')
    .addOption(repeatable('--also <wording>', ALSO))
    .option('-n, --limit <number>', 'how many results, up to 50 (default: 10)', wholeNumber)
    .option('--in <project>', 'search another project by name or alias, or "all"')
    .option('--text-only', 'search by words alone, without loading the model')
    .action(
      (
        words: string[],
        {
          also,
          limit,
          textOnly,
          in: project,
          ...options
        }: FilterOptions & { also?: string[]; limit?: number; textOnly?: boolean; in?: string },
      ) =>
        runner.run(async (engine) => {
          const input = { ...(await filterFrom(engine, options)), query: words.join(' '), limit, project };
          const { results, mode, notices, isWorthRewording } = await engine.recall({
            ...input,
            also,
            mode: textOnly ? 'text' : 'hybrid',
          });
          return {
            json: {
              results: results.map((memory) => ({
                ...assessedJson(memory),
                score: memory.score,
                match: memory.match,
              })),
              mode,
            },
            text:
              results.length > 0
                ? matchBlocks(results, input.query, await engine.now())
                : 'No relevant memory.',
            notices: [...notices, ...(isWorthRewording ? [REWORD] : [])],
          };
        }),
    );

  program
    .command('context')
    .description('print what an agent is given for a task')
    .argument('[task...]')
    .addOption(repeatable('--also <wording>', ALSO))
    .addOption(repeatable('-f, --file <path>', 'a file that the task is about'))
    .option('--budget <tokens>', 'the most to print (default: 2000)', wholeNumber)
    .action(
      (words: string[], { also, file, budget }: { also?: string[]; file?: string[]; budget?: number }) =>
        runner.run(async (engine) => {
          const { project } = await engine.health();
          const files = file?.map((path) => fromCurrentFolder(path, project?.root));
          const pack = await engine.contextPack({ task: words.join(' '), also, files, budget });
          return { json: pack, text: highlight(pack.text) || 'No relevant memory.' };
        }),
    );

  addFilterOptions(
    program.command('list').description("list the project's active memories"),
    'project',
  ).action((options: FilterOptions) =>
    runner.run(async (engine) => {
      const memories = await engine.list({ scope: 'project', ...(await filterFrom(engine, options)) });
      const now = await engine.now();
      const isFiltered = Object.keys(options).some((name) => name !== 'all');
      return {
        json: { results: memories.map(memoryJson) },
        notices: [
          ...(await engine.sharingProblems()),
          ...(memories.length > 0 || isFiltered ? [] : await engine.identityNotices()),
        ],
        text:
          memories.map((memory) => memoryRow(memory, now)).join('\n') ||
          (isFiltered ? 'No memory passes these filters.' : 'No memories. Save one with "mooring remember".'),
      };
    }),
  );

  program
    .command('show')
    .alias('inspect')
    .description('print a memory with its anchors, links, trust and history')
    .argument('<id>')
    .action((id: string) =>
      runner.run(async (engine) => {
        const memory = await engine.inspect(id);
        const { connections, history, drift } = memory;
        return {
          json: { ...assessedJson(memory), connections, history, drift },
          text: highlight(describeInspection(memory, await engine.now())),
        };
      }),
    );

  program
    .command('verify')
    .description('check every memory against the code as it is now')
    .option('--since <ref>', 'only memories about files changed since this git ref')
    .addOption(
      choice('--fail-on <standing>', 'for CI: exit 1 if any is outdated, or a shared file cannot be read', [
        'outdated',
      ]),
    )
    .option(
      '--check',
      'stricter: exit 1 if any anchored code is changed or missing, or a shared file cannot be read',
    )
    .action(({ since, check, failOn }: { since?: string; check?: boolean; failOn?: Standing }) =>
      runner.run(async (engine) => {
        const memories = await engine.verify({ since });
        const unreadable = await engine.sharingProblems();
        const fails = ({ freshness, standing }: AssessedMemory): boolean =>
          standing === failOn || (check === true && hasDrifted(freshness));
        const notable = memories.filter(
          (memory) => memory.standing === 'outdated' || memory.freshness === 'moved' || fails(memory),
        );
        return {
          json: { results: memories.map(assessedJson) },
          text: [memoryBlocks(notable, await engine.now()), style.strong(tally(memories))]
            .filter(Boolean)
            .join('\n'),
          notices: unreadable,
          failed: memories.some(fails) || (Boolean(check || failOn) && unreadable.length > 0),
        };
      }),
    );
}

async function filterFrom(engine: Engine, options: FilterOptions): Promise<Filter> {
  const { project } = await engine.health();
  return { ...filterOf(options), path: options.path && fromCurrentFolder(options.path, project?.root) };
}

function tally(memories: readonly AssessedMemory[]): string {
  const groups = groupBy(memories, ({ standing }) => standing);
  const counts = STANDINGS.filter((standing) => groups.has(standing)).map(
    (standing) => `${groups.get(standing)?.length} ${standing}`,
  );
  return `Checked ${countMemories(memories.length)}${counts.length > 0 ? `: ${counts.join(', ')}` : ''}.`;
}
