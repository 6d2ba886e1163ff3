import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { formatAge, formatMinute } from '../../core/dates';
import { MooringError } from '../../core/errors';
import type { Scope } from '../../core/memory/memory';
import { countMemories, formatNumber } from '../../core/text';
import type { Session } from '../../engine/engine';
import type { Backup } from '../../engine/health/backups';
import { registerCommand } from '../commands/command';
import type { Projects } from '../projects';
import { confirmed } from '../ui/confirm';
import { inert } from '../ui/inert';
import { showInfo, showWarning } from '../ui/notify';

interface OpenStore {
  session: Session;
  scope: Scope;
  /** As it reads within a sentence. */
  name: string;
}

interface Item extends vscode.QuickPickItem {
  choice?: { store: OpenStore; backup: Backup };
}

const REASONS: Record<Backup['reason'], string> = {
  daily: 'daily',
  manual: 'made by you',
  'before-restore': 'before a restore',
  'before-repair': 'before a repair',
  'before-move': 'before a split or a join',
  rescued: 'rescued entries',
};

export function registerBackups(projects: Projects): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('backUp', async () => backUp(await storesOf(projects))),
    registerCommand('restoreBackup', async () => chooseAndRestore(await storesOf(projects))),
  );
}

/** Worktrees have one store between them. */
async function storesOf(projects: Projects): Promise<OpenStore[]> {
  const all = await projects.all();
  const found = await Promise.all(
    all.map(async ({ session, label }) => {
      const { project } = await session.health();
      return project
        ? [{ session, scope: 'project' as const, name: label, folder: project.storeFolder }]
        : [];
    }),
  );
  return [
    ...uniqueBy(found.flat(), ({ folder }) => folder),
    { session: all[0].session, scope: 'user', name: 'user-wide memory' },
  ];
}

async function backUp(stores: readonly OpenStore[]): Promise<void> {
  const saved: string[] = [];
  for (const { session, scope, name } of stores) {
    try {
      await session.backUp(scope);
      saved.push(name);
    } catch (error) {
      const isEmpty = error instanceof MooringError && error.code === 'refused';
      if (!isEmpty) throw error;
    }
  }
  showInfo(
    saved.length > 0
      ? `Backed up ${new Intl.ListFormat('en').format(saved)}.`
      : 'Nothing is saved yet, so there is nothing to back up.',
  );
}

async function chooseAndRestore(stores: readonly OpenStore[]): Promise<void> {
  const items = (await Promise.all(stores.map(itemsOf))).flat();
  if (items.length === 0)
    return showInfo('There are no backups yet.', { 'Back Up Now': () => backUp(stores) });
  const picked = await vscode.window.showQuickPick(items, {
    placeHolder: 'Which backup to restore?',
    matchOnDescription: true,
  });
  if (!picked?.choice) return;
  const { store, backup } = picked.choice;
  const isAgreed = await confirmed(`Put ${store.name} back to ${formatMinute(backup.at)}?`, 'Restore', [
    'All that was saved or changed since then is taken out, for every window and agent on this machine.',
    'The present state is backed up first, so you can return to it. What was purged stays purged.',
  ]);
  if (isAgreed) await restore(store, backup.name);
}

async function itemsOf(store: OpenStore): Promise<Item[]> {
  const items = (await store.session.backups(store.scope)).map((backup) => ({
    label: formatMinute(backup.at),
    description: [
      formatAge(backup.at, new Date()),
      REASONS[backup.reason],
      `${formatNumber(Math.ceil(backup.bytes / 1024))} KB`,
    ].join(' · '),
    choice: { store, backup },
  }));
  const heading = { label: inert(store.name), kind: vscode.QuickPickItemKind.Separator };
  return items.length > 0 ? [heading, ...items] : [];
}

async function restore(store: OpenStore, backup: string): Promise<void> {
  const { memories, replaced, notices } = await store.session.restoreBackup({ backup, scope: store.scope });
  for (const notice of notices) showWarning(notice);
  showInfo(
    `Restored ${store.name}, which now has ${countMemories(memories)}.`,
    replaced ? { Undo: () => restore(store, replaced) } : {},
  );
}
