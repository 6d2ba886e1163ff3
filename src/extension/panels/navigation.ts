import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import type { Handlers } from '../../protocol/dispatch';
import type { NAVIGATION } from '../../protocol/navigation';
import { runMemoryCommand } from '../commands/command';
import { pickMemory } from '../commands/picker';
import type { PanelContext } from './panel';

export const NAVIGATION_HANDLERS: Handlers<typeof NAVIGATION, PanelContext> = {
  openMemory: ({ id }, { project }) => runMemoryCommand('open', { project, id }),

  async openCode({ id, anchorIndex, line: wanted }, { project, column }) {
    const place = (await project.session.show(id)).checks[anchorIndex]?.now;
    if (!place) throw new MooringError('not-found', 'That code is gone. Compare it to see what it was.');
    await openBeside(project.uriOf(place.path), wanted ?? place.lines?.start, column);
  },

  compareCode: ({ id, anchorIndex }, { project }) =>
    runMemoryCommand('compare', { project, id }, anchorIndex),

  async pickMemory({ placeholder }, { projects }) {
    const picked = await pickMemory(projects, { placeholder });
    return picked?.project.session.summary(picked.id);
  },
};

/** Opens a file without covering the panel in `column`. */
export async function openBeside(
  file: vscode.Uri,
  line: number | undefined,
  column: PanelContext['column'],
): Promise<void> {
  const other = vscode.window.visibleTextEditors.find(
    ({ viewColumn }) => viewColumn && viewColumn !== column,
  );
  // Unlike showTextDocument, this also opens images and notebooks.
  await vscode.commands.executeCommand('vscode.open', file, {
    viewColumn: other?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: line === undefined ? undefined : new vscode.Range(line - 1, 0, line - 1, 0),
  } satisfies vscode.TextDocumentShowOptions);
}
