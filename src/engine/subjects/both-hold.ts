import { MooringError } from '../../core/errors';
import type { Change } from '../../core/journal/entry';
import type { Intake } from '../../core/memory/intake';
import type { Actor, ScopedMemory } from '../../core/memory/memory';
import { needsReview } from '../../core/memory/revision';
import { dismiss, pairChange, pairKey } from '../../core/upkeep/pairs';
import type { Store } from '../../store/store';

/** Keeping both sides of a conflict says the same, and is stored the same way. */
export function bothHold(store: Store, leftId: string, rightId: string): boolean {
  return store.records.get('pairs', pairKey(leftId, rightId))?.dismissed.includes('conflict') ?? false;
}

/** Records that neither of two memories corrects the other. */
export function planBothHold(
  store: Store,
  [memory, other]: [ScopedMemory, ScopedMemory],
  { actor, intake }: { actor: Actor; intake: Intake },
): Change[] {
  if (other.id === memory.id)
    throw new MooringError('invalid', `Name another memory that holds together with ${memory.id}.`);
  if (other.scope !== memory.scope) {
    intake.notice(`${other.id} is a ${other.scope} memory, so the two are never compared.`);
    return [];
  }
  const known = store.records.get('pairs', pairKey(memory.id, other.id));
  const dismissed = dismiss(known, memory, other, 'conflict');
  const isForPerson = known?.open === 'conflict' && [memory, other].some((one) => needsReview(one, actor));
  if (isForPerson) intake.notice(`Its conflict with ${other.id} stays open until a person agrees.`);
  if (known?.dismissed.includes('conflict') && (isForPerson || !known.open)) return [];
  return pairChange(known, isForPerson ? { ...known, dismissed: dismissed.dismissed } : dismissed);
}
