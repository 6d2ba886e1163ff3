import { groupBy } from '../collections';
import type { Entry } from './entry';
import { withoutPurged } from './purge';

/**
 * The journal with the entries put back that a copy of it has and it has lost, each after the entry that it followed
 * there. What either has purged is not lost, and neither is what restoring a backup left behind.
 *
 * `leftBehind` gives the ids of the entries that restores replaced. Without it, a copy from before the last restore
 * is taken to hold nothing else.
 */
export function withLostEntries(
  journal: readonly Entry[],
  copy: readonly Entry[],
  leftBehind?: () => ReadonlySet<string>,
): Entry[] {
  const lastRollback = journal.findLast(({ action }) => action === 'rollback');
  let witnessed = copy;
  if (lastRollback && !copy.some(({ id }) => id === lastRollback.id)) {
    if (!leftBehind) return [...journal];
    const [replaced, present] = [leftBehind(), new Set(journal.map(({ id }) => id))];
    witnessed = copy.filter(({ id }) => present.has(id) || !replaced.has(id));
  }
  return withoutPurged(interleave(journal, witnessed));
}

/** Those of `entries` that `journal` does not have. */
export function missingFrom(journal: readonly Entry[], entries: readonly Entry[]): Entry[] {
  const present = new Set(journal.map(({ id }) => id));
  return entries.filter(({ id }) => !present.has(id));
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
