import { boundTo } from '../../core/journal/binding';
import { type Action, type Entry, isEmptyEntry, memoryIdOf } from '../../core/journal/entry';
import { newEntryId } from '../../core/memory/ids';
import type { Actor, Memory, Scope, ScopedMemory } from '../../core/memory/memory';
import type { WriteInfo } from '../../core/memory/revision';
import type { SharedFolder } from '../../formats/shared-files/shared-folder';
import { noteWriter } from '../../store/projects/writers';
import type { Store } from '../../store/store';
import { teamPartOf } from '../../store/team/team-part';
import { visibilityOf } from '../board/visibility/records';
import type { Context } from '../context';
import { backUpIfDue } from '../health/backups';
import { forEveryone } from '../import-export/following/for-everyone';
import { publish } from '../sharing/publish';
import { noteSharedWordsOf } from '../subjects/by-words';
import { withFreeLabels } from './labelling';

export interface Plan<Result> extends Pick<Entry, 'action' | 'changes' | 'undoes'> {
  result: Result;
}

export interface Destination {
  scope: Scope;
  reason?: string;
  /** For a write that may bring back the project's only shared file. Otherwise the folder is loaded already. */
  sharedFolder?: SharedFolder;
}

export interface Written<Result> {
  result: Result;
  /** What to undo. Absent when nothing needed to change. */
  entryId?: string;
}

const UPKEEP: Actor = { type: 'system', name: 'upkeep' };

export function asUpkeep(context: Context): Context {
  return { ...context, actor: UPKEEP };
}

/** Plans an action on the latest state of one store, and makes it durable as one journal entry. */
export async function writeEntry<Result>(
  { stores, searcher, clock, actor, project, team }: Context,
  { scope, reason, sharedFolder = project?.sharedFolder }: Destination,
  plan: (writeInfo: WriteInfo) => Plan<Result>,
): Promise<Written<Result>> {
  const store = stores.of(scope);
  const { entry, result } = await store.write(() => {
    const now = clock();
    const at = now.toISOString();
    backUpIfDue(store, now);
    const { result, ...planned } = plan({ actor, at, reason, find: (id) => store.memories.find(id) });
    const entry = {
      id: newEntryId(),
      at,
      actor,
      reason,
      ...planned,
      changes: withFreeLabels(forEveryone(planned, store), store),
    };
    if (sharedFolder && entry.action !== 'mirror')
      entry.changes = publish(entry.changes, store, sharedFolder, visibilityOf({ project, stores }));
    const bound = scope === 'project' ? boundTo(team?.membership?.access?.login, entry) : entry;
    return { entry: bound, result: { result, entry: bound } };
  });
  if (scope === 'project' && !isEmptyEntry(entry)) noteWriter(store.folder, project?.writer, [entry.id]);
  // `remember` has looked already, for its reply. An import's texts are many, and in no telling order.
  if (entry.action !== 'remember' && entry.action !== 'import') noteSharedWordsOf(store, entry);
  searcher.embedSoon();
  if (scope === 'project') team?.send(isEmptyEntry(entry) || !teamPartOf(entry) ? undefined : actor);
  if (scope === 'project') await project?.mentions.note(textsWrittenBy(entry, store));
  return { result, entryId: isEmptyEntry(entry) ? undefined : entry.id };
}

/** These bring texts that someone wrote earlier. */
const PASSING_ON: readonly Action[] = ['import', 'mirror', 'merge', 'undo'];

function textsWrittenBy({ action, changes }: Entry, store: Store): { memory: Memory; isNew: boolean }[] {
  return changes.flatMap((change) => {
    if (change.type !== 'create' && change.type !== 'update') return [];
    const { text, title, details, confirmedAt } = change.type === 'create' ? change.memory : change.after;
    const memory = (text || title || details || confirmedAt) && store.memories.find(memoryIdOf(change) ?? '');
    const isNew = !PASSING_ON.includes(action) && (change.type === 'create' || Boolean(confirmedAt));
    return memory ? [{ memory, isNew }] : [];
  });
}

export async function write<Result>(
  context: Context,
  destination: Destination,
  plan: (writeInfo: WriteInfo) => Plan<Result>,
): Promise<Result> {
  return (await writeEntry(context, destination, plan)).result;
}

/** A memory as it is now, after another process may have changed it. */
export function latest({ stores }: Context, memory: ScopedMemory): ScopedMemory {
  return stores.find(memory.id) ?? memory;
}
