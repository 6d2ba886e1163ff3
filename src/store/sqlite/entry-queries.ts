import { type Action, type Entry, memoryIdsOf } from '../../core/journal/entry';
import type { Database } from './database';
import { allOf, condition, doneBy, LIST } from './selection';

export interface EntrySelection {
  ids?: readonly string[];
  /** A name, or a type of actor. */
  actor?: string;
  session?: string;
  action?: Action;
  except?: Action;
  since?: string;
  memoryId?: string;
  limit?: number;
}

export interface LoggedEntry extends Entry {
  undone: boolean;
}

/** Views of one store's journal. */
export class EntryQueries {
  constructor(private readonly database: Database) {}

  /** The entries that touched a memory, oldest first. */
  about(memoryId: string): Entry[] {
    return this.database.documents(
      'SELECT document FROM entry_memories JOIN entries USING (position) WHERE memory_id = ? ORDER BY position',
      memoryId,
    );
  }

  /** Whether one entry brought both memories. It reads no entry, since that of an import can be very large. */
  cameTogether(leftId: string, rightId: string): boolean {
    const first = '(SELECT min(position) FROM entry_memories WHERE memory_id = ?)';
    return this.database.column<number>(`SELECT ${first} = ${first}`, leftId, rightId)[0] === 1;
  }

  isEmpty(): boolean {
    return this.database.column('SELECT 1 FROM entries LIMIT 1').length === 0;
  }

  /** Oldest first. */
  all(): Entry[] {
    return this.database.documents('SELECT document FROM entries ORDER BY position');
  }

  /** Like `all`, but as they stand in the journal: with what only other checkouts see. */
  whole(): Entry[] {
    // A snapshot of an earlier version has only what its checkout saw.
    if (this.database.column("SELECT 1 FROM sqlite_master WHERE name = 'whole_entries'").length === 0)
      return this.all();
    return this.database.documents(
      `SELECT document FROM (
         SELECT document, position, 0 AS later FROM entries WHERE id NOT IN (SELECT id FROM whole_entries)
         UNION ALL SELECT document, position, rowid FROM whole_entries
       ) ORDER BY position, later`,
    );
  }

  ids(): string[] {
    return this.database.column('SELECT id FROM entries');
  }

  /** Newest first. */
  select({
    ids,
    actor,
    session,
    action,
    except,
    since,
    memoryId,
    limit = -1,
  }: EntrySelection): LoggedEntry[] {
    const { sql, parameters } = allOf([
      ids && condition(`id IN ${LIST}`, ids),
      actor && doneBy(this.database, 'actor', actor),
      session && condition('session = ?', session),
      action && condition('action = ?', action),
      except && condition('action != ?', except),
      since && condition('at >= ?', since),
      memoryId &&
        condition('position IN (SELECT position FROM entry_memories WHERE memory_id = ?)', memoryId),
    ]);
    return this.database
      .rows<[string, number]>(
        `SELECT document, undone FROM entries WHERE ${sql} ORDER BY position DESC LIMIT ?`,
        ...parameters,
        limit,
      )
      .map(([document, undone]) => ({ ...JSON.parse(document), undone: undone === 1 }));
  }

  newestId(): string | undefined {
    return this.database.column<string>('SELECT id FROM entries ORDER BY position DESC LIMIT 1')[0];
  }

  /** The memories changed after an entry: all of them, if there is no such entry. */
  memoriesChangedAfter(entryId: string | undefined): string[] {
    return this.database.column(
      `SELECT DISTINCT memory_id FROM entry_memories
       WHERE position > coalesce((SELECT position FROM entries WHERE id = ?), 0)`,
      entryId ?? null,
    );
  }

  /** The memories in any version of which `text` occurs. */
  memoriesThatSaid(text: string): string[] {
    const spelled = JSON.stringify(text).slice(1, -1);
    return this.database
      .documents<Entry>('SELECT document FROM entries WHERE instr(document, ?)', spelled)
      .flatMap(({ changes }) =>
        memoryIdsOf({ changes: changes.filter((change) => JSON.stringify(change).includes(spelled)) }),
      );
  }

  /** Where the journal holds entries that cannot be read. */
  damage(): string[] {
    return this.database.column('SELECT place FROM damage');
  }
}
