import * as vscode from 'vscode';
import type { Subject } from '../../protocol/messages';
import type { DriftMonitor } from '../code/drift-monitor';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import { keysOfPurged } from '../upkeep/purged-keys';
import type { Upkeep } from '../upkeep/upkeep';
import type { Panel, PanelHost, PanelSetting, Saved } from './panel';

/**
 * Every panel, named as its folder in webview/. Each also needs `onWebviewPanel:mooring.NAME` among the
 * manifest's activation events. None of their code runs before one is shown.
 */
const HOSTS = {
  memory: async (): Promise<PanelHost> => (await import('./memory-page')).MEMORY_PAGE_HOST,
  board: async (): Promise<PanelHost> => (await import('./board')).BOARD_HOST,
  brief: async (): Promise<PanelHost> => (await import('./brief')).BRIEF_HOST,
  triage: async (): Promise<PanelHost> => (await import('./triage')).TRIAGE_HOST,
  merge: async (): Promise<PanelHost> => (await import('./merge')).MERGE_HOST,
  timeline: async (): Promise<PanelHost> => (await import('./timeline')).TIMELINE_HOST,
};

export type PanelName = keyof typeof HOSTS;

/** Opens the panels, of which a window has at most one each, and brings them back after a reload. */
export class Panels {
  private readonly loaded = new Map<PanelName, Promise<Panel>>();
  private readonly setting: PanelSetting;
  private readonly subscriptions: vscode.Disposable[];

  constructor(projects: Projects, drift: DriftMonitor, upkeep: Upkeep, context: vscode.ExtensionContext) {
    this.setting = {
      projects,
      drift,
      upkeep,
      extensionUri: context.extensionUri,
      state: context.workspaceState,
    };
    this.subscriptions = (Object.keys(HOSTS) as PanelName[]).map((name) =>
      vscode.window.registerWebviewPanelSerializer(`mooring.${name}`, {
        deserializeWebviewPanel: async (view) => (await this.load(name)).restore(view),
      }),
    );
    const dropDrafts = (): void => void this.dropPurgedDrafts().catch(log);
    this.subscriptions.push(projects.onDidChange(dropDrafts));
    dropDrafts();
  }

  async show(name: PanelName, subject: Subject): Promise<void> {
    (await this.load(name)).show(subject);
  }

  /** Leaves the tabs open, for the next window to restore. */
  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
    for (const loading of this.loaded.values()) void loading.then((panel) => panel.release());
  }

  /** Also those of closed panels, and of memories that were purged while this window was closed. */
  private async dropPurgedDrafts(): Promise<void> {
    const { projects, state } = this.setting;
    for (const name of Object.keys(HOSTS) as PanelName[]) {
      const keys = await keysOfPurged(projects, Object.keys(state.get<Saved>(`panel ${name}`)?.kept ?? {}));
      if (keys.length > 0) (await this.load(name)).forget(keys);
    }
  }

  private load(name: PanelName): Promise<Panel> {
    const loading =
      this.loaded.get(name) ??
      Promise.all([import('./panel'), HOSTS[name]()]).then(
        ([{ Panel }, host]) => new Panel(name, host, this.setting),
      );
    this.loaded.set(name, loading);
    return loading;
  }
}
