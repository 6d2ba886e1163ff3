import * as vscode from 'vscode';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import { registerMemoryCommand } from './command';
import { EDIT_SCHEME, editUriOf, MemoryFiles } from './memory-files';

/** Opens a memory's text in a real editor, where saving revises it. */
export function registerEdit(projects: Projects, state: vscode.Memento): vscode.Disposable {
  const files = new MemoryFiles(projects, state);
  files.dropPurged().catch(log);
  return vscode.Disposable.from(
    vscode.workspace.registerFileSystemProvider(EDIT_SCHEME, files, { isCaseSensitive: true }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === EDIT_SCHEME && files.forget(uri)),
    vscode.workspace.onDidSaveTextDocument(
      ({ uri }) => uri.scheme === EDIT_SCHEME && files.reloadChanged().catch(log),
    ),
    projects.onDidChange(() => files.dropPurged().catch(log)),
    projects.onDidChange(() => files.reloadChanged().catch(log)),
    registerMemoryCommand(projects, 'edit', { placeholder: 'Which memory to edit?' }, async (memories) => {
      for (const memory of memories)
        await vscode.window.showTextDocument(editUriOf(memory), { preview: false });
    }),
  );
}
