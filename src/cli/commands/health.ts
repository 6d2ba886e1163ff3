import type { Command } from 'commander';
import { formatMinute } from '../../core/dates';
import { countMemories, formatNumber } from '../../core/text';
import type { Engine } from '../../engine/engine';
import type { Diagnosis } from '../../engine/health/diagnosis';
import { withProgress } from '../progress';
import type { Output, Runner } from '../runner';
import { style } from '../style';

export function addHealthCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Maintain:');
  program.commandsGroup('Maintain:');
  program
    .command('status')
    .description('say which project this is and where its memory is kept')
    .action(() =>
      runner.run(async (engine) => {
        const health = await engine.health();
        const { project, counts, problems } = health;
        const lines = [
          `Project   ${project?.name} (${project?.root})${project?.branch ? ` on ${project.branch}` : ''}`,
          `Store     ${project?.storeFolder}`,
          `Memories  ${counts.project} in this project, ${counts.user} user-wide`,
        ];
        return { json: health, text: lines.join('\n'), notices: problems };
      }),
    );

  program
    .command('reindex')
    .description('compute the missing vectors now, and return when all are there')
    .action(() =>
      runner.run(async (engine) => {
        const { embedded } = await withProgress((show) =>
          engine.reindex((done, total) => show('Embedding', done, total)),
        );
        return { json: { embedded }, text: `Embedded ${countMemories(embedded)}. None is left.` };
      }),
    );

  program
    .command('doctor')
    .description('check the stores, the model, git and connected agents')
    .option('--repair', 'mend what can be mended; damaged bytes are kept')
    .action(({ repair }: { repair?: boolean }) =>
      runner.run(async (engine) => {
        const results = await withProgress((show) =>
          engine.doctor({ repair, onProgress: (done, total) => show('Embedding', done, total) }),
        );
        return {
          json: { results },
          text: results.map(describeDiagnosis).join('\n'),
          failed: results.some(({ status }) => status === 'problem'),
        };
      }),
    );

  program
    .command('backup')
    .description('back up the store now; "mooring restore NAME" puts a backup back')
    .option('--list', 'list the backups instead')
    .option('--user', "the user-wide store instead of the project's")
    .action(({ list, user }: { list?: boolean; user?: boolean }) =>
      runner.run(async (engine) => {
        const scope = user ? 'user' : 'project';
        if (!list) {
          const backup = await engine.backUp(scope);
          return { json: backup, text: `Saved ${backup.path}` };
        }
        const results = await engine.backups(scope);
        const rows = results.map(
          ({ name, at, bytes }) =>
            `${style.id(name)}  ${formatMinute(at)}  ${formatNumber(Math.ceil(bytes / 1024))} KB`,
        );
        return { json: { results }, text: rows.join('\n') || 'No backups yet.' };
      }),
    );
}

export async function restoreBackup(
  engine: Engine,
  backup: string,
  user: boolean | undefined,
): Promise<Output> {
  const { notices, ...restored } = await engine.restoreBackup({ backup, scope: user ? 'user' : 'project' });
  const wayBack = restored.replaced
    ? ` To go back: mooring restore ${restored.replaced}${user ? ' --user' : ''}`
    : '';
  return {
    json: restored,
    text: `Restored the backup, with ${countMemories(restored.memories)}.${wayBack}`,
    notices,
  };
}

function describeDiagnosis({ check, status, message }: Diagnosis): string {
  const paint = status === 'ok' || status === 'repaired' ? style.good : style.warning;
  return `${paint(status.padEnd(8))} ${style.strong(check)}: ${message}`;
}
