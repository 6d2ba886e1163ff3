import { sameValue } from '../../core/journal/entry';
import type { Collection, RecordChange, Records } from '../../core/journal/records';
import type { Database } from './database';

/** Questions about what one store keeps besides memories. */
export class RecordQueries {
  constructor(private readonly database: Database) {}

  get<Name extends Collection>(collection: Name, key: string): Records[Name] | undefined {
    return this.database.documents<Records[Name]>(
      'SELECT document FROM records WHERE collection = ? AND key = ?',
      collection,
      key,
    )[0];
  }

  all<Name extends Collection>(collection: Name): Map<string, Records[Name]> {
    const rows = this.database.rows<[string, string]>(
      'SELECT key, document FROM records WHERE collection = ?',
      collection,
    );
    return new Map(rows.map(([key, document]) => [key, JSON.parse(document)]));
  }

  about<Name extends Collection>(collection: Name, memoryId: string): Records[Name][] {
    return this.database.documents(
      'SELECT document FROM record_memories JOIN records USING (collection, key) WHERE memory_id = ? AND collection = ?',
      memoryId,
      collection,
    );
  }

  /** The change that gives a record this value, or none when it has it already. */
  changeTo<Name extends Collection>(
    collection: Name,
    key: string,
    after: Records[Name] | null,
  ): RecordChange<Name>[] {
    const before = this.get(collection, key) ?? null;
    return sameValue(before, after) ? [] : [{ type: 'record', collection, key, before, after }];
  }
}
