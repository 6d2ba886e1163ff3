import { join } from 'node:path';
import initSqlJs, { type SqlJsStatic, type SqlValue, type Statement } from 'sql.js';

export type Parameter = SqlValue;

let sqlite: Promise<SqlJsStatic> | undefined;

export function loadSqlite(assetsDir: string): Promise<SqlJsStatic> {
  sqlite ??= initSqlJs({ locateFile: () => join(assetsDir, 'sql-wasm.wasm') });
  return sqlite;
}

/** An in-memory SQLite database that prepares each statement once. */
export class Database {
  private readonly connection: initSqlJs.Database;
  private readonly statements = new Map<string, Statement>();

  constructor(sqlite: SqlJsStatic, image?: Uint8Array) {
    this.connection = new sqlite.Database(image);
    // Durability is the journal's job. Erased text must not linger in free pages, which snapshots copy.
    this.script('PRAGMA journal_mode = MEMORY; PRAGMA locking_mode = EXCLUSIVE; PRAGMA secure_delete = ON');
  }

  script(sql: string): void {
    this.connection.exec(sql);
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.prepare(sql).run(parameters);
  }

  rows<Row extends SqlValue[]>(sql: string, ...parameters: Parameter[]): Row[] {
    const statement = this.prepare(sql);
    const rows: Row[] = [];
    statement.bind(parameters);
    while (statement.step()) rows.push(statement.get() as Row);
    statement.reset();
    return rows;
  }

  column<Value extends SqlValue>(sql: string, ...parameters: Parameter[]): Value[] {
    return this.rows<[Value]>(sql, ...parameters).map(([value]) => value);
  }

  /** The first column, read as JSON. */
  documents<Document>(sql: string, ...parameters: Parameter[]): Document[] {
    return this.column<string>(sql, ...parameters).map((json) => JSON.parse(json));
  }

  transaction(work: () => void): void {
    this.run('BEGIN');
    try {
      work();
      this.run('COMMIT');
    } catch (error) {
      this.run('ROLLBACK');
      throw error;
    }
  }

  export(): Uint8Array {
    return this.connection.export();
  }

  close(): void {
    this.connection.close();
  }

  private prepare(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
