import * as vscode from 'vscode';
import { registerCommand } from './commands/command';

/** The extension's page can show neither local images nor local links, so the manual opens in a preview. */
export function registerManual({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand('openManual', async () => {
    const firstPage = vscode.Uri.joinPath(extensionUri, 'dist/manual/README.md');
    await vscode.commands.executeCommand('markdown.showPreview', firstPage);
  });
}
