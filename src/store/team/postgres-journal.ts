import { randomUUID } from 'node:crypto';
import type { QueryResultRow } from 'pg';
import { MooringError } from '../../core/errors';
import type { Entry } from '../../core/journal/entry';
import { purgedIn } from '../../core/journal/purge';
import { tryParse } from '../../core/json';
import { Queue } from '../../platform/queue';
import type { Cursor, Journal, JournalPage, RewriteOptions } from '../journal/journal';
import { FORMAT } from '../journal/line';
import type { ServerAddress } from './address/address';
import { ServerConnection } from './connection/connection';
import { migrate, schemaVersion } from './migrations';

const CHANNEL = 'mooring';
const ENTRIES_A_STATEMENT = 1_000;
const PATIENCE_MS = 15_000;

/** A member that hangs in a transaction must not hold up the others for long. */
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL idle_in_transaction_session_timeout = '30s'; SET LOCAL lock_timeout = '10s'`;

interface EntryRow {
  position: string;
  id: string;
  format: number;
  entry: string;
}

/** A project without entries gives one row, with its generation alone. */
type PageRow = { generation: number } & (EntryRow | Record<keyof EntryRow, null>);

interface Session {
  connection: ServerConnection;
  /** Whether the database has Mooring's schema. */
  isSetUp: Promise<boolean>;
}

/**
 * A project's journal in PostgreSQL. Writers lock the project's row, so entries commit in the order of their
 * positions. A page's `damaged` holds the ids of the rows that are no entries.
 */
export class PostgresJournal implements Journal {
  private session: Session | undefined;
  /** Set within `exclusively`, so that its statements cannot slip onto a new connection outside the transaction. */
  private transaction: ServerConnection | undefined;
  private patienceMs = PATIENCE_MS;
  private readonly transactions = new Queue();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly address: ServerAddress,
    private readonly isSound: (value: unknown) => value is Entry,
    private projectId = '',
  ) {}

  /** Points this journal at the project of that name, and returns its id. Without `create` there may be none. */
  async choose(name: string, { create }: { create: boolean }): Promise<string | undefined> {
    const session = this.connect();
    if (!(await session.isSetUp)) {
      if (!create) return undefined;
      await migrate(session.connection);
      session.isSetUp = Promise.resolve(true);
    }
    if (create)
      await this.query(
        'INSERT INTO mooring.projects (id, name) VALUES ($1, $2) ON CONFLICT (name) DO NOTHING',
        [randomUUID(), name],
      );
    const [project] = await this.query<{ id: string }>('SELECT id FROM mooring.projects WHERE name = $1', [
      name,
    ]);
    this.projectId = project?.id ?? '';
    return project?.id;
  }

  /** A cursor names the generation and the last entry read, which also notices a server restored from a backup. */
  async read(after: Cursor | undefined): Promise<JournalPage> {
    const position = /^\d+:(\d+):/.exec(after ?? '')?.[1] ?? '0';
    const rows = await this.query<PageRow>(
      `SELECT generation, position, e.id, format, entry FROM mooring.projects p
       LEFT JOIN mooring.entries e ON e.project = p.id AND position >= $2 WHERE p.id = $1 ORDER BY position`,
      [this.projectId, position],
    );
    const [first] = rows;
    if (!first) throw unknownProjectError();
    const isStart = position === '0';
    const cursorOf = (row: PageRow | undefined): Cursor =>
      `${first.generation}:${row?.position ?? 0}:${row?.id ?? ''}`;
    if (after && after !== cursorOf(isStart ? undefined : first))
      return { ...(await this.read(undefined)), restarted: true };
    const page: JournalPage = { entries: [], cursor: cursorOf(rows.at(-1)), restarted: false, damaged: [] };
    for (const row of rows.slice(isStart ? 0 : 1)) {
      if (row.id === null) continue;
      if (row.format > FORMAT)
        throw new MooringError(
          'newer-format',
          'A teammate wrote with a newer version of Mooring. Update Mooring.',
        );
      const entry = this.entryIn(row);
      if (entry) page.entries.push(entry);
      else page.damaged.push(row.id);
    }
    return page;
  }

  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.transactions.run(async () => {
      this.transaction = await this.ready();
      try {
        await this.query(BEGIN);
        const locked = await this.query('SELECT 1 FROM mooring.projects WHERE id = $1 FOR UPDATE', [
          this.projectId,
        ]);
        if (locked.length === 0) throw unknownProjectError();
        const result = await work();
        await this.query('COMMIT');
        return result;
      } catch (error) {
        // Closing rolls back, also where the connection no longer answers.
        this.close();
        throw error;
      } finally {
        this.transaction = undefined;
      }
    });
  }

  /** They are durable once `exclusively` resolves. */
  async append(entries: readonly Entry[]): Promise<void> {
    const { holdsUnicode } = this.transaction ?? (await this.ready());
    const textOf = (entry: Entry): string => (holdsUnicode ? JSON.stringify(entry) : asciiJsonOf(entry));
    for (let start = 0; start < entries.length; start += ENTRIES_A_STATEMENT) {
      const batch = entries.slice(start, start + ENTRIES_A_STATEMENT);
      await this.query(
        `INSERT INTO mooring.entries
         SELECT $1, (SELECT coalesce(max(position), 0) FROM mooring.entries WHERE project = $1) + number, id, $2, entry
         FROM unnest($3::text[], $4::text[]) WITH ORDINALITY AS batch (id, entry, number)
         ON CONFLICT (project, id) DO NOTHING`,
        [this.projectId, FORMAT, batch.map(({ id }) => id), batch.map(textOf)],
      );
    }
    await this.query('SELECT pg_notify($1, $2)', [CHANNEL, this.projectId]);
  }

  /** Damaged rows stay, unless they name a purged memory or `edit` gives a sound entry of their id. */
  async rewrite(edit: (entries: Entry[]) => Entry[], { dropDamage }: RewriteOptions = {}): Promise<void> {
    const { entries, damaged } = await this.read(undefined);
    const edited = edit(entries);
    const ids = new Set(edited.map(({ id }) => id));
    await this.query(
      'DELETE FROM mooring.entries WHERE project = $1 AND (id <> ALL ($2) OR entry LIKE ANY ($3))',
      [
        this.projectId,
        dropDamage ? [] : damaged.filter((id) => !ids.has(id)),
        [...purgedIn(edited)].map((id) => `%${id}%`),
      ],
    );
    await this.query('UPDATE mooring.projects SET generation = generation + 1 WHERE id = $1', [
      this.projectId,
    ]);
    await this.append(edited);
  }

  /** News comes while connected, as after any read. `listener` is also called when the connection breaks. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** From now on, gives up on a server that is silent for this long. */
  setPatience(patienceMs: number): void {
    this.patienceMs = patienceMs;
    this.session?.connection.setPatience(patienceMs);
  }

  /** The next call connects again. */
  close(): void {
    const { session } = this;
    this.session = undefined;
    session?.connection.close();
  }

  private entryIn({ id, entry }: EntryRow): Entry | undefined {
    const value = tryParse(entry);
    return this.isSound(value) && value.id === id ? value : undefined;
  }

  private connect(): Session {
    if (this.session) return this.session;
    let isListening = false;
    const tell = (): void => {
      if (isListening) for (const listener of this.listeners) listener();
    };
    const onLost = (): void => {
      if (this.session?.connection !== connection) return;
      this.close();
      tell();
    };
    const connection = new ServerConnection(this.address, this.patienceMs, {
      onLost,
      onNotification: (payload) => payload === this.projectId && tell(),
    });
    const prepare = async (): Promise<boolean> => {
      await connection.open();
      // Only joining creates the schema: the environment may well point at some other database.
      const isSetUp = (await schemaVersion(connection)) > 0;
      if (isSetUp) await migrate(connection);
      await connection.query(`LISTEN ${CHANNEL}`);
      isListening = true;
      return isSetUp;
    };
    this.session = { connection, isSetUp: prepare() };
    this.session.isSetUp.catch(onLost);
    return this.session;
  }

  private async ready(): Promise<ServerConnection> {
    const { connection, isSetUp } = this.connect();
    if (await isSetUp) return connection;
    throw unknownProjectError();
  }

  private async query<Row extends QueryResultRow>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (this.transaction ?? (await this.ready())).query<Row>(sql, values);
  }
}

/** Every encoding holds ASCII, and JSON's escapes read back as the same text. */
function asciiJsonOf(entry: Entry): string {
  return JSON.stringify(entry).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function unknownProjectError(): MooringError {
  return new MooringError(
    'refused',
    'This is not the server that the project joined. Correct the address, or leave the team and join again.',
  );
}
