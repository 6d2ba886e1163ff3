import { hexDigest } from '../digest';
import { type Change, type Entry, memoryIdOf } from './entry';

export interface Share {
  /** The memories that go, with their whole history. */
  ids: ReadonlySet<string>;
  /** Whether an entry goes, where it is about no memory that all checkouts have: a plan, or a file's mirror. */
  isOurs(entryId: string): boolean;
}

/** The memories that all checkouts have, of those that these entries saved. */
export function commonIdsIn(entries: readonly Entry[]): Set<string> {
  return new Set(
    entries.flatMap(({ changes }) =>
      changes.flatMap((change) => (change.type === 'create' && !change.view ? [change.memory.id] : [])),
    ),
  );
}

/** Divides a journal in two. Settings and the marks of purges are in both. */
export function part(
  entries: readonly Entry[],
  { ids, isOurs }: Share,
): { going: Entry[]; staying: Entry[] } {
  const common = commonIdsIn(entries);
  const [going, staying]: [Entry[], Entry[]] = [[], []];
  for (const entry of entries) {
    const goes = (change: Change): boolean => {
      const subjects = subjectsOf(change).filter((id) => common.has(id));
      return subjects.length > 0 ? subjects.some((id) => ids.has(id)) : isOurs(entry.id);
    };
    const gone = entry.changes.filter((change) => isForBoth(change) || goes(change));
    const kept = entry.changes.filter((change) => isForBoth(change) || !goes(change));
    const isBare = entry.changes.length === 0;
    if (gone.length > 0 || (isBare && entry.action !== 'rollback' && isOurs(entry.id)))
      going.push(gone.length === entry.changes.length ? entry : pieceOf(entry, gone));
    if (kept.length > 0 || isBare)
      staying.push(kept.length === entry.changes.length ? entry : pieceOf(entry, kept));
  }
  return { going, staying };
}

function subjectsOf(change: Change): string[] {
  return change.type === 'record' ? (change.about ?? []) : [memoryIdOf(change) ?? ''];
}

function isForBoth(change: Change): boolean {
  if (change.type !== 'record') return change.type === 'purge';
  return ['settings', 'tagAliases', 'purgedPassages'].includes(change.collection);
}

/** With an id of its own, so that the pieces can meet again in one journal. The reason may quote the other piece. */
function pieceOf(entry: Entry, changes: Change[]): Entry {
  return {
    ...entry,
    id: `e-${hexDigest(entry.id + JSON.stringify(changes), 12)}`,
    reason: undefined,
    changes,
  };
}
