import * as vscode from 'vscode';
import { isCardKind } from '../../core/board/cards';
import type { MemoryRow } from '../../engine/reading/rows';
import { argumentFor, type MemoryArgument } from '../commands/command';
import type { Project } from '../project';
import { inert } from '../ui/inert';
import { captionOf, iconOf, isInForce, marksOf } from '../ui/marks';
import { tooltipOf } from '../ui/tooltip';

/** A row in either tree. Menus pass it to commands as it is. */
export interface MemoryNode extends MemoryArgument {
  type: 'memory';
  project: Project;
  row: MemoryRow;
}

export function memoryNode(project: Project, row: MemoryRow): MemoryNode {
  return { type: 'memory', ...argumentFor({ project, id: row.id }), project, row };
}

export function memoryItem(node: MemoryNode, whereabouts?: string): vscode.TreeItem {
  const { row } = node;
  const marks = marksOf(row);
  const { id, color } = iconOf(row);
  return {
    label: inert(captionOf(row)),
    description: inert([whereabouts, ...marks].filter(Boolean).join(' · ')),
    iconPath: new vscode.ThemeIcon(id, color ? new vscode.ThemeColor(color) : undefined),
    resourceUri: decoratedUri(row),
    contextValue: abilitiesOf(row).join(' '),
    accessibilityInformation: { label: [captionOf(row), row.kind, ...marks].join(', ') },
    command: { command: 'mooring.open', title: 'Open Memory', arguments: [argumentFor(node)] },
  };
}

/** Tooltips are fetched when the pointer rests, which keeps rows small. */
export async function withTooltip(
  item: vscode.TreeItem,
  { project, id }: MemoryNode,
): Promise<vscode.TreeItem> {
  return { ...item, tooltip: tooltipOf(await project.session.show(id)) };
}

const MARK_SCHEME = 'mooring-mark';

/** A long label pushes its description out of sight, while a badge stays at the row's end. */
const BADGES: Record<string, vscode.FileDecoration> = {
  outdated: { badge: '!', tooltip: 'Outdated', color: new vscode.ThemeColor('list.warningForeground') },
  unreviewed: { badge: '•', tooltip: 'Not reviewed by a person' },
  repository: { badge: 'R', tooltip: 'From the repository, and not approved by you' },
  shared: { badge: 'S', tooltip: 'Shared with the team' },
};

export function registerBadges(): vscode.Disposable {
  return vscode.window.registerFileDecorationProvider({
    provideFileDecoration: ({ scheme, authority }) =>
      scheme === MARK_SCHEME ? BADGES[authority] : undefined,
  });
}

function decoratedUri(row: MemoryRow): vscode.Uri | undefined {
  const abilities = abilitiesOf(row);
  const mark =
    (abilities.includes('outdated') && 'outdated') ||
    (row.sharing === 'from the repository' && 'repository') ||
    (abilities.includes('approve') && 'unreviewed') ||
    (row.sharing && 'shared');
  return mark ? vscode.Uri.from({ scheme: MARK_SCHEME, authority: mark, path: '/mark' }) : undefined;
}

/** The commands that apply, which the `when` clauses of the menus look for. */
function abilitiesOf(row: MemoryRow): string[] {
  const isProposed = row.status === 'proposed';
  if (isProposed) return ['memory', 'approve', 'reject'];
  if (!isInForce(row)) return ['memory', 'restore'];
  return [
    'memory',
    'archive',
    'confirm',
    isCardKind(row.kind) && 'board',
    row.pinned ? 'unpin' : 'pin',
    row.scope === 'project' && (row.sharing ? 'unshare' : 'share'),
    row.standing === 'outdated' && 'outdated',
    row.canCompare && 'compare',
    (row.hasPending || row.review === 'unreviewed') && 'approve',
    row.hasPending && 'reject',
  ].filter((ability) => ability !== false);
}
