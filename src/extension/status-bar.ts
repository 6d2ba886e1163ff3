import * as vscode from 'vscode';
import { messageOf } from '../core/errors';
import { countMemories, formatNumber } from '../core/text';
import type { DriftMonitor } from './code/drift-monitor';
import { registerCommand } from './commands/command';
import { inEditorTerms } from './health/report';
import type { Projects } from './projects';
import { type Away, awayNote, describeAway, explainAway } from './team/away';
import { inertMarkdown } from './ui/inert';
import { showWarning } from './ui/notify';
import { throttled } from './ui/throttle';
import type { Waiting } from './upkeep/waiting';

interface Status {
  total: number;
  lines: string[];
  problems: string[];
  away: Away[];
}

/** How many memories there are, how many are outdated or wait for review, and whether anything is wrong. */
export function registerStatusBar(
  projects: Projects,
  drift: DriftMonitor,
  waiting: Waiting,
): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('health', vscode.StatusBarAlignment.Right);
  item.name = 'Mooring';
  item.command = 'mooring.showStatus';
  const update = throttled(async () => render(item, await statusOf(projects), drift.total, waiting.total), 0);
  update.request();
  return vscode.Disposable.from(
    item,
    update,
    drift.onDidCheck(update.request),
    waiting.onDidChange(update.request),
    registerCommand('showStatus', async () => {
      const { problems, away } = await statusOf(projects);
      for (const problem of problems) {
        showWarning(problem, {
          'Run Doctor': () => vscode.commands.executeCommand('mooring.doctor'),
          'Try Again': () => projects.reopen(),
        });
      }
      for (const project of away) explainAway(project);
      await vscode.commands.executeCommand(
        problems.length > 0 ? 'mooring.memories.focus' : 'mooring.openTriage',
      );
    }),
  );
}

async function statusOf(projects: Projects): Promise<Status> {
  const status: Status = { total: 0, lines: [], away: [], problems: [...(await projects.failures())] };
  let userWide = 0;
  for (const open of await projects.all()) {
    const { session, label } = open;
    try {
      const { counts, project, problems, team } = await session.health();
      userWide = counts.user;
      status.total += counts.project;
      status.problems.push(...problems.map(inEditorTerms));
      if (team?.problem || team?.refusal) status.away.push({ project: open, team });
      if (project)
        status.lines.push(
          `${label}${project.branch ? ` on ${project.branch}` : ''}: ${countMemories(counts.project)}${team ? `, on the team server${team.role ? ` (${team.role})` : ''}` : ''}`,
        );
    } catch (error) {
      status.problems.push(messageOf(error));
    }
  }
  status.lines.push(`For all projects: ${countMemories(userWide)}`);
  if (!vscode.workspace.isTrusted) status.lines.push('Trust this folder to see its own memories.');
  return { ...status, total: status.total + userWide, problems: [...new Set(status.problems)] };
}

function render(
  item: vscode.StatusBarItem,
  { total, lines, problems, away }: Status,
  drifted: number,
  waiting: number,
): void {
  const summary = problems.length > 0 ? 'Mooring needs attention' : countMemories(total);
  const driftNote = drifted > 0 ? `${formatNumber(drifted)} outdated` : '';
  const reviewNote = waiting > 0 ? `${formatNumber(waiting)} to review` : '';
  const teamNote = awayNote(away);
  item.text = `$(${problems.length > 0 ? 'error' : 'bookmark'}) ${summary}${driftNote && ` $(warning) ${driftNote}`}${reviewNote && ` $(inbox) ${reviewNote}`}${teamNote ? ` ${teamNote.icon} ${teamNote.text}` : ''}`;
  item.accessibilityInformation = {
    label: ['Mooring', summary, driftNote, reviewNote, teamNote?.text].filter(Boolean).join(', '),
  };
  item.backgroundColor =
    problems.length > 0 ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
  const paragraphs = [
    '**Mooring**',
    ...problems.map((problem) => `$(error) ${inertMarkdown(problem)}`),
    ...away.map((project) => `${teamNote?.icon} ${inertMarkdown(describeAway(project))}`),
    inertMarkdown(lines.join('\n')),
    drifted > 0 &&
      `$(warning) The project no longer agrees with ${countMemories(drifted)}. The Problems view says why.`,
    problems.length === 0 && 'Click to open Triage.',
  ];
  item.tooltip = new vscode.MarkdownString(paragraphs.filter(Boolean).join('\n\n'), true);
  item.show();
}
