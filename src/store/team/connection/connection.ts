import { Socket } from 'node:net';
import type { QueryResultRow } from 'pg';
import { Queue } from '../../../platform/queue';
import type { ServerAddress } from '../address/address';
import { dial } from './dial';
import type { Login } from './login';
import { explainServerError } from './server-error';

export interface ConnectionEvents {
  onLost(): void;
  onNotification(): void;
}

/** One connection, which no server can keep waiting for long, and whose errors never name the address. */
export class ServerConnection {
  private socket: Socket | undefined;
  private login: Login | undefined;
  private readonly queries = new Queue();
  private isClosed = false;
  private isWaiting = false;

  constructor(
    private readonly address: ServerAddress,
    private patienceMs: number,
    private readonly events: ConnectionEvents,
  ) {}

  /** Whether the database can store every character. */
  get holdsUnicode(): boolean {
    return this.login?.encoding === 'UTF8';
  }

  async open(): Promise<void> {
    const { onLost, onNotification } = this.events;
    this.login = await this.answerTo(() => dial(this.address, () => this.newSocket()));
    this.login.client.on('error', onLost).on('end', onLost);
    this.login.client.on('notification', onNotification);
  }

  query<Row extends QueryResultRow>(sql: string, values?: unknown[]): Promise<Row[]> {
    return this.queries.run(() =>
      this.answerTo(async () => {
        if (!this.login) throw new Error('Not open');
        return (await this.login.client.query<Row>(sql, values)).rows;
      }),
    );
  }

  /** How long the server may be silent. A long answer that keeps coming is never cut off. */
  setPatience(patienceMs: number): void {
    this.patienceMs = patienceMs;
    if (this.isWaiting) this.socket?.setTimeout(patienceMs);
  }

  /** Rolls back what is not committed. It does not wait for a goodbye, which a silent server never sends. */
  close(): void {
    this.isClosed = true;
    this.login?.client.end().catch(() => undefined);
    this.socket?.destroy();
  }

  private newSocket(): Socket {
    if (this.isClosed) throw new Error('Closed');
    const socket = new Socket();
    this.socket = socket.setTimeout(this.patienceMs).on('timeout', () => socket.destroy());
    return socket;
  }

  private async answerTo<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    this.isWaiting = true;
    this.socket?.setTimeout(this.patienceMs);
    try {
      return await ask();
    } catch (error) {
      throw explainServerError(error);
    } finally {
      this.isWaiting = false;
      this.socket?.setTimeout(0);
    }
  }
}
