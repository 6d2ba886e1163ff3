import * as vscode from 'vscode';
import type { ConnectResult } from '../../engine/connect/changes';

const SCHEME = 'mooring-connect';

/** Shows what would change in VS Code's own editor for the differences of several files. */
export class Preview implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => this.texts.get(query) ?? '',
  });
  private serial = 0;

  /** Keeps the changes on show until `ask` has its answer. */
  async during<Answer>(
    title: string,
    changes: ConnectResult['changes'],
    ask: () => Thenable<Answer>,
  ): Promise<Answer> {
    const files = changes.map(({ path, before, after }) => {
      const file = vscode.Uri.file(path);
      return [file, this.document(file, before), this.document(file, after)];
    });
    if (files.length > 0) await vscode.commands.executeCommand('vscode.changes', title, files);
    try {
      return await ask();
    } finally {
      const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
      await vscode.window.tabGroups.close(tabs.filter(({ label }) => label.startsWith(title)));
      this.texts.clear();
    }
  }

  dispose(): void {
    this.provider.dispose();
  }

  private document(file: vscode.Uri, text: string | undefined): vscode.Uri | undefined {
    if (text === undefined) return undefined;
    const query = String(++this.serial);
    this.texts.set(query, text);
    return file.with({ scheme: SCHEME, query });
  }
}
