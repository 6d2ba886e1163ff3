import * as vscode from 'vscode';
import { countMemories } from '../../core/text';
import type { Project } from '../project';
import { showInfo } from '../ui/notify';

const FORMATS = [
  {
    format: 'jsonl',
    label: 'JSON Lines',
    detail: 'One file with every memory and its history. Importing it loses nothing.',
  },
  { format: 'markdown', label: 'Markdown', detail: 'A folder of readable pages with an index.' },
] as const;

export async function exportFrom(project: Project): Promise<void> {
  const picked = await vscode.window.showQuickPick(FORMATS, {
    placeHolder: 'Export project and user-wide memories as',
  });
  if (!picked) return;
  const { format } = picked;
  const folder = project.root === undefined ? undefined : project.uriOf('');
  const [target] =
    format === 'markdown'
      ? ((await vscode.window.showOpenDialog({
          defaultUri: folder,
          canSelectFiles: false,
          canSelectFolders: true,
          openLabel: 'Export Here',
        })) ?? [])
      : [
          await vscode.window.showSaveDialog({
            defaultUri: folder && vscode.Uri.joinPath(folder, 'mooring-export.jsonl'),
            saveLabel: 'Export',
          }),
        ];
  if (!target) return;
  // The save dialog has asked already. Pages replace only their own earlier selves, whatever is said here.
  const { path, memories } = await project.session.exportTo({ path: target.fsPath, format, overwrite: true });
  showInfo(`Exported ${countMemories(memories)} to ${path}.`, {
    Open: () =>
      vscode.window.showTextDocument(
        format === 'markdown' ? vscode.Uri.joinPath(target, 'MEMORY.md') : target,
      ),
  });
}
