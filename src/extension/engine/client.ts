import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { proxy, type Remote, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter';
import { MooringError, messageOf } from '../../core/errors';
import type { Session } from '../../engine/engine';
import { detachCallbacks, keepErrorCodes } from './wire';
import type { AddressSource, Root, WorkerApi, WorkerSetup } from './worker';

export interface EngineListener {
  /** Some process has changed memory. */
  onChange(): void;
  /** The calls under way have failed. The next call starts a new worker. */
  onCrash(cause: unknown): void;
  /** Asked whenever a project that is on a team server opens, and so again in every new worker. */
  teamAddressOf?: AddressSource;
}

interface Connection {
  worker: Worker;
  api: Remote<WorkerApi>;
  /** How to fail each call under way. */
  waiting: Set<(error: Error) => void>;
}

/** The engine runs in a worker thread, which starts at the first call, so that it never holds up the editor. */
export class EngineClient {
  private connection: Connection | undefined;
  private isClosed = false;

  constructor(
    private readonly assetsDir: string,
    private readonly listener: EngineListener,
  ) {
    keepErrorCodes();
  }

  /** Every use case of the engine, present or future, as the person at this machine. */
  session(root: Root): Session {
    const useCase =
      (name: keyof Session) =>
      (...input: unknown[]): Promise<unknown> => {
        const { data, invoke } = detachCallbacks(input);
        return this.use((api) => api.call({ root, name, data }, invoke && proxy(invoke)));
      };
    return new Proxy({} as Session, {
      // With a `then`, a session would pass for a promise.
      get: (_, name) => (typeof name === 'string' && name !== 'then' ? useCase(name as never) : undefined),
    });
  }

  use<Result>(work: (api: Remote<WorkerApi>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new MooringError('refused', 'Mooring is shutting down. Reload the window.');
      this.connection ??= this.start();
      const { api, waiting } = this.connection;
      waiting.add(reject);
      work(api)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  /** Lets the calls under way finish first. */
  async close(): Promise<void> {
    const worker = this.connection?.worker;
    const closing = worker && this.use((api) => api.closeAllBut([]));
    this.isClosed = true;
    await closing?.catch(() => undefined);
    await worker?.terminate();
  }

  private start(): Connection {
    const { port1, port2: changes } = new MessageChannel();
    port1.on('message', () => this.listener.onChange());
    const workerData: WorkerSetup = { assetsDir: this.assetsDir, changes };
    const worker = new Worker(join(this.assetsDir, 'engine-worker.mjs'), {
      name: 'Mooring engine',
      workerData,
      transferList: [changes],
      execArgv: [],
    });
    const waiting: Connection['waiting'] = new Set();
    let failure: unknown;
    worker.on('error', (error) => {
      failure = error;
    });
    worker.once('exit', (code) => {
      this.connection = undefined;
      port1.close();
      const cause = failure ?? `exit code ${code}`;
      const message = `Mooring's engine stopped (${messageOf(cause)}). Saved memories are safe: try again.`;
      for (const reject of waiting) reject(new MooringError('storage', message));
      if (!this.isClosed) this.listener.onCrash(cause);
    });
    const api = wrap<WorkerApi>(nodeEndpoint(worker));
    const { teamAddressOf } = this.listener;
    if (teamAddressOf) void api.takeAddressesFrom(proxy(teamAddressOf));
    return { worker, api, waiting };
  }
}
