import type * as vscode from 'vscode';
import { groupBy } from '../../core/collections';
import { formatMinute } from '../../core/dates';
import { describeActor } from '../../core/memory/actors';
import { countMemories } from '../../core/text';
import { registerMemoryCommand } from '../commands/command';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { confirmed, listed } from '../ui/confirm';
import { showInfo, showWarning } from '../ui/notify';

/** The last action may be an agent's that the user has never seen, so it is shown first. */
export async function undoLast({ session }: Project): Promise<void> {
  const { activities, effects, kept } = await session.undo({ preview: true });
  const [last] = activities;
  if (!last) return showInfo('There is nothing to undo.');
  const isAgreed = await confirmed('Undo the last action?', 'Undo', [
    `${formatMinute(last.at)}: ${describeActor(last.actor)} ${last.summary}.`,
    listed(
      'Afterwards:',
      effects.map(({ headline, effect }) => ({ headline: `${headline} (${effect})` })),
    ),
    listed('Changed since, and left alone:', kept),
  ]);
  if (!isAgreed) return;
  const { entryIds } = await session.undo({ entryIds: [last.id] });
  if (entryIds.length > 0) showInfo('Undone.', { Redo: () => session.undo({ entryIds }) });
  else showWarning('Nothing was undone, because the memory has changed since. Undo the later change first.');
}

export function registerPurge(projects: Projects): vscode.Disposable {
  const question = { placeholder: 'Which memory to erase for good?' };
  return registerMemoryCommand(projects, 'purge', question, async (memories) => {
    for (const [project, group] of groupBy(memories, (memory) => memory.project)) {
      await purge(
        project,
        group.map(({ id }) => id),
      );
    }
  });
}

async function purge({ session }: Project, ids: string[]): Promise<void> {
  const { erased, alsoIn } = await session.purge({ ids, preview: true });
  const isAgreed = await confirmed(`Erase ${countMemories(erased.length)} for good?`, 'Purge', [
    listed('Erased with every earlier version, from the journal, snapshot, vectors and backups:', erased),
    listed('These hold or once held the same text, and stay:', alsoIn),
    'This cannot be undone. To stop agents from recalling a memory, archiving it is enough.',
  ]);
  if (isAgreed) showInfo(`Erased ${countMemories((await session.purge({ ids })).erased.length)}.`);
}
