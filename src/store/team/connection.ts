import { Socket } from 'node:net';
import pg, { type ClientConfig, type QueryResultRow } from 'pg';
import pgpass from 'pgpass';
import { MooringError } from '../../core/errors';
import { Queue } from '../../platform/queue';

const CONNECT_MS = 3_000;
const KEEP_ALIVE_MS = 15_000;

const CAUSES: [code: RegExp, cause: string][] = [
  [/^28/, 'refused the user name or password. Check them.'],
  [/^3D/, 'has no such database. Create it, or correct the address.'],
  [/^42501$/, 'does not let this user use the schema "mooring". Ask its owner for that right.'],
  [/^25006$/, 'is read-only. Use the address of the primary.'],
  [/^53/, 'is out of space or connections. Tell its owner.'],
  [/^55P03$/, 'is busy with another member. Try again.'],
  [/CERT|SSL|TLS|SIGNATURE/, 'could not prove who it is over TLS. Check its certificate and sslmode.'],
];

export interface ConnectionEvents {
  onLost(): void;
  onNotification(payload: string | undefined): void;
}

/** One connection, which no server can keep waiting for long, and whose errors never name the address. */
export class ServerConnection {
  private readonly socket = new Socket();
  private readonly client: pg.Client;
  private readonly queries = new Queue();
  private isOpen = false;
  private isWaiting = false;

  constructor(
    address: ClientConfig,
    private patienceMs: number,
    { onLost, onNotification }: ConnectionEvents,
  ) {
    this.client = new pg.Client({
      ...address,
      password: address.password || process.env.PGPASSWORD || (() => passwordFromFile(this.client)),
      stream: () => this.socket,
      application_name: 'mooring',
      connectionTimeoutMillis: CONNECT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    });
    this.client.on('error', onLost).on('end', onLost);
    this.client.on('notification', ({ payload }) => onNotification(payload));
    this.socket.on('timeout', () => this.socket.destroy());
  }

  async open(): Promise<void> {
    await this.answerTo(() => this.client.connect());
    this.isOpen = true;
  }

  query<Row extends QueryResultRow>(sql: string, values?: unknown[]): Promise<Row[]> {
    return this.queries.run(
      async () => (await this.answerTo(() => this.client.query<Row>(sql, values))).rows,
    );
  }

  /** How long the server may be silent. A long answer that keeps coming is never cut off. */
  setPatience(patienceMs: number): void {
    this.patienceMs = patienceMs;
    if (this.isWaiting) this.socket.setTimeout(patienceMs);
  }

  /** Rolls back what is not committed. It does not wait for a goodbye, which a silent server never sends. */
  close(): void {
    if (this.isOpen) this.client.end().catch(() => undefined);
    this.socket.destroy();
  }

  private async answerTo<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    this.isWaiting = true;
    this.socket.setTimeout(this.patienceMs);
    try {
      return await ask();
    } catch (error) {
      throw explainServerError(error);
    } finally {
      this.isWaiting = false;
      this.socket.setTimeout(0);
    }
  }
}

async function passwordFromFile({ host, port, database, user }: pg.Client): Promise<string> {
  const password = await new Promise<string | undefined>((found) =>
    pgpass({ host, port, database, user }, found),
  );
  if (password) return password;
  throw new MooringError(
    'invalid',
    'The team server asks for a password. Put it in the address, in PGPASSWORD or in the password file.',
  );
}

/** The driver's own messages name the host and the user, so only their code is passed on. */
function explainServerError(error: unknown): MooringError {
  if (error instanceof MooringError) return error;
  const { code, message } = error as { code?: string; message?: string };
  const sign = code ?? (message?.includes('SSL') ? 'SSL' : 'no answer');
  const cause =
    CAUSES.find(([pattern]) => pattern.test(sign))?.[1] ??
    `cannot be reached (${sign}). Check that it is up, and its address.`;
  return new MooringError('storage', `The team server ${cause}`);
}
