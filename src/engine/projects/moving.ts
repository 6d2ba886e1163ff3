import { Labeller } from '../../core/board/labeller';
import { type Change, type Entry, memoryIdOf } from '../../core/journal/entry';
import { commonIdsIn, part, type Share } from '../../core/journal/parting';
import { purgedIn, withoutMemories } from '../../core/journal/purge';
import { labelIn, placeOf } from '../../core/journal/replay';
import { newEntryId } from '../../core/memory/ids';
import { listBackups, saveBackup } from '../../store/backups';
import { eraseMentionsOf } from '../../store/mention-log';
import { noteWriter, type Writer, writtenBy } from '../../store/projects/writers';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { Searcher } from '../searcher';

interface Move {
  source: Store;
  target: Store;
  /** Chooses from the source's journal. */
  shareOf(entries: readonly Entry[]): Share;
  /** Who counts as their writer in the target. */
  writer?: Writer;
}

/** What a clone wrote, as far as that is known. */
export function shareOfWriter(source: Store, writer: Writer, entries: readonly Entry[]): Share {
  const isOurs = writtenBy(source.folder, writer);
  return { ids: commonIdsIn(entries.filter(({ id }) => isOurs(id))), isOurs };
}

/**
 * Moves memories with their history to another store, and returns the paths of the backups made first. They leave
 * the source only once the target has them, and doing it again after a crash finishes it.
 */
export async function moveMemories(
  { searcher, clock, actor }: Pick<Context, 'searcher' | 'clock' | 'actor'>,
  { source, target, shareOf, writer }: Move,
): Promise<string[]> {
  const backups: string[] = [];
  const backUp = ({ folder, entries }: Store): void => {
    if (entries.isEmpty()) return;
    const name = saveBackup(folder, 'before-move', clock());
    backups.push(...listBackups(folder).flatMap((backup) => (backup.name === name ? backup.path : [])));
  };
  const { entries } = await source.journal.read(undefined);
  const share = shareOf(entries);
  const { going } = part(entries, share);
  if (going.length === 0) return backups;
  const there = (await target.journal.read(undefined)).entries;
  await target.writeAll(() => {
    const arriving = admitted(going, target, there);
    if (arriving.length > 0) backUp(target);
    return arriving;
  });
  noteWriter(
    target.folder,
    writer,
    going.map(({ id }) => id),
  );
  const copied = new Set(entries.map(({ id }) => id));
  // Tells recovery that what the journal no longer has is not lost.
  const closing: Entry = {
    id: newEntryId(),
    at: clock().toISOString(),
    actor,
    action: 'rollback',
    reason: 'Memories were moved to another project',
    changes: [],
  };
  await source.rewrite(
    (latest) => [
      ...part(
        latest.filter(({ id }) => copied.has(id)),
        share,
      ).staying,
      // What another process wrote meanwhile is nowhere else.
      ...latest.filter(({ id }) => !copied.has(id)),
      closing,
    ],
    () => backUp(source),
  );
  eraseMentionsOf(source.folder, share.ids);
  new Searcher([source], { embedder: searcher.embedder, embedInBackground: false }).eraseVectors(
    source,
    share.ids,
  );
  return backups;
}

/** Without what would overwrite the target's own memories, records or labels, or bring back what it purged. */
function admitted(going: readonly Entry[], target: Store, there: readonly Entry[]): Entry[] {
  const known = new Set([...there.map(({ id }) => id), ...target.entries.ids()]);
  const [own, ownRecords] = [commonIdsIn(there), new Set<string>()];
  for (const change of there.flatMap(({ changes }) => changes))
    if (change.type === 'record' && !change.view) ownRecords.add(placeOf(change));
  const relabel = relabeller(target, going);
  const fits = (change: Change): boolean => {
    if (change.type === 'record')
      return Boolean(change.view || change.about) || !ownRecords.has(placeOf(change));
    if (change.type === 'create') return Boolean(change.view) || !own.has(change.memory.id);
    return change.type !== 'purge' || !target.memories.find(change.id);
  };
  return withoutMemories(going, purgedIn(there)).flatMap((entry) => {
    if (known.has(entry.id)) return [];
    const changes = entry.changes.filter(fits).map(relabel);
    return changes.length > 0 || entry.changes.length === 0 ? [{ ...entry, changes }] : [];
  });
}

/** Both stores may have a CLM-001. Links go by id, so they follow. */
function relabeller(target: Store, going: readonly Entry[]): (change: Change) => Change {
  const wanted = going.flatMap(({ changes }) => changes.flatMap((change) => labelIn(change) ?? []));
  const labeller = new Labeller(target.memories, wanted);
  const given = new Map<string, string>();
  return (change) => {
    const [id, old] = [memoryIdOf(change), labelIn(change)];
    if (!id || !old) return change;
    const label =
      given.get(id + old) ?? target.memories.find(id)?.label ?? labeller.give(old.slice(0, 3), old);
    given.set(id + old, label);
    if (change.type === 'create') return { ...change, memory: { ...change.memory, label } };
    return change.type === 'update' ? { ...change, after: { ...change.after, label } } : change;
  };
}
