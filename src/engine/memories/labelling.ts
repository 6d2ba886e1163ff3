import { Labeller } from '../../core/board/labeller';
import type { Change } from '../../core/journal/entry';
import type { Store } from '../../store/store';

/** A label that was chosen earlier, for a change that waited or is redone, gives way if it was taken meanwhile. */
export function withFreeLabels(changes: readonly Change[], store: Store): Change[] {
  const labeller = new Labeller(store.memories);
  for (const change of changes)
    if (change.type === 'create' && change.memory.label) labeller.claim(change.memory.label);
  return changes.map((change) => {
    if (change.type !== 'update' || !change.after.label || change.before.label) return change;
    const label = labeller.give(change.after.label.slice(0, 3), change.after.label);
    return { ...change, after: { ...change.after, label } };
  });
}
