import type { Command } from 'commander';
import { boardToMarkdown } from '../../core/board/markdown';
import { describePlans, type ProjectPlan } from '../../core/board/plan';
import type { CheckpointInput } from '../../engine/brief/checkpoint';
import { describeBoard, describeFinding } from '../../tools/board-reply';
import { describeRemembered } from '../../tools/replies';
import { wholeNumber } from '../options';
import { highlight } from '../present';
import type { Runner } from '../runner';

export function addBoardCommands(program: Command, runner: Runner): void {
  program.commandsGroup('Plan and resume:');
  program
    .command('brief')
    .description('print what it takes to pick up the work on this branch')
    .option('--budget <tokens>', 'the most to print (default: 2000)', wholeNumber)
    .action(({ budget }: { budget?: number }) =>
      runner.run(async (engine) => {
        const pack = await engine.contextPack({ budget });
        return { json: pack, text: highlight(pack.text) || 'Nothing is remembered yet.' };
      }),
    );

  program
    .command('checkpoint')
    .description('record where work stands on this branch')
    .requiredOption('--done <text>', 'what is done, with what failed and what was decided')
    .requiredOption('--next <text>', 'the next step')
    .option('--blockers <text>', 'what is in the way')
    .option('--to <agent>', 'hand over to this agent')
    .action((input: CheckpointInput) =>
      runner.run(async (engine) => {
        const saved = await engine.checkpoint(input);
        return {
          json: { id: saved.id, outcome: saved.outcome, notices: saved.notices },
          text: highlight(describeRemembered(saved)),
        };
      }),
    );

  program
    .command('plan')
    .description("show or set the project's goal, phase and gate, and this branch's purpose")
    .option('--purpose <text>', 'what the project is for')
    .option('--goal <text>', 'what it is working toward')
    .option('--phase <text>', 'where it is now')
    .option('--gate <text>', 'what must hold to leave the phase; the labels in it are audited')
    .option('--gate-passed', 'say that it holds')
    .option('--no-gate-passed', 'reopen the gate')
    .option('--constraints <text>', 'what every change must respect')
    .option('--branch-purpose <text>', 'what this branch is for')
    .option('--exit <text>', 'when this branch is finished')
    .action((options: ProjectPlan & { branchPurpose?: string; exit?: string }) =>
      runner.run(async (engine) => {
        const { branchPurpose: purpose, exit, ...project } = options;
        const isChange = Object.keys(options).length > 0;
        const { plan, branch, notices } = isChange
          ? await engine.setPlans({ ...project, branch: { purpose, exit } })
          : { ...(await engine.plans()), notices: [] };
        return {
          json: { plan, branch },
          text: describePlans(plan, branch).join('\n') || 'No plan yet. Begin with --goal.',
          notices,
        };
      }),
    );

  program
    .command('board')
    .description('print the claims, evidence, risks and actions')
    .option('--markdown', 'as tables with a Mermaid graph')
    .action(({ markdown }: { markdown?: boolean }) =>
      runner.run(async (engine) => {
        const board = await engine.board();
        const { cards, ...rest } = board;
        return {
          json: { results: cards, ...rest },
          text: markdown ? boardToMarkdown(board).trimEnd() : highlight(describeBoard(board)),
        };
      }),
    );

  program
    .command('audit')
    .description('list what is amiss on the board, each with its remedy')
    .option('--check', 'exit 1 if anything is')
    .action(({ check }: { check?: boolean }) =>
      runner.run(async (engine) => {
        const { findings } = await engine.board();
        return {
          json: { results: findings },
          text: findings.map(describeFinding).join('\n') || 'No findings.',
          failed: check && findings.length > 0,
        };
      }),
    );
}
