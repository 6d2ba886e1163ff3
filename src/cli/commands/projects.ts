import type { Command } from 'commander';
import { countMemories, oneLine } from '../../core/text';
import type { ListedProject } from '../../engine/other-projects';
import type { Regrouped } from '../../engine/projects/regrouping';
import { requireConsent } from '../confirm';
import type { Output, Runner } from '../runner';
import { style } from '../style';

interface Consent {
  preview?: boolean;
  yes?: boolean;
}

const MOST_LISTED = 30;

export function addProjectCommands(program: Command, runner: Runner): void {
  const projects = program
    .command('projects')
    .description('list the projects that have memories, or split and join them')
    .option('--alias <name>', 'give this project another name')
    .option('--unalias <name>', 'take an alias away')
    .action(({ alias, unalias }: { alias?: string; unalias?: string }) =>
      runner.run(async (engine) => {
        if (alias !== undefined) await engine.aliasProject({ alias });
        if (unalias !== undefined) await engine.aliasProject({ alias: unalias, remove: true });
        const results = await engine.projects();
        return {
          json: { results },
          text: results.map(projectRow).join('\n') || 'No project has memories yet.',
          notices: await engine.identityNotices(),
        };
      }),
    );

  withConsent(projects.command('split'))
    .description('give this clone a store of its own')
    .argument('[id...]', 'the memories to take along (default: those that it wrote)')
    .action((ids: string[], consent: Consent) =>
      runner.run((engine) =>
        regroup(consent, (preview) => engine.splitProject({ ids, preview }), {
          plan: ({ moved, others, roots }) =>
            `This clone gets a store of its own, with ${countMemories(moved.length)}. The old store keeps ${countMemories(others)}${forRoots(roots)}.`,
          question: 'Split?',
        }),
      ),
    );

  withConsent(projects.command('join'))
    .description("move this project's memories and checkouts into another project")
    .argument('<project>', 'its name, alias or key')
    .action((project: string, consent: Consent) =>
      runner.run((engine) =>
        regroup(consent, (preview) => engine.joinProject({ project, preview }), {
          plan: ({ key, moved, others, roots }) =>
            `This project, with ${countMemories(moved.length)}, becomes part of ${key}, which has ${countMemories(others)}${forRoots(roots)}.`,
          question: 'Join?',
        }),
      ),
    );
}

function withConsent(command: Command): Command {
  return command.option('--preview', 'only show what would move').option('-y, --yes', 'do not ask');
}

async function regroup(
  { preview, yes }: Consent,
  run: (preview: boolean) => Promise<Regrouped>,
  { plan, question }: { plan(planned: Regrouped): string; question: string },
): Promise<Output> {
  const planned = await run(true);
  const { moved } = planned;
  const text = [
    oneLine(plan(planned)),
    ...moved.slice(0, MOST_LISTED).map(({ id, headline }) => `  ${style.id(id)} ${oneLine(headline)}`),
    ...(moved.length > MOST_LISTED ? [`  and ${moved.length - MOST_LISTED} more`] : []),
  ].join('\n');
  if (preview) return { json: planned, text };
  if (!yes) await requireConsent(text, question);
  const done = await run(false);
  return {
    json: done,
    text: [
      `Moved ${countMemories(done.moved.length)}. This checkout now belongs to ${done.key}.`,
      ...done.backups.map((path) => `Backup: ${path}`),
    ].join('\n'),
  };
}

function forRoots(roots: readonly string[]): string {
  return roots.length > 0 ? `, for ${roots.join(', ')}` : '';
}

function projectRow({ name, aliases, root, current }: ListedProject): string {
  return `${current ? '*' : ' '} ${style.strong(oneLine([name, ...aliases].join(', ')))}  ${style.quiet(oneLine(root))}`;
}
