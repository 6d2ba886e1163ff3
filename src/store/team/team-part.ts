import type { Entry } from '../../core/journal/entry';

/** What the team gets of an entry. Settings are each member's own, as are the mirrors of a checkout's files. */
export function teamPartOf(entry: Entry): Entry | undefined {
  if (entry.action === 'rollback') return undefined;
  const changes = entry.changes.filter(
    (change) => !change.view && !(change.type === 'record' && change.collection === 'settings'),
  );
  if (changes.length === entry.changes.length) return entry;
  return changes.length > 0 ? { ...entry, changes } : undefined;
}

export function teamPartsOf(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => teamPartOf(entry) ?? []);
}
