import * as vscode from 'vscode';
import { boardToMarkdown } from '../../core/board/markdown';
import { CHECKS_SUBJECT } from '../../protocol/kinds';
import type { Subject } from '../../protocol/messages';
import { projectAt } from '../commands/choose-project';
import { registerCommand } from '../commands/command';
import type { Panels } from '../panels/panels';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { saveCheckpoint } from './checkpoint';
import { cancelChecks, runAllChecks } from './checks';
import { setBranchPurpose, setUpProject } from './plans';

/** The commands of the board and of picking up work. Each takes a memory's id, or `{ root, id }`, or nothing. */
export function registerContinuity(projects: Projects, panels: Panels): vscode.Disposable {
  const command = (name: string, run: (project: Project, id?: string) => Promise<void>): vscode.Disposable =>
    registerCommand(name, async (input) => {
      const { root, id } = (typeof input === 'string' ? { id: input } : (input ?? {})) as Subject;
      const holder = id ? (await projects.locate(id, root)).project : undefined;
      const memory = id ? await holder?.session.show(id) : undefined;
      if (holder && memory?.scope === 'project') return run(holder, memory.label && memory.id);
      // The view's own menu passes whichever row has the focus, and a user-wide one says nothing of the project.
      const project = await projectAt(projects, memory ? undefined : root);
      if (project) await run(project);
    });
  return vscode.Disposable.from(
    command('openBoard', ({ root }, id) => panels.show('board', { root, id })),
    command('resumeWork', ({ root }) => panels.show('brief', { root })),
    command('runChecks', (project) =>
      runAllChecks(project, () => panels.show('board', { root: project.root, id: CHECKS_SUBJECT })),
    ),
    { dispose: () => cancelChecks() },
    command('exportBoard', exportBoard),
    command('saveCheckpoint', saveCheckpoint),
    command('setUpProject', setUpProject),
    command('setBranchPurpose', setBranchPurpose),
  );
}

/** Untitled, so that the user decides whether it goes into the project. */
async function exportBoard({ session }: Project): Promise<void> {
  const content = boardToMarkdown(await session.board());
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'markdown', content }),
  );
}
