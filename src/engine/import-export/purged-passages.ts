import { basename } from 'node:path';
import { quotedMarks } from '../../core/capture/finding';
import { type Change, type Entry, memoryIdOf } from '../../core/journal/entry';
import { purgedIn } from '../../core/journal/purge';
import { memoryIdFrom } from '../../core/memory/ids';
import type { Origin } from '../../core/memory/origin';
import type { Store } from '../../store/store';

/** The same passage always gets the same id in one store, which is how a purge outlasts the next import. */
export function passageId(store: Store, { file, key }: Origin): string {
  return memoryIdFrom([basename(store.folder), file, key]);
}

// Marks are the same in every store, so that a purge also holds where an export is imported.

function placeMark({ file, key }: Origin): string {
  return memoryIdFrom([file, key]).slice(2);
}

function wordingMark(text: string): string {
  return memoryIdFrom([text]).slice(2);
}

/** Marks every place and wording that these memories have had in any checkout, since a passage is edited and moved. */
export function purgeMarks(store: Store, entries: readonly Entry[], ids: ReadonlySet<string>): Change[] {
  const marks = entries.flatMap(({ changes }) =>
    changes.flatMap((change) => {
      const id = memoryIdOf(change) ?? '';
      if (!ids.has(id) || (change.type !== 'create' && change.type !== 'update')) return [];
      const { origin, text, source } = change.type === 'create' ? change.memory : change.after;
      // What was captured stays in its transcript.
      if (!store.memories.find(id)?.origin) return quotedMarks(source ?? undefined);
      return [origin ? placeMark(origin) : [], text ? wordingMark(text) : []].flat();
    }),
  );
  return [...new Set(marks)].flatMap((mark) => store.records.changeTo('purgedPassages', mark, true));
}

/** The passages that no import may bring back. */
export class PurgedPassages {
  private readonly marks: Set<string>;

  constructor(private readonly store: Store) {
    const ids = purgedIn(store.entries.select({ action: 'purge' }));
    this.marks = new Set([...ids, ...store.records.all('purgedPassages').keys()]);
  }

  get isEmpty(): boolean {
    return this.marks.size === 0;
  }

  hasId(id: string | undefined): boolean {
    return this.marks.has(id ?? '');
  }

  /** `otherFiles` are those in which the passage may have stood when it was purged. */
  has({ origin, text }: { origin: Origin; text: string }, otherFiles: Iterable<string> = []): boolean {
    if (this.isEmpty) return false;
    const places = [origin.file, ...otherFiles].map((file) => passageId(this.store, { ...origin, file }));
    return [wordingMark(text), placeMark(origin), ...places].some((mark) => this.marks.has(mark));
  }
}
