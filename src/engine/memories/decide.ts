import { MooringError } from '../../core/errors';
import type { ScopedMemory } from '../../core/memory/memory';
import { approvalOf, planRevision, rejectionOf, requirePerson } from '../../core/memory/revision';
import { versionOf } from '../../core/memory/version';
import { requireSupport } from '../board/card-rules';
import type { Context } from '../context';
import { latest, write } from './writing';

/** With the `version` that was shown, the decision applies only to what the person saw. */
export async function approve(context: Context, id: string, version?: string): Promise<ScopedMemory> {
  const memory = context.stores.require(id, context.actor);
  await requireSupport(context, memory, memory.pending?.fields.state);
  return decide(context, id, 'approve', version);
}

export function reject(context: Context, id: string, version?: string): Promise<ScopedMemory> {
  return decide(context, id, 'reject', version);
}

async function decide(
  context: Context,
  id: string,
  action: 'approve' | 'reject',
  version?: string,
): Promise<ScopedMemory> {
  requirePerson(context.actor, `${action} a memory`);
  const seen = context.stores.require(id, context.actor);
  await write(context, seen, (writeInfo) => {
    const memory = latest(context, seen);
    // Otherwise a click could approve words never seen, or archive a memory whose change was just rejected.
    if (version !== undefined && version !== versionOf([memory]))
      throw new MooringError('refused', 'This memory has just changed. Read it again, then decide.');
    const fields = action === 'approve' ? approvalOf(memory) : rejectionOf(memory);
    return { action, changes: planRevision(memory, fields, writeInfo), result: undefined };
  });
  return latest(context, seen);
}
