import type { Actor } from '../memory/memory';
import type { Change, Entry } from './entry';

// An imported memory has a common version, which only imports, people and agents change. Each checkout lays over
// that what its own copy of the file says.

/** Who takes in the edits of imported files. The name is stored. */
export const FOLLOWER: Actor = { type: 'system', name: 'import' };

export function isFollower({ type, name }: Actor): boolean {
  return type === FOLLOWER.type && name === FOLLOWER.name;
}

/** Whether it only notes which content of a file was taken in. */
export function isFileNote(change: Change): boolean {
  return change.type === 'record' && change.collection === 'followed';
}

/** An entry without what holds for one checkout's files alone. Undefined when nothing of it is left. */
export function withoutFollowing(entry: Entry): Entry | undefined {
  const changes = entry.changes.filter(
    (change) => !isFileNote(change) && !(isFollower(entry.actor) && change.type === 'update'),
  );
  if (changes.length === entry.changes.length) return entry;
  return changes.length > 0 || entry.undoes ? { ...entry, changes } : undefined;
}
