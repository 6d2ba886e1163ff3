import { applyFields, type Change, type Entry, fieldNames, updatedAtAfter } from '../../core/journal/entry';
import { isFollower } from '../../core/journal/following';
import type { RecordChange } from '../../core/journal/records';
import { fieldsWith } from '../../core/memory/fields';
import type { Memory } from '../../core/memory/memory';
import type { Database } from './database';

/** A change to one of these may change what a checkout's file makes of the memory. */
const FOLLOWED: readonly string[] = [...fieldsWith('imported'), 'anchors', 'origin', 'pinned', 'shared'];

export function findCommonVersion(database: Database, id: string): Memory | undefined {
  return database.documents<Memory>('SELECT document FROM common_versions WHERE id = ?', id)[0];
}

export function noteOrigin(database: Database, { origin }: Memory): void {
  if (origin) database.run('INSERT OR IGNORE INTO imported_files VALUES (?, 0)', origin.file);
}

/** `memory` is as this checkout had it before the update. */
export function noteImportedUpdate(
  database: Database,
  memory: Memory,
  { after }: Extract<Change, { type: 'update' }>,
  { actor, at }: Entry,
): void {
  if (!memory.origin) return;
  if (isFollower(actor)) {
    database.run('INSERT OR IGNORE INTO common_versions VALUES (?, ?)', memory.id, JSON.stringify(memory));
    return;
  }
  if (fieldNames(after).some((name) => FOLLOWED.includes(name))) markDue(database, memory.origin.file);
  const common = findCommonVersion(database, memory.id);
  if (!common) return;
  // From here on, its shared file says what it is.
  if (after.shared) database.run('DELETE FROM common_versions WHERE id = ?', memory.id);
  const updated = JSON.stringify({
    ...applyFields(common, after),
    updatedAt: updatedAtAfter(common, after, at),
  });
  database.run('UPDATE common_versions SET document = ? WHERE id = ?', updated, memory.id);
}

/** Comes before the record is saved. */
export function noteImportRecord(database: Database, change: RecordChange, { actor }: Entry): void {
  const { collection, key, after } = change;
  if (collection === 'imports') markDue(database, key);
  if (collection === 'baselines' && !isFollower(actor)) {
    database.run(
      `UPDATE imported_files SET is_due = 1
       WHERE file = (SELECT json_extract(document, '$.origin.file') FROM memories WHERE id = ?)`,
      key,
    );
  }
  if (collection !== 'followed') return;
  const [known] = database.column<string | null>(
    "SELECT json_extract(document, '$.digest') FROM records WHERE collection = 'followed' AND key = ?",
    key,
  );
  // What this checkout laid over the memories for other content is still there after someone's import.
  const digest = (after as RecordChange<'followed'>['after'])?.digest;
  const isDue = !isFollower(actor) && known !== undefined && known !== digest;
  database.run('INSERT OR REPLACE INTO imported_files VALUES (?, ?)', key, Number(isDue));
}

function markDue(database: Database, file: string): void {
  database.run('INSERT OR REPLACE INTO imported_files VALUES (?, 1)', file);
}
