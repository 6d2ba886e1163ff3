import { posix } from 'node:path';
import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { formatNumber } from '../../core/text';
import type { AnchorLocation } from '../../engine/reading/anchor-locations';
import type { FileMemories } from '../code/file-memories';
import { inert } from '../ui/inert';
import { type MemoryNode, memoryItem, memoryNode, withTooltip } from './memory-item';

type Node = MemoryNode & { location: AnchorLocation };

/** The memories about the file in the active editor. */
export function registerFileTree(files: FileMemories): vscode.Disposable {
  const changed = new vscode.EventEmitter<undefined>();
  let file = vscode.window.activeTextEditor?.document.uri;
  const view: vscode.TreeView<Node> = vscode.window.createTreeView<Node>('mooring.activeFile', {
    canSelectMany: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      async getChildren(parent) {
        if (parent) return [];
        const asked = file;
        const found = asked && (await files.of(asked));
        const locations = uniqueBy(found?.locations ?? [], ({ row }) => row.id);
        const unlisted = (found?.total ?? 0) - locations.length;
        if (asked === file) {
          view.description = found && inert(posix.basename(asked.path));
          view.message = unlisted > 0 ? `${formatNumber(unlisted)} older ones are left out.` : undefined;
          void vscode.commands.executeCommand('setContext', 'mooring.hasActiveFile', found !== undefined);
        }
        return found
          ? locations.map((location) => ({ ...memoryNode(found.project, location.row), location }))
          : [];
      },
      getTreeItem: (node) => ({ ...memoryItem(node, whereabouts(node.location)), id: node.id }),
      resolveTreeItem: withTooltip,
    },
  });
  return vscode.Disposable.from(
    view,
    changed,
    files.onDidChange(() => changed.fire(undefined)),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      // Opening a memory from this list must not empty it.
      if (editor?.document.uri.scheme !== 'file' && vscode.window.tabGroups.activeTabGroup.activeTab) return;
      file = editor?.document.uri;
      changed.fire(undefined);
    }),
  );
}

function whereabouts({ type, place, lines }: AnchorLocation): string | undefined {
  if (type === 'glob') return place;
  return lines && `line ${lines.start}`;
}
