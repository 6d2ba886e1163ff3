import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { groupBy } from '../core/collections';
import { messageOf, unlessNotFound } from '../core/errors';
import { normaliseId } from '../core/memory/ids';
import { EngineClient } from './engine/client';
import { type Folder, Project } from './project';
import type { TeamAddresses } from './team/addresses';
import { log, showError } from './ui/notify';
import { throttled } from './ui/throttle';

/** A memory, and the project whose engine serves it. */
export interface MemoryRef {
  project: Project;
  id: string;
}

interface Opened {
  projects: [Project, ...Project[]];
  failures: string[];
}

const CHANGE_DELAY_MS = 80;
/** A worker that crashes again this soon is restarted only when someone needs it. */
const CRASH_LOOP_MS = 10_000;

/** The projects of this window. Folders of one working tree are one project. */
export class Projects {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when any process has changed memory, and when the projects themselves have changed. */
  readonly onDidChange = this.changed.event;
  private readonly reopened = new vscode.EventEmitter<void>();
  /** Fires only when the projects themselves have changed. */
  readonly onDidReopen = this.reopened.event;
  /** For a change that no store announces, such as a hand edit of a shared file. */
  readonly announceChange: () => void;
  private readonly client: EngineClient;
  private readonly subscriptions: vscode.Disposable;
  private opening: Promise<Opened> | undefined;
  private lastCrash = 0;

  constructor(assetsDir: string, addresses: TeamAddresses) {
    const announce = throttled(() => this.changed.fire(), CHANGE_DELAY_MS);
    this.announceChange = announce.request;
    this.client = new EngineClient(assetsDir, {
      onChange: announce.request,
      onCrash: (cause) => this.recover(cause),
      teamAddressOf: (storeFolder) => addresses.of(storeFolder),
    });
    this.subscriptions = vscode.Disposable.from(
      announce,
      this.changed,
      this.reopened,
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.reopen()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.reopen()),
    );
  }

  /** Never empty: a window without a project gets one without a root. The first speaks for user-wide memories. */
  async all(): Promise<[Project, ...Project[]]> {
    return (await this.opened()).projects;
  }

  /** Why some folders have no project, each with its next step. */
  async failures(): Promise<string[]> {
    return (await this.opened()).failures;
  }

  /** The innermost project that holds this file. */
  async ofFile(file: vscode.Uri | undefined): Promise<{ project: Project; path: string } | undefined> {
    const holders = (await this.all()).flatMap((project) => {
      const path = file && project.pathOf(file);
      return path === undefined ? [] : [{ project, path }];
    });
    return holders.sort((left, right) => left.path.length - right.path.length)[0];
  }

  /** The only project, or else that of the active editor. */
  async current(): Promise<Project | undefined> {
    const projects = await this.all();
    if (projects.length === 1) return projects[0];
    return (await this.ofFile(vscode.window.activeTextEditor?.document.uri))?.project;
  }

  /** Finds a memory in whichever project has it, trying the one at `root` or else the current one first. */
  async locate(id: string, root?: string): Promise<MemoryRef> {
    const projects = await this.all();
    const likeliest = projects.find((project) => root && project.root === root) ?? (await this.current());
    let absence: unknown;
    for (const project of new Set([likeliest ?? projects[0], ...projects])) {
      try {
        await project.session.summary(id);
        return { project, id: normaliseId(id) };
      } catch (error) {
        unlessNotFound(error);
        absence = error;
      }
    }
    throw absence;
  }

  /** Looks at the workspace folders anew, which also retries those that failed. */
  reopen(): void {
    this.opening = this.open(this.opening);
    void this.opening.then(() => {
      this.reopened.fire();
      this.changed.fire();
    });
  }

  close(): Promise<void> {
    this.subscriptions.dispose();
    return this.client.close();
  }

  private opened(): Promise<Opened> {
    this.opening ??= this.open();
    return this.opening;
  }

  private async open(earlier?: Promise<Opened>): Promise<Opened> {
    await earlier;
    // Recognising a project runs git in it, which a folder's own configuration can subvert.
    const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
    const found: (Folder & { root: string })[] = [];
    const failures: string[] = [];
    for (const { uri, name } of folders.filter((folder) => folder.uri.scheme === 'file')) {
      try {
        const root = await this.client.use((api) => api.openProject(uri.fsPath));
        found.push({ root, uri, realPath: await realpath(uri.fsPath) });
      } catch (error) {
        failures.push(`The memories of ${name} cannot be opened. ${messageOf(error)}`);
      }
    }
    const byRoot = groupBy(found, ({ root }) => root);
    const [first = new Project(this.client, 'All projects'), ...others] = [...byRoot].map(
      ([root, members]) => {
        const name = basename(root);
        const isTaken = [...byRoot.keys()].some((other) => other !== root && basename(other) === name);
        return new Project(this.client, isTaken ? root : name, root, members);
      },
    );
    const projects: Opened['projects'] = [first, ...others];
    if (earlier) {
      await this.client.use((api) => api.closeAllBut(projects.map(({ root }) => root))).catch(log);
    }
    return { projects, failures };
  }

  private recover(cause: unknown): void {
    log(cause);
    const isLooping = Date.now() - this.lastCrash < CRASH_LOOP_MS;
    this.lastCrash = Date.now();
    if (isLooping) return;
    showError(`Mooring's engine stopped (${messageOf(cause)}) and restarts. Saved memories are safe.`);
    this.reopen();
  }
}
