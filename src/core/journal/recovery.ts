import { groupBy } from '../collections';
import type { Entry } from './entry';
import { purgedIn, withoutMemories } from './purge';

/**
 * The journal with the entries put back that an earlier copy of it has and it has lost, each after the
 * entry that it followed there. What was purged, or left behind by restoring a backup, is not lost.
 */
export function withLostEntries(journal: readonly Entry[], copy: readonly Entry[]): Entry[] {
  const lastRollback = journal.findLast(({ action }) => action === 'rollback');
  if (lastRollback && !copy.some(({ id }) => id === lastRollback.id)) return [...journal];
  return interleave(journal, withoutMemories(copy, purgedIn(journal)));
}

/** `journal`, with the entries that only `witnessed` has, each after the entry that it follows there. */
export function interleave(journal: readonly Entry[], witnessed: readonly Entry[]): Entry[] {
  const present = new Set(journal.map(({ id }) => id));
  let predecessor = '';
  const lost = witnessed.flatMap((entry) => {
    if (present.has(entry.id)) predecessor = entry.id;
    return present.has(entry.id) ? [] : [{ entry, predecessor }];
  });
  const following = groupBy(lost, (item) => item.predecessor);
  const after = (id: string): Entry[] => following.get(id)?.map(({ entry }) => entry) ?? [];
  return [...after(''), ...journal.flatMap((entry) => [entry, ...after(entry.id)])];
}
