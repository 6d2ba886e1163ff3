import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { uniqueBy } from '../../core/collections';
import { DAY_MS } from '../../core/dates';
import { isStorageFailure, MooringError } from '../../core/errors';
import type { Entry } from '../../core/journal/entry';
import { withoutPurged } from '../../core/journal/purge';
import { missingFrom } from '../../core/journal/recovery';
import { newEntryId } from '../../core/memory/ids';
import type { Scope } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { count, quote } from '../../core/text';
import { type Backup, listBackups, readBackup, rescueIfAhead, saveBackup } from '../../store/backups';
import { loggedPurges } from '../../store/copies/purge-log';
import { JOURNAL_FILE } from '../../store/journal/file-journal';
import { explainStorageError } from '../../store/storage-errors';
import type { Store } from '../../store/store';
import type { Context } from '../context';

export type { Backup };

export interface RestoreInput {
  /** A backup's name or path, or `latest`: the last one made, other than by restoring. */
  backup: string;
  scope?: Scope;
}

export interface Restored {
  /** How many memories are active now. */
  memories: number;
  /** The backup of what was replaced. */
  replaced?: string;
  notices: string[];
}

/** When each store was last seen to have a daily backup, so that most writes need not look. */
const backedUpAt = new WeakMap<Store, number>();

export function backups({ stores }: Context, scope?: Scope): Backup[] {
  return listBackups(stores.of(scope).folder);
}

export async function backUp({ stores, clock }: Context, scope?: Scope): Promise<Backup> {
  const store = stores.of(scope);
  if (!hasJournal(store))
    throw new MooringError('refused', `The ${store.scope} store is empty, so there is nothing to back up.`);
  const name = await store.exclusively(async () => saveBackup(store.folder, 'manual', clock()));
  return listBackups(store.folder).find((backup) => backup.name === name) as Backup;
}

/** Called under the lock before each write, so a day's backup holds the state before that day's first change. */
export function backUpIfDue(store: Store, now: Date): void {
  const isRecent = (time: number | undefined): boolean =>
    time !== undefined && Math.abs(now.getTime() - time) < DAY_MS;
  if (isRecent(backedUpAt.get(store)) || store.entries.isEmpty() || !hasJournal(store)) return;
  try {
    const dailies = listBackups(store.folder).filter(({ reason }) => reason === 'daily');
    const recent = dailies.map(({ at }) => Date.parse(at)).find(isRecent);
    backedUpAt.set(store, recent ?? now.getTime());
    if (recent !== undefined) return;
    if (dailies[0]) rescueIfAhead(store.folder, dailies[0], now);
    saveBackup(store.folder, 'daily', now);
  } catch (error) {
    // A disk too full for a backup may still take the write.
    if (!isStorageFailure(error)) throw error;
  }
}

/** Puts a store back as it was, after backing up what that replaces. What was purged stays purged. */
export async function restoreBackup(context: Context, { backup, scope }: RestoreInput): Promise<Restored> {
  const { actor, clock } = context;
  requirePerson(actor, 'restore a backup');
  const store = context.stores.of(scope);
  if (store.scope === 'project' && context.team?.membership) {
    throw new MooringError(
      'refused',
      "The team's server would bring everything back. Undo the actions instead, or leave the team first.",
    );
  }
  const { entries, damaged, name } = readNamedBackup(store, backup);
  if (entries.length === 0) {
    throw new MooringError(
      'invalid',
      `${quote(backup)} is no Mooring backup. For an export or any other file, use import.`,
    );
  }
  const rollback: Entry = {
    id: newEntryId(),
    at: clock().toISOString(),
    actor,
    action: 'rollback',
    // Tells a repair which backup has the entries that were kept.
    reason: name,
    changes: [],
  };
  let replaced: string | undefined;
  await store.rewrite(
    (current) => {
      const purges = uniqueBy(
        [...current.filter(({ action }) => action === 'purge'), ...loggedPurges(store.folder)],
        ({ id }) => id,
      );
      return withoutPurged([...entries, ...missingFrom(entries, purges), rollback]);
    },
    () => {
      if (hasJournal(store)) replaced = saveBackup(store.folder, 'before-restore', clock());
    },
  );
  const notices =
    damaged.length > 0
      ? [`${count(damaged.length, 'damaged line')} in the backup could not be restored.`]
      : [];
  return { memories: store.memories.count('active'), replaced, notices };
}

function hasJournal({ folder }: Store): boolean {
  return Boolean(statSync(join(folder, JOURNAL_FILE), { throwIfNoEntry: false })?.size);
}

function readNamedBackup(store: Store, name: string): ReturnType<typeof readBackup> & { name?: string } {
  const known = listBackups(store.folder);
  const named =
    name === 'latest'
      ? known.find(({ reason }) => reason !== 'before-restore')
      : known.find((backup) => backup.name === name || backup.name === `${name}.jsonl`);
  const path = named?.path ?? name;
  if (!existsSync(path) || !statSync(path).isFile()) {
    throw new MooringError(
      'not-found',
      `There is no backup ${quote(name)}. "mooring backup --list" shows those there are.`,
    );
  }
  try {
    return { ...readBackup(path), name: known.find((backup) => backup.path === path)?.name };
  } catch (error) {
    throw explainStorageError(error, 'read', path);
  }
}
