import { type Change, updateOf } from '../../core/journal/entry';
import type { Memory, Status } from '../../core/memory/memory';
import type { FileSummary } from '../../formats/shared-files/summaries';
import type { Store } from '../../store/store';

// Under strict review, what came with the repository is `proposed` in this checkout, while its file says `active`.

export function statusHere(inFile: Status, review: Memory['review'], isStrict: boolean): Status {
  return inFile === 'active' && isStrict && review !== 'approved' ? 'proposed' : inFile;
}

/** Holds back or releases what is here already, since the setting and approvals change while the files do not. */
export function planHolding(
  store: Store,
  files: ReadonlyMap<string, FileSummary>,
  isStrict: boolean,
): Change[] {
  return store.memories.sharedAwaitingReview(isStrict).flatMap((memory) => {
    const file = files.get(memory.shared?.file ?? '');
    // A broken file says nothing, and its last good version stands.
    const inFile = file && 'status' in file ? file.status : memory.status;
    return inFile === 'active'
      ? updateOf(memory, { status: statusHere(inFile, memory.review, isStrict) })
      : [];
  });
}
