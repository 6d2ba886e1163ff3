import type { Entry } from './entry';

/**
 * An entry as one checkout sees it, or with no `view` as everyone does. Undefined when nothing of it is
 * left. What a shared or imported file says belongs to the checkout that has the file.
 */
export function seenFrom(entry: Entry, view: string | undefined): Entry | undefined {
  if (!hasViews(entry)) return entry;
  const changes = entry.changes
    .filter((change) => !change.view || change.view === view)
    .map(({ view: _view, ...change }) => change);
  return changes.length > 0 ? { ...entry, changes } : undefined;
}

export function hasViews({ changes }: Entry): boolean {
  return changes.some(({ view }) => view);
}
