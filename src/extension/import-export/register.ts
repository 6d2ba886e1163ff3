import * as vscode from 'vscode';
import { chooseAmong, requireProjects } from '../commands/choose-project';
import { registerCommand } from '../commands/command';
import type { Projects } from '../projects';
import { throttled } from '../ui/throttle';
import { exportFrom } from './export';
import { importInto } from './import';

const OFFER_DELAY_MS = 500;

export function registerImportExport(projects: Projects): vscode.Disposable {
  const offer = throttled(() => updateOffer(projects), OFFER_DELAY_MS);
  offer.request();
  return vscode.Disposable.from(
    offer,
    projects.onDidChange(offer.request),
    // The Explorer passes what was clicked, and all that is selected.
    registerCommand('import', async (clicked, selection) => {
      const files = [Array.isArray(selection) ? selection : clicked]
        .flat()
        .filter((file) => file instanceof vscode.Uri);
      const project =
        (await projects.ofFile(files[0]))?.project ?? (await chooseAmong(await requireProjects(projects)));
      if (project)
        await importInto(
          project,
          files.map(({ fsPath }) => fsPath),
        );
    }),
    registerCommand('export', async () => {
      const project = await chooseAmong(await projects.all());
      if (project) await exportFrom(project);
    }),
  );
}

/** Tells the welcome view whether there is something to import. */
async function updateOffer(projects: Projects): Promise<void> {
  const files = await Promise.all((await projects.all()).map(({ session }) => session.filesToOffer()));
  await vscode.commands.executeCommand('setContext', 'mooring.canImport', files.flat().length > 0);
}
