import type { Change } from '../../core/journal/entry';
import type { Memory, Sharing } from '../../core/memory/memory';
import type { Store } from '../../store/store';

// An approval or a pin is given to one version of a file, and holds in every checkout that has that version.

type Endorsement = Sharing['endorsed'];
type Update = Extract<Change, { type: 'update' }>;

/** The last version that this user stood behind in this checkout. */
export function endorsementOf({ shared, review, pinned }: Memory): Endorsement {
  return shared?.digest && review === 'approved' ? { digest: shared.digest, pinned } : shared?.endorsed;
}

/** What was said of a version before it reached this checkout. The history has that, though it changed nothing here. */
export function endorsementInHistory(store: Store, id: string, digest: string): Endorsement {
  let endorsement: Endorsement;
  for (const { before, after } of updatesOf(store, id)) {
    const isAboutIt = before.shared?.digest === digest;
    // What names no version takes back an approval or a pin everywhere, and gives none.
    if ('shared' in after || (before.shared && !isAboutIt)) continue;
    if (isAboutIt && (after.review === 'approved' || after.pinned))
      endorsement = { digest, pinned: after.pinned ?? endorsement?.pinned ?? false };
    if (after.pinned === false) endorsement &&= { digest, pinned: false };
    if (after.review === 'unreviewed') endorsement = undefined;
  }
  return endorsement;
}

/** Tells the other checkouts that a person wrote this version here. It changes nothing in this one. */
export function endorsing({ id, review, pinned }: Memory, shared: Sharing): Change[] {
  const fields = { review, ...(pinned && { pinned }) };
  return review === 'approved' ? [{ type: 'update', id, before: { ...fields, shared }, after: fields }] : [];
}

/** Oldest first. */
export function updatesOf(store: Store, id: string): Update[] {
  return store.entries
    .about(id)
    .flatMap(({ changes }) => changes)
    .filter((change): change is Update => change.type === 'update' && change.id === id);
}
