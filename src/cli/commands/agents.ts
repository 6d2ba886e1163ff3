import type { Command } from 'commander';
import { formatMinute } from '../../core/dates';
import { describeActor } from '../../core/memory/actors';
import { indentText } from '../../core/replies/layout';
import { oneLine } from '../../core/text';
import type { GivenPack } from '../../engine/reading/given-packs';
import { positiveNumber } from '../options';
import type { Runner } from '../runner';
import { style } from '../style';
import { addServerCommands } from './servers';

export function addAgentCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Agents:');
  addServerCommands(program, runner);

  program
    .command('packs')
    .description('show what agents were last given, and why each item was in it')
    .option('-n, --limit <number>', 'how many packs', positiveNumber, 1)
    .action(({ limit }: { limit: number }) =>
      runner.run(async (engine) => {
        const results = (await engine.givenPacks()).slice(0, limit);
        return {
          json: { results },
          text: results.map(describePack).join('\n\n') || 'No agent has been given a pack yet.',
        };
      }),
    );

  program
    .command('projects')
    .description('list the projects that have memories, for recall --in')
    .option('--alias <name>', 'give this project another name')
    .option('--unalias <name>', 'take an alias away')
    .action(({ alias, unalias }: { alias?: string; unalias?: string }) =>
      runner.run(async (engine) => {
        if (alias !== undefined) await engine.aliasProject({ alias });
        if (unalias !== undefined) await engine.aliasProject({ alias: unalias, remove: true });
        const results = await engine.projects();
        const rows = results.map(
          ({ name, aliases, root, current }) =>
            `${current ? '*' : ' '} ${style.strong(oneLine([name, ...aliases].join(', ')))}  ${style.quiet(oneLine(root))}`,
        );
        return { json: { results }, text: rows.join('\n') || 'No project has memories yet.' };
      }),
    );
}

function describePack({ at, to, occasion, text, items }: GivenPack): string {
  return [
    style.strong(`${formatMinute(at)} to ${describeActor(to)}: ${occasion}`),
    indentText(text).replaceAll('\\[m-', '[m-'),
    ...items.map(({ id, why }) => `  ${style.id(id)} ${oneLine(why)}`),
  ].join('\n');
}
