import { MooringError } from '../../core/errors';
import type { ServerConnection } from './connection/connection';

/** Each runs once, in order. Never change one that was released: add another. */
const MIGRATIONS = [
  `CREATE TABLE mooring.projects (
     id uuid PRIMARY KEY,
     name text NOT NULL UNIQUE,
     generation integer NOT NULL DEFAULT 0
   );
   CREATE TABLE mooring.entries (
     project uuid NOT NULL REFERENCES mooring.projects,
     position bigint NOT NULL,
     id text NOT NULL,
     format integer NOT NULL,
     entry text NOT NULL,
     PRIMARY KEY (project, position),
     UNIQUE (project, id)
   )`,
];

/** Any number that other users of the database are unlikely to lock. */
const MIGRATION_LOCK = 7_717_001;

/** Creates the schema, or brings it up to date. */
export async function migrate(connection: ServerConnection): Promise<void> {
  if ((await schemaVersion(connection)) === MIGRATIONS.length) return;
  await connection.query(
    `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`,
  );
  const schemas = await connection.query("SELECT 1 FROM pg_namespace WHERE nspname = 'mooring'");
  // Even with IF NOT EXISTS this needs a right that a member given only the schema lacks.
  if (schemas.length === 0) await connection.query('CREATE SCHEMA mooring');
  await connection.query('CREATE TABLE IF NOT EXISTS mooring.migrations (version integer PRIMARY KEY)');
  for (let version = await schemaVersion(connection); version < MIGRATIONS.length; version++) {
    await connection.query(`${MIGRATIONS[version]}; INSERT INTO mooring.migrations VALUES (${version + 1})`);
  }
  await connection.query('COMMIT');
}

/** Zero for a database that no project has joined. */
export async function schemaVersion(connection: ServerConnection): Promise<number> {
  const tables = await connection.query(
    "SELECT 1 FROM pg_tables WHERE schemaname = 'mooring' AND tablename = 'migrations'",
  );
  if (tables.length === 0) return 0;
  const [row] = await connection.query<{ version: number }>(
    'SELECT max(version) AS version FROM mooring.migrations',
  );
  const version = row?.version ?? 0;
  if (version <= MIGRATIONS.length) return version;
  throw new MooringError(
    'newer-format',
    'The team server was set up by a newer version of Mooring. Update Mooring.',
  );
}
