import * as vscode from 'vscode';

/** In the status bar: VS Code hides a fourth notification in quick succession, which would be the result. */
export async function busy<Result>(title: string, work: () => Promise<Result>): Promise<Result> {
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, work);
}
