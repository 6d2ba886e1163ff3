import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import type { Kind, Scope } from '../../core/memory/memory';
import { formatNumber } from '../../core/text';
import type { TreeGroup } from '../../engine/reading/groups';
import type { Grouping, NamedGroup } from '../../engine/reading/named-groups';
import { KIND_LOOKS } from '../../protocol/kinds';
import type { DriftMonitor } from '../code/drift-monitor';
import { registerCommand } from '../commands/command';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import type { Waiting } from '../upkeep/waiting';
import { chooseGrouping, GROUPINGS, isGrouping, type TreeGrouping } from './grouping';
import { type MemoryNode, memoryItem, memoryNode, registerBadges, withTooltip } from './memory-item';

interface StoreNode {
  type: 'store';
  key: string;
  label: string;
  scope: Scope;
  groups: GroupNode[];
}

type StandardGroup = TreeGroup | 'drifted';
type Look = Pick<vscode.TreeItem, 'label' | 'description' | 'iconPath' | 'tooltip'> & { isFolded: boolean };

interface GroupNode {
  type: 'group';
  key: string;
  project: Project;
  scope: Scope;
  group: StandardGroup | string[];
  look: Look;
}

interface MoreNode {
  type: 'more';
  key: string;
  parent: GroupNode;
  remaining: number;
}

type Node = StoreNode | GroupNode | MoreNode | (MemoryNode & { key: string });

const PAGE = 100;
/** A longer group starts folded, so that it does not push the others out of sight. */
const MOST_UNFOLDED = 20;
const GROUPING_KEY = 'grouping';

const GROUP_LABELS: Record<Exclude<StandardGroup, Kind>, string> = {
  drifted: 'Outdated',
  pinned: 'Pinned',
  proposed: 'Proposed',
  retired: 'Archive',
};

export function registerMemoryTree(
  projects: Projects,
  drift: DriftMonitor,
  waiting: Waiting,
  state: vscode.Memento,
): vscode.Disposable {
  const tree = new MemoryTree(projects, drift);
  const kept = state.get(GROUPING_KEY);
  if (isGrouping(kept)) tree.groupBy(kept);
  return vscode.Disposable.from(
    tree.view,
    registerBadges(),
    projects.onDidChange(() => tree.refresh()),
    drift.onDidChange(() => tree.refresh()),
    waiting.onDidChange(() => tree.showWaiting(waiting.total)),
    registerCommand('showMore', (group) => tree.showMore(group as GroupNode)),
    registerCommand('groupBy', async (given) => {
      const grouping = await chooseGrouping(given, tree.grouping);
      if (!grouping) return;
      tree.groupBy(grouping);
      await state.update(GROUPING_KEY, grouping);
    }),
    registerCommand('refresh', () => projects.reopen()),
  );
}

class MemoryTree implements vscode.TreeDataProvider<Node> {
  private readonly changed = new vscode.EventEmitter<Node | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly view = vscode.window.createTreeView('mooring.memories', {
    treeDataProvider: this,
    canSelectMany: true,
    showCollapseAll: true,
  });
  private readonly limits = new Map<string, number>();
  private readonly embedding = new Set<Project>();
  grouping: TreeGrouping = 'kind';

  constructor(
    private readonly projects: Projects,
    private readonly drift: DriftMonitor,
  ) {}

  refresh(): void {
    this.changed.fire(undefined);
  }

  groupBy(grouping: TreeGrouping): void {
    this.grouping = grouping;
    this.refresh();
  }

  showWaiting(total: number): void {
    this.view.badge =
      total > 0 ? { value: total, tooltip: `${formatNumber(total)} to review in Triage` } : undefined;
  }

  showMore({ key }: GroupNode): void {
    this.limits.set(key, (this.limits.get(key) ?? PAGE) + PAGE);
    this.refresh();
  }

  async getChildren(node?: Node): Promise<Node[]> {
    try {
      if (!node) return await this.roots();
      if (node.type === 'store') return node.groups;
      return node.type === 'group' ? await this.memoriesOn(node) : [];
    } catch (error) {
      this.view.message = inert(messageOf(error));
      return [];
    }
  }

  getTreeItem(node: Node): vscode.TreeItem {
    return { ...this.describe(node), id: node.key };
  }

  async resolveTreeItem(item: vscode.TreeItem, node: Node): Promise<vscode.TreeItem> {
    return node.type === 'memory' ? withTooltip(item, node) : item;
  }

  private describe(node: Node): vscode.TreeItem {
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    switch (node.type) {
      case 'memory':
        return memoryItem(node);
      case 'store':
        return {
          label: inert(node.label),
          description: node.groups.length > 0 ? undefined : 'no memories yet',
          iconPath: new vscode.ThemeIcon(node.scope === 'user' ? 'account' : 'repo'),
          collapsibleState: Expanded,
        };
      case 'group': {
        const { isFolded, ...look } = node.look;
        return { ...look, collapsibleState: isFolded ? Collapsed : Expanded };
      }
      case 'more':
        return {
          label: 'Show more',
          description: `${formatNumber(node.remaining)} older`,
          iconPath: new vscode.ThemeIcon('ellipsis'),
          command: { command: 'mooring.showMore', title: 'Show More', arguments: [node.parent] },
        };
    }
  }

  private async roots(): Promise<Node[]> {
    const all = await this.projects.all();
    const rooted = all.filter(({ root }) => root !== undefined);
    const [user, ofProjects] = await Promise.all([
      this.storeOf(all[0], 'user'),
      Promise.all(rooted.map((project) => this.storeOf(project, 'project'))),
    ]);
    const nodes = [
      ...(ofProjects.length > 1 ? ofProjects : ofProjects.flatMap(({ groups }) => groups)),
      ...(user.groups.length > 0 ? [user] : []),
    ];
    const isEmpty = [user, ...ofProjects].every(({ groups }) => groups.length === 0);
    const notes = [...(await this.projects.failures())];
    // An empty tree gives way to the welcome view, which says this itself.
    if (!vscode.workspace.isTrusted && !isEmpty) notes.push('Trust this folder to see its own memories.');
    this.view.message = inert(notes.join('\n')) || undefined;
    return isEmpty ? [] : nodes;
  }

  private async storeOf(project: Project, scope: Scope): Promise<StoreNode> {
    const key = scope === 'user' ? scope : `${project.root}`;
    const drifted = scope === 'project' ? this.drift.totalIn(project) : 0;
    // User-wide memories have no folders or files, and are few.
    const grouping = scope === 'user' ? 'kind' : this.grouping;
    const standard = [{ group: 'drifted' as const, total: drifted }, ...(await project.session.groups(scope))]
      .filter(({ group, total }) => total > 0 && (grouping === 'kind' || group in GROUP_LABELS))
      .sort((left, right) => Number(right.group === 'pinned') - Number(left.group === 'pinned'))
      .map(({ group, total }) => ({ key: `${key}/${group}`, group, look: standardLook(group, total) }));
    const named = (grouping === 'kind' ? [] : await this.namedGroups(project, grouping)).map((group) => ({
      key: `${key}/${grouping}:${group.name ?? ''}`,
      group: group.ids,
      look: namedLook(group, grouping),
    }));
    const groups = [...standard, ...named]
      .sort((left, right) => Number(left.group === 'retired') - Number(right.group === 'retired'))
      .map((entry): GroupNode => ({ type: 'group', project, scope, ...entry }));
    return { type: 'store', key, label: scope === 'user' ? 'All projects' : project.label, scope, groups };
  }

  /** Topics are shown at once, by words if need be, and again when the missing vectors are there. */
  private async namedGroups(project: Project, grouping: Grouping): Promise<NamedGroup[]> {
    const { groups, lacksVectors } = await project.session.groupsBy(grouping);
    if (lacksVectors && !this.embedding.has(project)) {
      this.embedding.add(project);
      project.session.reindex().then(
        () => {
          this.embedding.delete(project);
          this.refresh();
        },
        // The status bar reports a model that has failed.
        () => undefined,
      );
    }
    return groups;
  }

  private async memoriesOn(parent: GroupNode): Promise<Node[]> {
    const { key, project, scope, group } = parent;
    const { rows, total } = await project.session.browse({
      group,
      scope,
      limit: this.limits.get(key) ?? PAGE,
    });
    const nodes: Node[] = rows.map((row) => ({ ...memoryNode(project, row), key: `${key}/${row.id}` }));
    const remaining = total - rows.length;
    return remaining > 0 ? [...nodes, { type: 'more', key: `${key}/more`, parent, remaining }] : nodes;
  }
}

function standardLook(group: StandardGroup, total: number): Look {
  const labels: Partial<Record<string, string>> = GROUP_LABELS;
  return {
    label: labels[group] ?? KIND_LOOKS[group as Kind].plural,
    description: formatNumber(total),
    isFolded: group === 'retired' || total > MOST_UNFOLDED,
  };
}

/** These start folded, since the list of their names is what one came to see. */
function namedLook({ name, ids, emerging }: NamedGroup, grouping: TreeGrouping): Look {
  const { icon, rest } = GROUPINGS[grouping];
  const full = name ?? rest;
  // As in the editor's own lists, a file's folder comes after its name.
  const cut = grouping === 'file' ? full.search(/\/[^/]+$/) : -1;
  const [label, above] = [full.slice(cut + 1), cut > 0 && full.slice(0, cut)];
  return {
    label: inert(label),
    description: inert([formatNumber(ids.length), emerging && 'emerging', above].filter(Boolean).join(' · ')),
    iconPath: new vscode.ThemeIcon(emerging ? 'flame' : icon),
    tooltip: emerging ? `${full}: has grown in the last two weeks` : full,
    isFolded: true,
  };
}
