import { sha256 } from '../../core/digest';
import { applyFields, type Change, type Entry, memoryIdsOf, updatedAtAfter } from '../../core/journal/entry';
import type { RecordChange } from '../../core/journal/records';
import { describeActor } from '../../core/memory/actors';
import type { Fields, Memory } from '../../core/memory/memory';
import type { Feedback } from '../../core/trust/trust';
import { keywordsOf } from '../../core/upkeep/keywords';
import type { Database } from './database';
import { noteImportedUpdate, noteImportRecord, noteOrigin } from './import-projection';
import { LIST } from './selection';

export function textKeyOf(text: string): string {
  return sha256([text.normalize('NFC')])
    .toString('base64url')
    .slice(0, 22);
}

export function findMemory(database: Database, id: string): Memory | undefined {
  return database.documents<Memory>('SELECT document FROM memories WHERE id = ?', id)[0];
}

export function hasEntry(database: Database, id: string): boolean {
  return database.column('SELECT 1 FROM entries WHERE id = ?', id).length > 0;
}

/** The only code that changes the tables, so that they are a function of the journal alone. */
export function applyEntry(database: Database, entry: Entry): void {
  // A writer that cannot tell whether its entry arrived appends it again.
  if (hasEntry(database, entry.id)) return;
  const { id, at, action, actor } = entry;
  const [position = 0] = database.column<number>(
    'INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, 0, ?) RETURNING position',
    ...[id, at, action, actor.type, actor.name.toLowerCase(), actor.session ?? null, JSON.stringify(entry)],
  );
  for (const change of entry.changes) applyChange(database, change, entry);
  for (const memoryId of memoryIdsOf(entry))
    database.run('INSERT INTO entry_memories VALUES (?, ?)', memoryId, position);
  markUndone(database, entry.undoes ?? [], true);
}

/** For an entry that this checkout sees only a part of, so that a lost journal can be recovered for all of them. */
export function keepWhole(database: Database, entry: Entry): void {
  database.run(
    'INSERT OR IGNORE INTO whole_entries SELECT ?, coalesce(max(position), 0), ? FROM entries',
    entry.id,
    JSON.stringify(entry),
  );
}

/** Undoing an undo brings back what that had undone. */
function markUndone(database: Database, entryIds: readonly string[], undone: boolean): void {
  for (const id of entryIds) {
    const [entry] = database.documents<Entry>(
      'UPDATE entries SET undone = ? WHERE id = ? RETURNING document',
      Number(undone),
      id,
    );
    markUndone(database, entry?.undoes ?? [], !undone);
  }
}

function applyChange(database: Database, change: Change, entry: Entry): void {
  switch (change.type) {
    case 'create':
      saveMemory(database, change.memory);
      return;
    case 'update': {
      // It is absent only when the entry that created it is damaged, which is reported separately.
      const memory = findMemory(database, change.id);
      if (!memory) return;
      noteImportedUpdate(database, memory, change, entry);
      for (const table of ['tags', 'anchors', 'links', 'sharings']) {
        database.run(`DELETE FROM ${table} WHERE memory_id = ?`, memory.id);
      }
      database.run(
        `DELETE FROM keywords WHERE keyword IN ${LIST} AND number = (SELECT number FROM memories WHERE id = ?)`,
        JSON.stringify(keywordsOf(memory.text)),
        memory.id,
      );
      const updatedAt = updatedAtAfter(memory, change.after, entry.at);
      saveMemory(database, { ...applyFields(memory, fieldsThatHold(memory, change)), updatedAt });
      return;
    }
    case 'feedback': {
      const rater = entry.actor.session ?? describeActor(entry.actor);
      const feedback: Feedback = { verdict: change.verdict, at: entry.at, rater };
      database.run('INSERT INTO feedback VALUES (?, ?, ?)', change.id, entry.id, JSON.stringify(feedback));
      return;
    }
    case 'record':
      noteImportRecord(database, change, entry);
      saveRecord(database, change);
      return;
    case 'purge':
      // The memory's own entries are gone from the journal, so there is nothing to take out.
      return;
  }
}

/**
 * What an update does to `memory` in one checkout. An approval or a pin names in `before` the version of the
 * file that it was given to, and does not hold where the file says something else.
 */
function fieldsThatHold(memory: Memory, { before, after }: { before: Fields; after: Fields }): Fields {
  if (!before.shared || 'shared' in after || before.shared.digest === memory.shared?.digest) return after;
  return { ...after, review: memory.review, pinned: memory.pinned, status: memory.status };
}

function saveRecord(database: Database, { collection, key, after, about = [] }: RecordChange): void {
  if (after === null) database.run('DELETE FROM records WHERE collection = ? AND key = ?', collection, key);
  else
    database.run('INSERT OR REPLACE INTO records VALUES (?, ?, ?)', collection, key, JSON.stringify(after));
  for (const id of about)
    database.run('INSERT OR IGNORE INTO record_memories VALUES (?, ?, ?)', id, collection, key);
}

function saveMemory(database: Database, memory: Memory): void {
  const { id, kind, status, pinned, author, createdAt, expiresAt, text } = memory;
  // An upsert keeps the row's number, which is the order of saving.
  const [number = 0] = database.column<number>(
    `INSERT INTO memories VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13) ON CONFLICT (id) DO UPDATE
     SET kind = ?2, status = ?3, pinned = ?4, expires_at = ?8, text_key = ?9, label = ?10, updated_at = ?11, loaded_by = ?12, document = ?13 RETURNING number`,
    ...[id, kind, status, Number(pinned), author.type, author.name.toLowerCase(), createdAt],
    ...[expiresAt ?? null, textKeyOf(text), memory.label ?? null, memory.updatedAt],
    ...[JSON.stringify(memory.origin?.loadedBy) ?? null, JSON.stringify(memory)],
  );
  if (status === 'active') {
    database.run(
      'INSERT OR IGNORE INTO keywords SELECT value, ? FROM json_each(?)',
      number,
      JSON.stringify(keywordsOf(text)),
    );
  }
  noteOrigin(database, memory);
  if (memory.shared)
    database.run('INSERT OR REPLACE INTO sharings VALUES (?, ?)', id, JSON.stringify(memory.shared));
  for (const tag of memory.tags) database.run('INSERT OR IGNORE INTO tags VALUES (?, ?)', id, tag);
  for (const { type, path } of memory.anchors) {
    database.run('INSERT OR IGNORE INTO anchors VALUES (?, ?, ?)', id, type, path);
  }
  for (const { relation, target } of memory.links) {
    database.run('INSERT OR IGNORE INTO links VALUES (?, ?, ?)', id, relation, target);
  }
}
