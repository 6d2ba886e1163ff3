import { MooringError } from '../../core/errors';
import type { ServerConnection } from './connection/connection';
import { ROLES_SCHEMA } from './roles-schema';

/** Each runs once, in order. Never change one that was released: add another. */
export const MIGRATIONS = [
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
  ROLES_SCHEMA,
];

/** Any number that other users of the database are unlikely to lock. */
const MIGRATION_LOCK = 7_717_001;

/** Creates the schema, or brings it up to date. */
export async function migrate(connection: ServerConnection): Promise<void> {
  if ((await schemaVersion(connection)) === MIGRATIONS.length) return;
  await connection.query(
    `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL search_path = pg_catalog, pg_temp;
     SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`,
  );
  const found = await schemaVersion(connection);
  if (found < MIGRATIONS.length) await actAsOwner(connection);
  if (found === 0)
    await connection.query('CREATE TABLE IF NOT EXISTS mooring.migrations (version integer PRIMARY KEY)');
  // In the order in which a member's sync takes them.
  else if (found < MIGRATIONS.length) await connection.query('LOCK mooring.projects, mooring.entries');
  for (let version = found; version < MIGRATIONS.length; version++) {
    await connection.query(`${MIGRATIONS[version]}; INSERT INTO mooring.migrations VALUES (${version + 1})`);
  }
  await connection.query('COMMIT');
}

/** Everything gets one owner, whoever migrates: the policies' functions run with that role's rights. */
async function actAsOwner(connection: ServerConnection): Promise<void> {
  const [schema] = await connection.query<{ owner: string; isOurs: boolean; hasTables: boolean }>(
    `SELECT rolname AS owner, pg_has_role(r.oid, 'USAGE') AS "isOurs", c.oid IS NOT NULL AS "hasTables"
     FROM pg_namespace n LEFT JOIN pg_class c ON relnamespace = n.oid AND relname = 'entries'
     JOIN pg_roles r ON r.oid = coalesce(relowner, nspowner) WHERE nspname = 'mooring'`,
  );
  // Even with IF NOT EXISTS this needs a right that a member given only the schema lacks.
  if (!schema) await connection.query('CREATE SCHEMA mooring');
  else if (schema.isOurs) await connection.query("SELECT set_config('role', $1, true)", [schema.owner]);
  else if (schema.hasTables) {
    throw new MooringError(
      'refused',
      'The team server\'s tables are of an older version, and this login does not own them. Ask their owner to run "mooring team setup".',
    );
  }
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
