import * as vscode from 'vscode';
import { type DriftMonitor, watch } from '../code/drift-monitor';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { throttled } from '../ui/throttle';

/** Has the views read again when an imported file changes. Reading is what takes the change in. */
export function registerFollowedFiles(projects: Projects, drift: DriftMonitor): vscode.Disposable {
  let followed: [Project, string[]][] = [];
  const list = throttled(async () => {
    followed = await Promise.all(
      (await projects.all()).map(
        // The status bar reports a store that cannot be read.
        async (project): Promise<[Project, string[]]> => [
          project,
          await project.session.followedFiles().catch(() => []),
        ],
      ),
    );
  }, 0);
  const notice = (file: vscode.Uri): void => {
    const isFollowed = followed.some(([project, paths]) => {
      const changed = project.pathOf(file);
      // Moving or deleting a folder is reported for the folder alone.
      return changed && paths.some((path) => path === changed || path.startsWith(`${changed}/`));
    });
    if (isFollowed) projects.announceChange();
  };
  return vscode.Disposable.from(
    list,
    watch('**/*', notice),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => notice(uri)),
    drift.onDidCheck(list.request),
  );
}
