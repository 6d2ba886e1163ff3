import type { Command } from 'commander';
import { formatMinute } from '../../core/dates';
import { describeActor } from '../../core/memory/actors';
import { indentText } from '../../core/replies/layout';
import { oneLine } from '../../core/text';
import type { GivenPack } from '../../engine/reading/given-packs';
import { positiveNumber } from '../options';
import type { Runner } from '../runner';
import { style } from '../style';
import { addProjectCommands } from './projects';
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

  addProjectCommands(program, runner);
}

function describePack({ at, to, occasion, text, items }: GivenPack): string {
  return [
    style.strong(`${formatMinute(at)} to ${describeActor(to)}: ${occasion}`),
    indentText(text).replaceAll('\\[m-', '[m-'),
    ...items.map(({ id, why }) => `  ${style.id(id)} ${oneLine(why)}`),
  ].join('\n');
}
