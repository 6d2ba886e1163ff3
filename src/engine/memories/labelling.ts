import { formatLabel } from '../../core/board/cards';
import type { Change } from '../../core/journal/entry';
import { labelIn } from '../../core/journal/replay';
import type { Store } from '../../store/store';

/** A label that was chosen earlier, for a change that waited or is redone, gives way if it was taken meanwhile. */
export function withFreeLabels(changes: readonly Change[], store: Store): Change[] {
  const given = new Set(changes.flatMap((change) => (change.type === 'create' && labelIn(change)) || []));
  return changes.map((change) => {
    if (change.type !== 'update' || !change.after.label || change.before.label) return change;
    let { label } = change.after;
    const prefix = label.slice(0, 3);
    let number = store.memories.highestLabel(prefix);
    while (given.has(label) || store.memories.withLabel(label)) label = formatLabel(prefix, ++number);
    given.add(label);
    return { ...change, after: { ...change.after, label } };
  });
}
