import { MooringError } from '../../core/errors';
import { updateOf } from '../../core/journal/entry';
import type { ScopedMemory } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { SHARED_FOLDER, sharedFieldsOf } from '../../core/memory/sharing';
import { visibilityOf } from '../board/visibility/records';
import { type Context, requireProject } from '../context';
import { latest, write } from '../memories/writing';
import { sharedFolderOf } from './folder';
import { REPOSITORY } from './mirror';
import { requireSharable } from './publish';

export interface Shared {
  id: string;
  /** From the project's root. */
  path: string;
}

/** Writes a memory into the repository, for a person to commit. */
export async function share(context: Context, id: string): Promise<Shared> {
  requirePerson(context.actor, 'share a memory');
  const seen = context.stores.require(id, context.actor);
  if (seen.scope === 'user') {
    throw new MooringError(
      'refused',
      `${seen.id} is user-wide, and so private. Save its text as a project memory, and share that.`,
    );
  }
  if (seen.status !== 'active')
    throw new MooringError('refused', `${seen.id} is ${seen.status}. Restore or approve it first.`);
  requireSharable(seen.id, visibilityOf(context));
  const folder = await sharedFolderOf(requireProject(context));
  return write(context, seen, () => {
    const memory = latest(context, seen);
    // An older commit may have brought back the file from before it was unshared.
    const [earlier] = [...folder.summarise()].find(([, file]) => 'id' in file && file.id === memory.id) ?? [];
    const shared = memory.shared ?? { file: earlier ?? folder.nameFor(memory) };
    const changes = updateOf(memory, { shared, review: 'approved' });
    return { action: 'share', changes, result: { id: memory.id, path: `${SHARED_FOLDER}/${shared.file}` } };
  });
}

/** Removes a memory's file. The memory stays, as this checkout last had it. */
export async function unshare(context: Context, id: string): Promise<Shared> {
  requirePerson(context.actor, 'unshare a memory');
  const seen = context.stores.require(id, context.actor);
  if (seen.shared) context.project?.sharedFolder?.requireCheckedOut(seen.shared.file);
  if (seen.shared && seen.author.type === REPOSITORY.type) await keepForEveryCheckout(context, seen);
  return write(context, seen, () => {
    const memory = latest(context, seen);
    if (!memory.shared)
      throw new MooringError('refused', `${memory.id} is not shared, so there is nothing to take back.`);
    const content = sharedFieldsOf(memory);
    return {
      action: 'unshare',
      changes: [
        {
          type: 'update',
          id: memory.id,
          before: { ...content, shared: memory.shared },
          after: { ...content, shared: null },
        },
      ],
      result: { id: memory.id, path: `${SHARED_FOLDER}/${memory.shared.file}` },
    };
  });
}

/** What came from a file exists only in the checkouts that have read it, and would be lost with them. */
function keepForEveryCheckout(context: Context, seen: ScopedMemory): Promise<void> {
  return write({ ...context, actor: REPOSITORY }, seen, () => {
    const { scope: _scope, ...memory } = latest(context, seen);
    return { action: 'mirror', changes: [{ type: 'create', memory }], result: undefined };
  });
}
