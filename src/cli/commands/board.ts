import type { Command } from 'commander';
import type { AuditFinding } from '../../core/board/audit';
import { describeLeakedFile } from '../../core/board/leak-findings';
import { boardToMarkdown } from '../../core/board/markdown';
import { describePlans, type ProjectPlan } from '../../core/board/plan';
import { isVisible, TIERS } from '../../core/board/visibility';
import { formatNumber, oneLine } from '../../core/text';
import type { CheckpointInput } from '../../engine/brief/checkpoint';
import { describeBoard, describeFinding } from '../../tools/board-reply';
import { describeRemembered } from '../../tools/replies';
import { choice, clearable, repeatable, wholeNumber } from '../options';
import { highlight } from '../present';
import type { Runner } from '../runner';

interface PlanOptions extends ProjectPlan {
  branchPurpose?: string;
  exit?: string;
  visibility?: string;
  worktree?: boolean;
  allow?: string[];
  forbid?: string[];
}

const MOST_FILES = 25;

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
    .description("show or set the project's goal, phase and gate, and this branch's purpose and visibility")
    .option('--purpose <text>', 'what the project is for')
    .option('--goal <text>', 'what it is working toward')
    .option('--phase <text>', 'where it is now')
    .option('--gate <text>', 'what must hold to leave the phase; the labels in it are audited')
    .option('--gate-passed', 'say that it holds')
    .option('--no-gate-passed', 'reopen the gate')
    .option('--constraints <text>', 'what every change must respect')
    .option('--branch-purpose <text>', 'what this branch is for')
    .option('--exit <text>', 'when this branch is finished')
    .addOption(clearable(choice('--visibility <tier>', "who will see this branch's files", TIERS)))
    .option('--worktree', 'set that for this worktree, whatever is checked out in it')
    .addOption(repeatable('--allow <glob>', 'files that the audit accepts here; replaces the list'))
    .addOption(repeatable('--forbid <glob>', 'files that must not be tracked here; replaces the list'))
    .action((options: PlanOptions) =>
      runner.run(async (engine) => {
        const {
          branchPurpose: purpose,
          exit,
          visibility: tier,
          worktree: forWorktree,
          allow,
          forbid,
          ...project
        } = options;
        const isChange = Object.keys(options).length > 0;
        const { notices, ...plans } = isChange
          ? await engine.setPlans({
              ...project,
              branch: { purpose, exit },
              visibility: { tier, forWorktree, allow, forbid },
            })
          : { ...(await engine.plans()), notices: [] };
        return {
          json: plans,
          text: describePlans(plans).join('\n') || 'No plan yet. Begin with --goal.',
          notices:
            tier && isVisible(plans.visibility)
              ? [...notices, 'Run mooring audit to see what should not be here.']
              : notices,
        };
      }),
    );

  program
    .command('board')
    .description('print the claims, evidence, risks, actions and checks')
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
          text: findings.map(describeWithFiles).join('\n') || 'No findings.',
          failed: check && findings.length > 0,
        };
      }),
    );
}

function describeWithFiles(finding: AuditFinding): string {
  const { rule, summary, files, remedy } = finding;
  if (!files) return describeFinding(finding);
  const lines = files.slice(0, MOST_FILES).map((file) => oneLine(describeLeakedFile(file)));
  if (files.length > MOST_FILES)
    lines.push(`and ${formatNumber(files.length - MOST_FILES)} more, which --json lists`);
  return [`${rule}: ${oneLine(`${summary}. ${remedy}`)}`, ...lines].join('\n  ');
}
