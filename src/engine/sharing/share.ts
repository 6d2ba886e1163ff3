import { MooringError } from '../../core/errors';
import { updateOf } from '../../core/journal/entry';
import { requirePerson } from '../../core/memory/revision';
import { SHARED_FOLDER, sharedFieldsOf } from '../../core/memory/sharing';
import { type Context, requireProject } from '../context';
import { latest, write } from '../memories/writing';
import { sharedFolderOf } from './folder';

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
  const folder = await sharedFolderOf(requireProject(context));
  return write(context, seen, () => {
    const memory = latest(context, seen);
    const shared = memory.shared ?? { file: folder.nameFor(memory) };
    const changes = updateOf(memory, { shared, review: 'approved' });
    return { action: 'share', changes, result: { id: memory.id, path: `${SHARED_FOLDER}/${shared.file}` } };
  });
}

/** Removes a memory's file. The memory stays, as this checkout last had it. */
export async function unshare(context: Context, id: string): Promise<Shared> {
  requirePerson(context.actor, 'unshare a memory');
  const seen = context.stores.require(id, context.actor);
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
