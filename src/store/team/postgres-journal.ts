import { randomUUID } from 'node:crypto';
import { escapeIdentifier, type QueryResultRow } from 'pg';
import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { boundTo } from '../../core/journal/binding';
import { type Entry, sameValue } from '../../core/journal/entry';
import { purgedIn, withoutMemories } from '../../core/journal/purge';
import { tryParse } from '../../core/json';
import type { Access } from '../../core/roles';
import { Queue } from '../../platform/queue';
import type { Cursor, Journal, JournalPage, RewriteOptions } from '../journal/journal';
import { FORMAT } from '../journal/line';
import type { ServerAddress } from './address/address';
import { ServerConnection } from './connection/connection';
import { Members } from './members';
import { migrate, schemaVersion } from './migrations';
import { cannotJoinError, noRoleError, unknownProjectError } from './refusals';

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
  /** Who sent it. Null in rows from before roles. */
  login: string | null;
}

/** A project without entries gives one row, with its count of rewrites alone. */
type PageRow = { rewrites: number } & (EntryRow | Record<keyof EntryRow, null>);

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

  get members(): Members {
    return new Members((sql, values) => this.query(sql, values), this.projectId);
  }

  /** Creates the schema, or brings it up to date. */
  async setUp(): Promise<void> {
    const session = this.connect();
    if (await session.isSetUp) return;
    await migrate(session.connection);
    session.isSetUp = Promise.resolve(true);
  }

  /** Points this journal at the project of that name, and returns its id, if there is one that the login may read. */
  async find(name: string): Promise<string | undefined> {
    if (!(await this.connect().isSetUp)) return undefined;
    const [project] = await this.query<{ id: string }>('SELECT id FROM mooring.projects WHERE name = $1', [
      name,
    ]);
    this.projectId = project?.id ?? '';
    await this.listenOn(await this.ready());
    return project?.id;
  }

  /** Like `find`, but a project that is missing is created, with this login as its admin. */
  async findOrCreate(name: string): Promise<string> {
    await this.setUp();
    const found = await this.find(name);
    if (found) return found;
    const { login } = await this.founder(name);
    await this.query('INSERT INTO mooring.projects (id, name) VALUES ($1, $2) ON CONFLICT DO NOTHING', [
      randomUUID(),
      name,
    ]);
    const created = await this.find(name);
    if (!created) throw noRoleError(login, name);
    return created;
  }

  /** The access that creating a project would give. It fails if the login may not create one. */
  async founder(name: string): Promise<Access> {
    const { connection, isSetUp } = this.connect();
    const right = (await isSetUp) ? "has_table_privilege('mooring.projects', 'INSERT')" : 'true';
    const [{ login = '', may = false } = {}] = await connection.query<{ login: string; may: boolean }>(
      `SELECT session_user AS login, ${right} AS may`,
    );
    if (!may) throw cannotJoinError(login, name);
    return { login, role: 'admin' };
  }

  async access(): Promise<Access> {
    const [access] = await this.query<Access>(
      `SELECT session_user AS login, role FROM mooring.role_in($1::uuid) AS role
       WHERE role = 'none' OR EXISTS (SELECT FROM mooring.projects WHERE id = $1)`,
      [this.projectId],
    );
    if (!access) throw unknownProjectError();
    return access;
  }

  /** A cursor names the count of rewrites and the last entry read, which also notices a server restored from a backup. */
  async read(after: Cursor | undefined): Promise<JournalPage> {
    const position = /^\d+:(\d+):/.exec(after ?? '')?.[1] ?? '0';
    const rows = await this.rowsFrom(position);
    const [first] = rows;
    const isStart = position === '0';
    const cursorOf = (row: PageRow | undefined): Cursor =>
      `${first.rewrites}:${row?.position ?? 0}:${row?.id ?? ''}`;
    if (after && after !== cursorOf(isStart ? undefined : first))
      return { ...(await this.read(undefined)), restarted: true };
    return { ...this.pageOf(rows.slice(isStart ? 0 : 1)), cursor: cursorOf(rows.at(-1)), restarted: false };
  }

  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.transactions.run(async () => {
      this.transaction = await this.ready();
      try {
        await this.query(BEGIN);
        const locked = await this.query('SELECT 1 FROM mooring.projects WHERE id = $1 FOR UPDATE', [
          this.projectId,
        ]);
        if (locked.length === 0)
          throw new MooringError('refused', 'The team server no longer lets this login write. Try again.');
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
    await this.insert(entries, await this.textOf(), 'NOTHING');
  }

  /**
   * Damaged rows stay, unless they name a purged memory or `edit` gives a sound entry of their id. Rows are changed
   * in place, and by no more than a purge takes out, since only then does the server keep their login.
   */
  async rewrite(edit: (entries: Entry[]) => Entry[], { dropDamage }: RewriteOptions = {}): Promise<void> {
    const rows = await this.rowsFrom('0');
    const { entries, damaged } = this.pageOf(rows);
    const edited = uniqueBy(edit(entries), ({ id }) => id);
    const purged = purgedIn(edited);
    await this.query(
      'DELETE FROM mooring.entries WHERE project = $1 AND id NOT IN (SELECT unnest($2::text[])) AND (id <> ALL ($3) OR entry LIKE ANY ($4))',
      [
        this.projectId,
        edited.map(({ id }) => id),
        dropDamage ? [] : damaged,
        [...purged].map((id) => `%${id}%`),
      ],
    );
    await this.query('UPDATE mooring.projects SET rewrites = rewrites + 1 WHERE id = $1', [this.projectId]);
    const rowsById = new Map(rows.map((row) => [row.id, row]));
    const textOf = await this.textOf();
    const keptTextOf = (entry: Entry): string => {
      const row = rowsById.get(entry.id);
      const sent = row?.id && this.entryIn(row);
      const [rest] = sent ? withoutMemories([sent], purged) : [];
      if (!row?.id || !rest || !sameValue(boundTo(row.login, rest), entry)) return textOf(entry);
      return rest === sent ? row.entry : textOf(rest);
    };
    await this.insert(
      edited,
      keptTextOf,
      'UPDATE SET position = excluded.position, format = excluded.format, entry = excluded.entry',
    );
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

  /** Any login may listen anywhere, so the channel's name holds the project's id, which only members can read. */
  private get channel(): string {
    return `mooring ${this.projectId}`;
  }

  private async listenOn(connection: ServerConnection): Promise<void> {
    if (this.projectId) await connection.query(`LISTEN ${escapeIdentifier(this.channel)}`);
  }

  private async textOf(): Promise<(entry: Entry) => string> {
    const { holdsUnicode } = this.transaction ?? (await this.ready());
    return holdsUnicode ? JSON.stringify : asciiJsonOf;
  }

  /** Puts entries at the end. `onConflict` says what becomes of one that is there already. */
  private async insert(
    entries: readonly Entry[],
    textOf: (entry: Entry) => string,
    onConflict: string,
  ): Promise<void> {
    for (let start = 0; start < entries.length; start += ENTRIES_A_STATEMENT) {
      const batch = entries.slice(start, start + ENTRIES_A_STATEMENT);
      await this.query(
        `INSERT INTO mooring.entries
         SELECT $1, (SELECT coalesce(max(position), 0) FROM mooring.entries WHERE project = $1) + number, id, $2, entry
         FROM unnest($3::text[], $4::text[]) WITH ORDINALITY AS batch (id, entry, number)
         ON CONFLICT (project, id) DO ${onConflict}`,
        [this.projectId, FORMAT, batch.map(({ id }) => id), batch.map((entry) => textOf(entry))],
      );
    }
    await this.query("SELECT pg_notify($1, '')", [this.channel]);
  }

  private async rowsFrom(position: string): Promise<[PageRow, ...PageRow[]]> {
    const [first, ...others] = await this.query<PageRow>(
      `SELECT rewrites, position, e.id, format, entry, login FROM mooring.projects p
       LEFT JOIN mooring.entries e ON e.project = p.id AND position >= $2 WHERE p.id = $1 ORDER BY position`,
      [this.projectId, position],
    );
    if (!first) throw unknownProjectError();
    return [first, ...others];
  }

  private pageOf(rows: readonly PageRow[]): Pick<JournalPage, 'entries' | 'damaged'> {
    const [entries, damaged]: [Entry[], string[]] = [[], []];
    for (const row of rows) {
      if (row.id === null) continue;
      if (row.format > FORMAT)
        throw new MooringError(
          'newer-format',
          'A teammate wrote with a newer version of Mooring. Update Mooring.',
        );
      const entry = this.entryIn(row);
      if (entry) entries.push(boundTo(row.login, entry));
      else damaged.push(row.id);
    }
    return { entries, damaged };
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
    const connection = new ServerConnection(this.address, this.patienceMs, { onLost, onNotification: tell });
    const prepare = async (): Promise<boolean> => {
      await connection.open();
      // Only joining creates the schema: the environment may well point at some other database.
      const isSetUp = (await schemaVersion(connection)) > 0;
      if (isSetUp) await migrate(connection);
      await this.listenOn(connection);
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
