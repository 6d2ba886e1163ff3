import * as vscode from 'vscode';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { type DriftMonitor, watch } from '../code/drift-monitor';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { throttled } from '../ui/throttle';

/** Has the views read again when a shared file changes, and lists the broken files in the Problems view. */
export function registerSharedFiles(projects: Projects, drift: DriftMonitor): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('mooring-shared');
  const announce = (): void => projects.announceChange();
  let outsideWatchers: vscode.Disposable | undefined;
  // The root of a repository may lie above the open folders, where the workspace's own watcher does not look.
  const watchOutside = throttled(async () => {
    const outside = (await projects.all())
      .flatMap((project) => (project.root === undefined ? [] : project.uriOf(SHARED_FOLDER)))
      .filter((folder) => !vscode.workspace.getWorkspaceFolder(folder));
    outsideWatchers?.dispose();
    outsideWatchers = vscode.Disposable.from(
      ...outside.map((folder) => watch(new vscode.RelativePattern(folder, '*'), announce)),
    );
  }, 0);
  const listProblems = throttled(async () => {
    const problems = await Promise.all((await projects.all()).map(problemsIn));
    collection.clear();
    collection.set(problems.flat());
  }, 0);
  watchOutside.request();
  return vscode.Disposable.from(
    collection,
    watchOutside,
    listProblems,
    watch(`{**/${SHARED_FOLDER},**/${SHARED_FOLDER}/*}`, announce),
    projects.onDidReopen(watchOutside.request),
    drift.onDidCheck(listProblems.request),
    { dispose: () => outsideWatchers?.dispose() },
  );
}

async function problemsIn(project: Project): Promise<[vscode.Uri, vscode.Diagnostic[]][]> {
  // The status bar reports a store that cannot be read.
  const broken = await project.session.brokenSharedFiles().catch(() => []);
  return broken.map(({ path, line, message }) => {
    const diagnostic = new vscode.Diagnostic(
      new vscode.Range(line - 1, 0, line - 1, 10_000),
      inert(`This shared memory cannot be read: ${message}`),
    );
    diagnostic.source = 'Mooring';
    return [project.uriOf(path), [diagnostic]];
  });
}
