import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import type { ScopedMemory } from '../../core/memory/memory';
import { countMemories, headline, quote } from '../../core/text';
import type { Revised } from '../../engine/memories/revise';
import type { MemoryRef, Projects } from '../projects';
import { showError, showInfo, showWarning } from '../ui/notify';
import { type MemoryPrompt, registerMemoryCommand } from './command';
import { ensureSaved } from './unsaved';

type Change = (memory: MemoryRef) => Promise<Pick<Revised, 'memory'> & Partial<Revised>>;

interface Changed extends MemoryRef {
  memory: ScopedMemory;
}

const FLASH_MS = 4_000;

const pin: Change = ({ project, id }) => project.session.pin(id, true);
const unpin: Change = ({ project, id }) => project.session.pin(id, false);
const archive: Change = ({ project, id }) => project.session.archive(id);
const restore: Change = ({ project, id }) => project.session.restore(id);
const confirm: Change = ({ project, id }) => project.session.confirm(id);
const approve: Change = async ({ project, id }) => ({ memory: await project.session.approve(id) });
const reject: Change = async ({ project, id }) => ({ memory: await project.session.reject(id) });

/** Restoring would also approve the memory, and give agents a proposal that was held back from them. */
const unarchive: Change = async ({ project: { session }, id }) => {
  const archiving = (await session.inspect(id)).history.findLast(({ after }) => after.status === 'archived');
  const { entryIds } = await session.undo({ entryIds: archiving ? [archiving.entryId] : [] });
  const memory = await session.show(id);
  return entryIds.length > 0
    ? { memory }
    : { memory, outcome: 'unchanged', notices: [`${id} has changed since, and was left alone.`] };
};

/** The commands that change memories in one step. Each takes one memory or many. */
export function registerChanges(projects: Projects): vscode.Disposable {
  const command = (
    name: string,
    group: MemoryPrompt['group'],
    run: (memories: MemoryRef[]) => Promise<void>,
  ): vscode.Disposable =>
    registerMemoryCommand(projects, name, { placeholder: `Which memory to ${name}?`, group }, run);
  return vscode.Disposable.from(
    command('pin', 'recent', (memories) => apply(memories, pin, 'Pinned')),
    command('unpin', 'pinned', (memories) => apply(memories, unpin, 'Unpinned')),
    command('archive', 'recent', (memories) => apply(memories, archive, 'Archived')),
    command('restore', 'retired', (memories) => apply(memories, restore, 'Restored')),
    command('approve', 'waiting', (memories) => apply(memories, approve, 'Approved')),
    command('reject', 'waiting', (memories) => apply(memories, reject, 'Rejected')),
    command('confirm', 'drifted', async (memories) => {
      const files = await Promise.all(memories.map(anchoredFiles));
      if (await ensureSaved(files.flat(), 'Confirm')) await apply(memories, confirm, 'Confirmed');
    }),
  );
}

export async function anchoredFiles({ project, id }: MemoryRef): Promise<vscode.Uri[]> {
  const { checks } = await project.session.show(id);
  return checks.map(({ anchor, now }) => project.uriOf((now ?? anchor).path));
}

/** Stops at the first failure, and still reports what was done before it. */
async function apply(memories: readonly MemoryRef[], change: Change, deed: string): Promise<void> {
  const changed: Changed[] = [];
  const notices: string[] = [];
  try {
    for (const target of uniqueBy(memories, ({ id }) => id)) {
      const result = await change(target);
      if (result.outcome !== 'unchanged') changed.push({ ...target, memory: result.memory });
      notices.push(...(result.notices ?? []));
    }
  } catch (error) {
    showError(error);
  }
  if (notices.length > 0) showWarning([...new Set(notices)].join(' '));
  report(changed, deed);
}

/** What leaves the tree gets a notification with Undo. The rest can be seen to have happened. */
function report(changed: readonly Changed[], deed: string): void {
  const [first] = changed;
  if (!first) return;
  const archived = changed.filter(({ memory }) => memory.status === 'archived');
  const isArchiving = archived.length > 0 && ['Archived', 'Rejected'].includes(deed);
  if (isArchiving) {
    const what = changed.length === 1 ? quote(headline(first.memory)) : countMemories(changed.length);
    showInfo(`${deed} ${what}.`, { Undo: () => apply(archived, unarchive, 'Restored') });
  } else {
    vscode.window.setStatusBarMessage(`$(check) ${deed} ${countMemories(changed.length)}`, FLASH_MS);
  }
}
