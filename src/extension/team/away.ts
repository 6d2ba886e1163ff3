import * as vscode from 'vscode';
import { count } from '../../core/text';
import type { Project } from '../project';
import { showWarning } from '../ui/notify';

/** A project whose sync with its team server fails. */
export interface Away {
  project: Project;
  problem: string;
  unsent: number;
}

/** For the status bar. Empty while all is well. */
export function awayNote(away: readonly Away[]): string {
  if (away.length === 0) return '';
  const unsent = away.reduce((sum, project) => sum + project.unsent, 0);
  return `Team not in sync${unsent > 0 ? `, ${count(unsent, 'change')} waiting` : ''}`;
}

export function describeAway({ problem }: Away): string {
  return `${problem} Your changes are kept here, and sent later.`;
}

export function explainAway(away: Away): void {
  const { session, root } = away.project;
  showWarning(describeAway(away), {
    'Try Now': () => session.syncTeam(),
    'Enter an Address...': () => vscode.commands.executeCommand('mooring.joinTeam', root),
  });
}
