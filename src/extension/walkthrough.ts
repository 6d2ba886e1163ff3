import * as vscode from 'vscode';
import type { DriftMonitor } from './code/drift-monitor';
import { registerCommand } from './commands/command';

/** The walkthrough itself is in the manifest. Its step on drift is done when a memory is really outdated. */
export function registerWalkthrough(
  drift: DriftMonitor,
  { extension }: vscode.ExtensionContext,
): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('getStarted', async () => {
      await loadWalkthroughs();
      await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`);
    }),
    drift.onDidChange(() =>
      vscode.commands.executeCommand('setContext', 'mooring.hasDrifted', drift.total > 0),
    ),
  );
}

/**
 * VS Code reads extensions' walkthroughs only when one is first asked for, and in a new profile shows its own
 * meanwhile. Naming a step that does not exist has it read them, and changes nothing.
 */
async function loadWalkthroughs(): Promise<void> {
  await vscode.commands
    .executeCommand('welcome.markStepIncomplete', 'mooring#none')
    .then(undefined, () => undefined);
}
