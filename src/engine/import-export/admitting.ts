import { groupBy } from '../../core/collections';
import { memoryIdFrom, newMemoryId } from '../../core/memory/ids';
import type { Memory } from '../../core/memory/memory';
import { oneLine } from '../../core/text';
import { PART_MARK } from '../../formats/import/parsed-file';
import type { Store } from '../../store/store';
import type { ImportDraft } from './drafting';
import type { Known } from './known';
import type { Earlier } from './matching';
import { type PurgedPassages, passageId } from './purged-passages';
import { note } from './report';

interface Admitting {
  matches: ReadonlyMap<ImportDraft, Earlier>;
  /** The memories that a draft may repeat. */
  stored: readonly Memory[];
  isPurged(draft: ImportDraft): boolean;
  isFollowing: boolean;
}

/** An early purge left only the id of its passage, which goes by the name that the file had then. */
export function purgeTest(
  purged: PurgedPassages,
  known: Known,
  matches: ReadonlyMap<ImportDraft, Earlier>,
): Admitting['isPurged'] {
  const filesOf = (earlier: readonly Earlier[]): Set<string> =>
    new Set(earlier.map(({ memory }) => memory.origin.file));
  const allFiles = filesOf(known.earlier);
  const byFile = groupBy(matches, ([{ report }]) => report.path);
  const formerNames = new Map(
    [...byFile].map(([path, pairs]) => [path, filesOf(pairs.map(([, match]) => match))]),
  );
  return ({ memory, item, report }) => {
    // The key of a part holds its first words, so it tells the same statement in any file.
    const files = memory.origin.key.includes(PART_MARK) ? allFiles : formerNames.get(report.path);
    return purged.hasId(item.formerId) || purged.has(memory, files);
  };
}

/** Gives an id to each draft that is new, and to each that repeats a memory the id of that. */
export function admit(
  store: Store,
  drafts: readonly ImportDraft[],
  { matches, stored, isPurged, isFollowing }: Admitting,
): Record<'added' | 'repeated', ImportDraft[]> {
  const staying = [...stored, ...[...matches.keys()].map(({ memory }) => memory)];
  const byContent = new Map(staying.map((memory) => [contentOf(memory), memory]));
  const byId = new Map(staying.map((memory) => [memory.id, memory]));
  const outcome: Record<'added' | 'repeated', ImportDraft[]> = { added: [], repeated: [] };
  for (const draft of drafts.filter((candidate) => !matches.has(candidate))) {
    const { memory, item, report } = draft;
    const place = passageId(store, memory.origin);
    // Teammates who follow the same words get one memory, and other words in that place are no conflict with it.
    const id = isFollowing ? memoryIdFrom([place, memory.text]) : place;
    const twin = byId.get(item.formerId ?? '') ?? byContent.get(contentOf(memory));
    if (twin) {
      const isDraft = !('scope' in twin);
      if (isDraft && twin.origin?.loadedBy && memory.origin.loadedBy) {
        twin.origin.loadedBy = [...new Set([...twin.origin.loadedBy, ...memory.origin.loadedBy])];
      }
      memory.id = twin.id;
      note(report, twin, 'repeated');
      outcome.repeated.push(draft);
    } else if (isPurged(draft)) {
      report.skipped.push({ line: item.lines.start, message: 'what was purged here' });
    } else {
      memory.id = byId.has(id) || store.memories.find(id) ? newMemoryId() : id;
      byId.set(memory.id, memory);
      byContent.set(contentOf(memory), memory);
      outcome.added.push(draft);
    }
  }
  return outcome;
}

function contentOf({ label, title, text, anchors, origin }: Memory): string {
  // The same rule for other files is another rule.
  const globs = origin && !label ? anchors.filter(({ type }) => type === 'glob').map(({ path }) => path) : [];
  return JSON.stringify([label, oneLine(title ? `${title}: ${text}` : text), globs]);
}
