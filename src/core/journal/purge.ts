import { type Entry, memoryIdOf } from './entry';

/** The journal without all that these memories ever said. What else an entry did stays. */
export function withoutMemories(entries: readonly Entry[], ids: ReadonlySet<string>): Entry[] {
  return entries.flatMap((entry) => {
    const changes = entry.changes.filter((change) => {
      const subjects = change.type === 'record' ? (change.about ?? []) : [memoryIdOf(change)];
      return change.type === 'purge' || !subjects.some((id) => id && ids.has(id));
    });
    if (changes.length === entry.changes.length) return [entry];
    // The reason may quote the text.
    return changes.length > 0 || entry.undoes ? [{ ...entry, reason: undefined, changes }] : [];
  });
}

export function purgedIn(entries: readonly Entry[]): Set<string> {
  return new Set(
    entries.flatMap(({ changes }) =>
      changes.flatMap((change) => (change.type === 'purge' ? [change.id] : [])),
    ),
  );
}

/** The entries without what they, or the further `purges`, say was purged. */
export function withoutPurged(entries: readonly Entry[], purges: readonly Entry[] = []): Entry[] {
  const ids = purgedIn([...entries, ...purges]);
  return ids.size > 0 ? withoutMemories(entries, ids) : [...entries];
}

/** Whether a purge of these memories would take anything out. */
export function tellsOf(entries: readonly Entry[], ids: ReadonlySet<string>): boolean {
  return entries.some((entry) => withoutMemories([entry], ids)[0] !== entry);
}
