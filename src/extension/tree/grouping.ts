import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import type { Grouping } from '../../engine/reading/named-groups';

export type TreeGrouping = 'kind' | Grouping;

/** `rest` names the group of the memories that fit no other. */
export const GROUPINGS = {
  kind: { label: 'Kind', icon: 'symbol-enum', detail: 'Decisions, conventions, lessons and so on', rest: '' },
  topic: { label: 'Topic', icon: 'tag', detail: 'What they are about', rest: 'Other' },
  folder: { label: 'Folder', icon: 'folder', detail: 'Where their code is', rest: 'Whole project' },
  file: {
    label: 'Source file',
    icon: 'file',
    detail: 'Where they were imported from',
    rest: 'Not from a file',
  },
} as const satisfies Record<TreeGrouping, object>;

export function isGrouping(value: unknown): value is TreeGrouping {
  return typeof value === 'string' && Object.hasOwn(GROUPINGS, value);
}

/** The grouping that a command was given, or else the one that the user picks. */
export async function chooseGrouping(
  given: unknown,
  current: TreeGrouping,
): Promise<TreeGrouping | undefined> {
  if (isGrouping(given)) return given;
  const names = Object.keys(GROUPINGS) as TreeGrouping[];
  // A view's button passes its selected row.
  if (typeof given === 'string') throw new MooringError('invalid', `Group by one of: ${names.join(', ')}.`);
  const items = names.map((grouping) => {
    const { label, icon, detail } = GROUPINGS[grouping];
    return {
      grouping,
      label: `$(${icon}) ${label}`,
      description: grouping === current ? `${detail} (current)` : detail,
    };
  });
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Group memories by' }))?.grouping;
}
