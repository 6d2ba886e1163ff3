import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { countMemories } from '../../core/text';
import type { Shared } from '../../engine/sharing/share';
import { registerMemoryCommand } from '../commands/command';
import type { MemoryRef, Projects } from '../projects';
import { showError, showInfo } from '../ui/notify';

type Done = MemoryRef & Shared;

export function registerSharing(projects: Projects): vscode.Disposable {
  return vscode.Disposable.from(
    registerMemoryCommand(projects, 'share', { placeholder: 'Which memory to share with the team?' }, share),
    registerMemoryCommand(
      projects,
      'unshare',
      { placeholder: 'Which memory to stop sharing?', group: 'shared' },
      unshare,
    ),
  );
}

async function share(memories: readonly MemoryRef[]): Promise<void> {
  const done = await onEach(memories, 'share');
  const [first] = done;
  if (!first) return;
  if (done.length === 1) {
    showInfo(`Shared in ${first.path}. Commit that file to tell the team.`, {
      'Open File': () => vscode.window.showTextDocument(first.project.uriOf(first.path)),
    });
  } else {
    showInfo(`Shared ${countMemories(done.length)} in ${SHARED_FOLDER}. Commit them to tell the team.`, {
      'Open Source Control': () => vscode.commands.executeCommand('workbench.view.scm'),
    });
  }
}

async function unshare(memories: readonly MemoryRef[]): Promise<void> {
  const done = await onEach(memories, 'unshare');
  const [first] = done;
  if (!first) return;
  const removed = done.length === 1 ? first.path : `the files of ${countMemories(done.length)}`;
  showInfo(`Removed ${removed}. You keep your own copy. Commit the removal to tell the team.`);
}

/** One memory that is refused, as for a personal path in it, does not hold up the others. */
async function onEach(memories: readonly MemoryRef[], action: 'share' | 'unshare'): Promise<Done[]> {
  const done: Done[] = [];
  for (const { project, id } of uniqueBy(memories, (memory) => memory.id)) {
    await project.session[action](id).then((shared) => done.push({ ...shared, project }), showError);
  }
  return done;
}
