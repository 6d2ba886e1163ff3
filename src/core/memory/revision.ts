import { MooringError } from '../errors';
import { applyFields, type Change, differingFields, fieldNames, sameValue, updateOf } from '../journal/entry';
import { targetsOf } from './links';
import type { Actor, Fields, Memory } from './memory';

/** Who changes memory, when and why, and how to look up other memories of the same store. */
export interface WriteInfo {
  actor: Actor;
  at: string;
  reason?: string;
  find(id: string): Memory | undefined;
}

export function requirePerson(actor: Actor, deed: string): void {
  if (actor.type === 'person') return;
  throw new MooringError('refused', `Only a person can ${deed}. Ask the user to do it in Mooring.`);
}

/** Whether a change by this actor has to wait for a person. Changing a shared memory writes into the repository. */
export function needsReview(memory: Memory, actor: Actor): boolean {
  return actor.type !== 'person' && (memory.review === 'approved' || memory.shared !== undefined);
}

/**
 * The changes that give `memory` these fields. A person's change also approves it, while an agent's
 * change to an approved memory is only noted on it.
 */
export function planRevision(memory: Memory, fields: Fields, writeInfo: WriteInfo): Change[] {
  const { actor, at, reason } = writeInfo;
  const wanted = differingFields(memory, fields);
  if (fieldNames(wanted).length === 0) return [];
  if (needsReview(memory, actor)) {
    const waiting = differingFields(memory, { ...memory.pending?.fields, ...wanted });
    if (sameValue(waiting, memory.pending?.fields)) return [];
    return updateOf(memory, { pending: { by: actor, at, reason, fields: waiting } });
  }
  const applied: Fields =
    actor.type === 'person'
      ? { review: 'approved', pending: stillPending(memory, wanted), ...wanted }
      : wanted;
  return [...updateOf(memory, applied), ...planSuperseding(applyFields(memory, applied), memory, writeInfo)];
}

/** Accepts the change that waits on a memory, and the memory itself. */
export function approvalOf({ pending, status }: Memory): Fields {
  return {
    status: status === 'proposed' ? 'active' : status,
    ...pending?.fields,
    review: 'approved',
    pending: null,
  };
}

/** Drops the change that waits on a memory. When none does, archives the memory. */
export function rejectionOf({ pending }: Memory): Fields {
  return pending ? { pending: null } : { status: 'archived' };
}

/** A waiting change must not later overwrite what a person has set since. */
function stillPending({ pending }: Memory, settled: Fields): Fields['pending'] {
  const open = Object.entries(pending?.fields ?? {}).filter(([name]) => !(name in settled));
  return pending && open.length > 0 ? { ...pending, fields: Object.fromEntries(open) } : null;
}

/** A `supersedes` link retires its target as soon as the memory that carries it is in force. */
export function planSuperseding(memory: Memory, before: Memory | undefined, writeInfo: WriteInfo): Change[] {
  if (memory.status !== 'active') return [];
  const settled = before && before.status !== 'proposed' ? targetsOf(before.links, 'supersedes') : [];
  return targetsOf(memory.links, 'supersedes')
    .filter((id) => !settled.includes(id))
    .flatMap((id) => {
      const target = writeInfo.find(id);
      if (target?.status !== 'active' && target?.status !== 'proposed') return [];
      const reason = writeInfo.reason ?? `Superseded by ${memory.id}`;
      return planRevision(target, { status: 'superseded' }, { ...writeInfo, reason });
    });
}
