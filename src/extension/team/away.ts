import * as vscode from 'vscode';
import { count } from '../../core/text';
import type { TeamStatus } from '../../engine/team/team-link';
import { inEditorTerms } from '../health/report';
import type { Project } from '../project';
import { showWarning } from '../ui/notify';

/** A project whose sync with its team server fails, or whose changes the member's role keeps here. */
export interface Away {
  project: Project;
  team: TeamStatus;
}

/** For the status bar. Undefined while all is well. */
export function awayNote(away: readonly Away[]): { icon: string; text: string } | undefined {
  if (away.length === 0) return undefined;
  const unsent = away.reduce((sum, { team }) => sum + team.unsent, 0);
  const changes = count(unsent, 'change');
  return away.some(({ team }) => team.problem)
    ? { icon: '$(debug-disconnect)', text: `Team not in sync${unsent > 0 ? `, ${changes} waiting` : ''}` }
    : { icon: '$(lock)', text: `${changes} not sent to the team` };
}

export function describeAway({ team: { problem, refusal = '' } }: Away): string {
  return problem ? `${inEditorTerms(problem)} Your changes are kept here, and sent later.` : refusal;
}

export function explainAway(away: Away): void {
  const { session, root } = away.project;
  showWarning(describeAway(away), {
    ...(away.team.problem
      ? { 'Try Now': () => session.syncTeam() }
      : { 'Show Members': () => vscode.commands.executeCommand('mooring.teamMembers', root) }),
    'Enter an Address...': () => vscode.commands.executeCommand('mooring.joinTeam', root),
  });
}
