import * as vscode from 'vscode';
import type { DriftReport } from '../../engine/reading/drift';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import { throttled } from '../ui/throttle';

type PathTest = (path: string) => boolean;

const CHECK_DELAY_MS = 150;

/** Checks every project's memories against its files whenever either may have changed. */
export class DriftMonitor {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when what is outdated is no longer the same. */
  readonly onDidChange = this.changed.event;
  private readonly checked = new vscode.EventEmitter<void>();
  /** Fires after every check, since code may have moved or been edited harmlessly. */
  readonly onDidCheck = this.checked.event;
  reports: ReadonlyMap<Project, DriftReport> = new Map();
  /** Absent while any file matters. */
  private relevantPaths: Map<Project, PathTest> | undefined;
  private signature = '';
  private readonly checking = throttled(() => this.check(), CHECK_DELAY_MS);
  private readonly subscriptions: vscode.Disposable;
  private gitWatchers: vscode.Disposable | undefined;

  constructor(private readonly projects: Projects) {
    const { request } = this.checking;
    this.subscriptions = vscode.Disposable.from(
      this.checking,
      this.changed,
      this.checked,
      watch('**/*', (file) => this.noticeFile(file)),
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.noticeFile(uri)),
      // Watchers miss what happens in excluded folders, and outside the open ones.
      vscode.window.onDidChangeWindowState(({ focused }) => focused && request()),
      projects.onDidChange(request),
    );
    request();
  }

  get total(): number {
    return [...this.reports.values()].reduce((sum, { total }) => sum + total, 0);
  }

  totalIn({ root }: Project): number {
    return [...this.reports].find(([project]) => project.root === root)?.[1].total ?? 0;
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.gitWatchers?.dispose();
  }

  private noticeFile(file: vscode.Uri): void {
    if (file.scheme !== 'file' || file.path.includes('/.git/')) return;
    const isRelevant =
      !this.relevantPaths ||
      [...this.relevantPaths].some(([project, matters]) => matters(project.pathOf(file) ?? ''));
    if (isRelevant) this.checking.request();
  }

  private async check(): Promise<void> {
    this.relevantPaths = undefined;
    const projects = (await this.projects.all()).filter(({ root }) => root !== undefined);
    if (!this.gitWatchers || projects.some((project) => !this.reports.has(project))) this.watchGit(projects);
    const reports = new Map<Project, DriftReport>();
    for (const project of projects) {
      // The status bar reports a store that cannot be read.
      const report = await project.session.drift().catch(log);
      if (report) reports.set(project, report);
    }
    this.reports = reports;
    this.relevantPaths = relevantPathsOf(reports);
    const signature = JSON.stringify(
      [...reports].map(([{ root }, { problems, total }]) => [root, problems, total]),
    );
    if (signature !== this.signature) this.changed.fire();
    this.signature = signature;
    this.checked.fire();
  }

  /** A pull or a branch switch also changes files that lie outside the open folders. */
  private watchGit(projects: readonly Project[]): void {
    this.gitWatchers?.dispose();
    this.gitWatchers = vscode.Disposable.from(
      ...projects.map((project) =>
        watch(new vscode.RelativePattern(project.uriOf('.git'), '{HEAD,ORIG_HEAD}'), this.checking.request),
      ),
    );
  }
}

export function watch(pattern: vscode.GlobPattern, listener: (file: vscode.Uri) => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(listener);
  return watcher;
}

function relevantPathsOf(reports: ReadonlyMap<Project, DriftReport>): Map<Project, PathTest> | undefined {
  const relevant = new Map<Project, PathTest>();
  for (const [project, { dependsOn }] of reports) {
    if (dependsOn === 'any') return undefined;
    const named = new Set(dependsOn);
    // Moving or deleting a folder is reported for the folder alone, and a folder goes with its last file.
    const above = new Set(dependsOn.flatMap(withFolders));
    relevant.set(project, (path) => above.has(path) || withFolders(path).some((part) => named.has(part)));
  }
  return relevant;
}

function withFolders(path: string): string[] {
  return path.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'));
}
