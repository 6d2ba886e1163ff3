import * as vscode from 'vscode';
import type { LintFinding } from '../../engine/standing/lint';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import { throttled } from '../ui/throttle';
import { type DriftMonitor, watch } from './drift-monitor';

export interface CheckedFile {
  project: Project;
  findings: LintFinding[];
}

const TYPING_DELAY_MS = 300;
/** A build writes files for a long while, and each check looks at the whole project. */
const FILE_DELAY_MS = 700;

/** Checks the open instruction files, saved or not, whenever they or the project may have changed. */
export class InstructionFiles {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  checked: ReadonlyMap<vscode.TextDocument, CheckedFile> = new Map();
  private readonly isInstructionFile = new WeakMap<vscode.TextDocument, boolean>();
  private readonly checking = throttled(() => this.check(), TYPING_DELAY_MS);
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly projects: Projects,
    drift: DriftMonitor,
  ) {
    const { request } = this.checking;
    const later = throttled(request, FILE_DELAY_MS);
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.checking,
      later,
      vscode.workspace.onDidOpenTextDocument(({ uri }) => uri.scheme === 'file' && request()),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => this.isInstructionFile.get(document) && request(),
      ),
      vscode.window.tabGroups.onDidChangeTabs(request),
      watch('**/*', ({ path }) => this.checked.size > 0 && !path.includes('/.git/') && later.request()),
      // Also at the start, on trusting the folder, and after a pull or a branch switch.
      drift.onDidCheck(request),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async check(): Promise<void> {
    const checked = new Map<vscode.TextDocument, CheckedFile>();
    for (const document of vscode.workspace.textDocuments.filter(hasTab)) {
      // In Restricted Mode, no file has a project.
      const holder = await this.projects.ofFile(document.uri);
      if (!holder) continue;
      const { project, path } = holder;
      if (!this.isInstructionFile.has(document))
        this.isInstructionFile.set(document, await project.session.isInstructionFile(path));
      if (!this.isInstructionFile.get(document)) continue;
      const { version } = document;
      const findings = await project.session.lintText(path, document.getText()).catch(log);
      // More was typed meanwhile, so these places are wrong, and another check is due.
      if (document.version !== version) return;
      if (findings) checked.set(document, { project, findings });
    }
    if (checked.size + this.checked.size === 0) return;
    this.checked = checked;
    this.changed.fire();
  }
}

/** A document outlives its editor, and other extensions open documents that nobody sees. */
function hasTab({ uri }: vscode.TextDocument): boolean {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(
      ({ input }) =>
        (input instanceof vscode.TabInputText && String(input.uri) === String(uri)) ||
        (input instanceof vscode.TabInputTextDiff && String(input.modified) === String(uri)),
    );
}
