import type { Memory } from '../../core/memory/memory';
import type { FollowedFile } from '../../core/memory/origin';
import type { Database } from './database';
import { findCommonVersion } from './import-projection';

export interface ImportedFile {
  path: string;
  /** Absent for a file that was imported before files were followed. */
  followed?: FollowedFile;
  /** Its memories were changed since this checkout last held them against it. */
  isDue: boolean;
}

/** Questions about imported files, and about what following them has changed in this checkout. */
export class ImportQueries {
  constructor(private readonly database: Database) {}

  /** Asked before every call, so it comes as one document: reading row by row is several times slower. */
  files(): ImportedFile[] {
    const [rows = []] = this.database.documents<[string, number, FollowedFile | null][]>(
      `SELECT json_group_array(json_array(file, is_due, json(document))) FROM imported_files
       LEFT JOIN records ON collection = 'followed' AND key = file`,
    );
    return rows.map(([path, due, followed]) => ({ path, followed: followed ?? undefined, isDue: due === 1 }));
  }

  /** A memory as it is without following. Undefined unless following has changed it in this checkout. */
  commonVersion(id: string): Memory | undefined {
    return findCommonVersion(this.database, id);
  }

  /** By id. */
  commonVersions(): Map<string, Memory> {
    const memories = this.database.documents<Memory>('SELECT document FROM common_versions');
    return new Map(memories.map((memory) => [memory.id, memory]));
  }
}
