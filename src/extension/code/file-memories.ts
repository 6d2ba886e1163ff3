import * as vscode from 'vscode';
import type { AnchorLocation, AnchorLocations } from '../../engine/reading/anchor-locations';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import type { DriftMonitor } from './drift-monitor';
import { UnsavedEdits } from './unsaved-edits';

export interface FileAnchors extends AnchorLocations {
  project: Project;
}

/** The memories about each open file, asked for once by all that shows them. */
export class FileMemories {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly answers = new Map<string, Promise<FileAnchors | undefined>>();
  private readonly edits = new UnsavedEdits();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly projects: Projects,
    drift: DriftMonitor,
  ) {
    const forget = ({ uri }: vscode.TextDocument): boolean => this.answers.delete(uri.toString());
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.edits,
      drift.onDidCheck(() => {
        this.answers.clear();
        this.changed.fire();
      }),
      vscode.workspace.onDidSaveTextDocument(forget),
      vscode.workspace.onDidCloseTextDocument(forget),
    );
  }

  /** Undefined for a file outside every project. */
  of(file: vscode.Uri): Promise<FileAnchors | undefined> {
    const answer = this.answers.get(file.toString()) ?? this.ask(file);
    this.answers.set(file.toString(), answer);
    return answer;
  }

  /** A location's lines in the editor, which may be ahead of the file. The first line stands for the whole file. */
  rangeIn(document: vscode.TextDocument, { lines }: AnchorLocation): vscode.Range {
    const [start = 0, end = 0] = lines
      ? [lines.start, lines.end].map((line) => this.edits.follow(document, line - 1))
      : [];
    return document.validateRange(new vscode.Range(start, 0, end, Number.MAX_SAFE_INTEGER));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async ask(file: vscode.Uri): Promise<FileAnchors | undefined> {
    const holder = await this.projects.ofFile(file);
    const locations = await holder?.project.session.anchorsInFile(holder.path).catch(log);
    return holder && locations ? { ...locations, project: holder.project } : undefined;
  }
}
