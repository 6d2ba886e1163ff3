import type { Fields, ScopedMemory } from '../../core/memory/memory';
import { approvalOf, planRevision, rejectionOf, requirePerson } from '../../core/memory/revision';
import { requireSupport } from '../board/card-rules';
import type { Context } from '../context';
import { latest, write } from './writing';

export async function approve(context: Context, id: string): Promise<ScopedMemory> {
  const memory = context.stores.require(id, context.actor);
  await requireSupport(context, memory, memory.pending?.fields.state);
  return decide(context, id, 'approve', approvalOf);
}

export function reject(context: Context, id: string): Promise<ScopedMemory> {
  return decide(context, id, 'reject', rejectionOf);
}

async function decide(
  context: Context,
  id: string,
  action: 'approve' | 'reject',
  fieldsFor: (memory: ScopedMemory) => Fields,
): Promise<ScopedMemory> {
  requirePerson(context.actor, `${action} a memory`);
  const seen = context.stores.require(id, context.actor);
  await write(context, seen, (writeInfo) => {
    const memory = latest(context, seen);
    return { action, changes: planRevision(memory, fieldsFor(memory), writeInfo), result: undefined };
  });
  return latest(context, seen);
}
