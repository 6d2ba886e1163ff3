import { Argument, type Command } from 'commander';
import { SETTING_NAMES, SETTINGS, type SettingName } from '../../core/settings';
import type { Runner } from '../runner';

const ELSEWHERE =
  'Where an agent is connected for another project alone, run "mooring connect" for it there again.';

export function addConfigCommands(program: Command, runner: Runner): void {
  program
    .command('config')
    .description('show the settings that all hosts share, or change one')
    .addArgument(new Argument('[name]').choices(SETTING_NAMES))
    .argument('[value]', 'or "default"')
    .option('--user', 'for every project that has not chosen for itself')
    .action((name: SettingName | undefined, value: string | undefined, { user }: { user?: boolean }) =>
      runner.run(async (engine) => {
        const scope = user ? 'user' : 'project';
        const settings = await (name && value ? engine.configure({ name, value, scope }) : engine.settings());
        const lines = (name ? [name] : SETTING_NAMES).map(
          (shown) => `${shown} = ${settings[shown]}\n  ${SETTINGS[shown].description}`,
        );
        const notices = name === 'capture' && value ? await engine.followCapture() : [];
        if (name === 'capture' && value === 'on' && user) notices.push(ELSEWHERE);
        return { json: settings, text: lines.join('\n'), notices };
      }),
    );
}
