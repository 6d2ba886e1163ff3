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
