import type { Change, Entry } from '../../../core/journal/entry';
import { isFileNote } from '../../../core/journal/following';
import type { FollowedFile } from '../../../core/memory/origin';
import type { Store } from '../../../store/store';
import type { FileReport } from '../report';

/** Notes what was taken in of a file. It is written even if it is the same, since it also marks the look as done. */
export function fileNote(store: Store, path: string, followed: FollowedFile, report?: FileReport): Change {
  const repeats = report?.memories.some(({ outcome }) => outcome === 'repeated') || followed.repeats;
  const before = store.records.get('followed', path) ?? null;
  return { type: 'record', collection: 'followed', key: path, before, after: { ...followed, repeats } };
}

/**
 * Completes the `reversal` of some entries. The content of an undone import stays noted as taken in, or the next
 * read would bring it straight back. A file whose first import is undone needs no note: it is not followed at all.
 */
export function withNotesKept(reversal: readonly Change[], undone: readonly Entry[]): Change[] {
  const dropped = new Set(
    reversal.flatMap((change) =>
      change.type === 'record' && change.collection === 'imports' ? [change.key] : [],
    ),
  );
  const notes = undone
    .flatMap(({ changes }) => changes.filter(isFileNote))
    .flatMap((note) =>
      note.type === 'record' && !dropped.has(note.key) ? [{ ...note, before: note.after }] : [],
    );
  return [...reversal.filter((change) => !isFileNote(change)), ...notes];
}
