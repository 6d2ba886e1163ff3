import * as vscode from 'vscode';
import { MooringError, messageOf } from '../../core/errors';
import { redactSecrets } from '../../core/secrets/redact';
import type { Dispatch } from '../../protocol/dispatch';
import {
  FROM_PANEL,
  type FromPanel,
  type Progress,
  type RequestMessage,
  type Subject,
  type ToPanel,
} from '../../protocol/messages';
import type { DriftMonitor } from '../code/drift-monitor';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { log } from '../ui/notify';
import { throttled } from '../ui/throttle';
import type { Upkeep } from '../upkeep/upkeep';
import { panelHtml } from './html';

/** What a handler gets besides its input. */
export interface PanelContext {
  /** The one that the panel showed when it asked. */
  project: Project;
  projects: Projects;
  upkeep: Upkeep;
  /** Where the panel is. */
  column: vscode.ViewColumn | undefined;
  report(progress: Progress): void;
}

/** The extension's side of one kind of panel. */
export interface PanelHost {
  title: string;
  /** It opens beside the code that is being read, instead of over it. */
  opensBeside?: boolean;
  /** Calls `refresh` when more has changed than memory and its code. */
  watch?(refresh: () => void): vscode.Disposable;
  dispatch: Dispatch<PanelContext>;
}

export interface PanelSetting {
  projects: Projects;
  drift: DriftMonitor;
  upkeep: Upkeep;
  extensionUri: vscode.Uri;
  state: vscode.Memento;
}

/** A webview's own state ends with its tab. This lasts, so that closing a tab costs no draft. */
export interface Saved {
  subject: Subject;
  kept: Record<string, unknown>;
}

const REFRESH_DELAY_MS = 100;

/** What a panel keeps goes to disk, and may be anything that the user has typed or pasted. */
function withoutSecrets(value: unknown): unknown {
  const json = JSON.stringify(value, (_, part) =>
    typeof part === 'string' ? redactSecrets(part).text : part,
  );
  return json === undefined ? undefined : JSON.parse(json);
}

/** Owns one panel's life: its tab, its messages, what it keeps, and when it refreshes. */
export class Panel {
  private view: vscode.WebviewPanel | undefined;
  private subscriptions: vscode.Disposable | undefined;
  private saved: Saved;

  constructor(
    private readonly name: string,
    private readonly host: PanelHost,
    private readonly setting: PanelSetting,
  ) {
    this.saved = setting.state.get(`panel ${name}`, { subject: {}, kept: {} });
  }

  show(subject: Subject): void {
    this.save({ subject });
    if (this.view) {
      this.post({ type: 'show', subject });
      this.view.reveal();
      return;
    }
    const isBeside = this.host.opensBeside && vscode.window.activeTextEditor;
    const column = isBeside ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    // Retained, a hidden panel keeps its scroll position, its focus and the undo history of its fields.
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    this.attach(vscode.window.createWebviewPanel(`mooring.${this.name}`, this.host.title, column, options));
  }

  /** VS Code restores a background tab only when it is looked at, by when another may have been opened. */
  restore(view: vscode.WebviewPanel): void {
    const other = this.view;
    this.release();
    other?.dispose();
    this.attach(view);
  }

  forget(keys: string[]): void {
    this.save({
      kept: Object.fromEntries(Object.entries(this.saved.kept).filter(([key]) => !keys.includes(key))),
    });
    this.post({ type: 'forget', keys });
  }

  /** Lets go of the tab without closing it. */
  release(): void {
    this.subscriptions?.dispose();
    this.view = undefined;
  }

  private attach(view: vscode.WebviewPanel): void {
    const { projects, drift, extensionUri } = this.setting;
    const assets = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
    const refresh = throttled(() => view.visible && this.post({ type: 'changed' }), REFRESH_DELAY_MS);
    let wasVisible = view.visible;
    this.view = view;
    this.subscriptions = vscode.Disposable.from(
      refresh,
      projects.onDidChange(refresh.request),
      drift.onDidCheck(refresh.request),
      ...(this.host.watch ? [this.host.watch(refresh.request)] : []),
      view.onDidChangeViewState(() => {
        if (view.visible && !wasVisible) refresh.request();
        wasVisible = view.visible;
      }),
      view.onDidDispose(() => this.release()),
      view.webview.onDidReceiveMessage((data) => {
        const message = FROM_PANEL.safeParse(data);
        if (message.success) this.receive(message.data, view);
        else log(`The ${this.name} panel sent a message that was not understood.`);
      }),
    );
    view.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    view.webview.html = panelHtml(view.webview, assets, this.name);
  }

  private receive(message: FromPanel, view: vscode.WebviewPanel): void {
    switch (message.type) {
      case 'ready':
        this.post({ type: 'start', ...this.saved });
        break;
      case 'title':
        view.title = inert(message.title);
        break;
      case 'keep':
        this.save({ kept: { ...this.saved.kept, [message.key]: withoutSecrets(message.value) } });
        break;
      case 'request':
        void this.answer(message, view.viewColumn);
        break;
      default:
        message satisfies never;
    }
  }

  private async answer(
    { id, root, name, input }: RequestMessage,
    column: PanelContext['column'],
  ): Promise<void> {
    const { projects, upkeep } = this.setting;
    try {
      const project = (await projects.all()).find((open) => root === undefined || open.root === root);
      if (!project)
        throw new MooringError('not-found', `${root} is not open. Add it to the workspace again.`);
      const report = (progress: Progress): void => this.post({ type: 'progress', id, progress });
      const value = await this.host.dispatch(name, input, { project, projects, upkeep, column, report });
      this.post({ type: 'reply', id, value });
    } catch (error) {
      if (!(error instanceof MooringError)) log(error);
      this.post({ type: 'failure', id, message: messageOf(error) });
    }
  }

  private save(changes: Partial<Saved>): void {
    this.saved = { ...this.saved, ...changes };
    this.setting.state.update(`panel ${this.name}`, this.saved).then(undefined, log);
  }

  private post(message: ToPanel): void {
    void this.view?.webview.postMessage(message);
  }
}
