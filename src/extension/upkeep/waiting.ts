import * as vscode from 'vscode';
import type { Scope } from '../../core/memory/memory';
import { PRESSING_TYPES } from '../../core/upkeep/review';
import type { DriftMonitor } from '../code/drift-monitor';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import { throttled } from '../ui/throttle';

const COUNT_DELAY_MS = 500;

/** Counts the pressing items of the review queue, for the view's badge and the status bar. */
export class Waiting {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  total = 0;
  private byRoot = new Map<Project['root'], number>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly projects: Projects,
    drift: DriftMonitor,
  ) {
    const counting = throttled(() => this.count(), COUNT_DELAY_MS);
    this.subscriptions = vscode.Disposable.from(
      counting,
      this.changed,
      projects.onDidChange(counting.request),
      drift.onDidChange(counting.request),
    );
    counting.request();
  }

  /** Without the user-wide items, which every project shows. */
  totalIn({ root }: Project): number {
    return this.byRoot.get(root) ?? 0;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async count(): Promise<void> {
    const projects = await this.projects.all();
    const byRoot: typeof this.byRoot = new Map();
    for (const project of projects) byRoot.set(project.root, await pressingIn(project, 'project'));
    const total = sum(byRoot.values()) + (await pressingIn(projects[0], 'user'));
    this.byRoot = byRoot;
    if (total === this.total) return;
    this.total = total;
    this.changed.fire();
  }
}

/** The status bar reports a store that cannot be read. */
async function pressingIn({ session }: Project, scope: Scope): Promise<number> {
  const counts = await session.reviewCounts({ types: PRESSING_TYPES, scope }).catch(log);
  return sum(Object.values(counts ?? {}));
}

function sum(numbers: Iterable<number>): number {
  return [...numbers].reduce((total, number) => total + number, 0);
}
