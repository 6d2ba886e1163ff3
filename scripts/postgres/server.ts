import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { handOver, newCluster, OWNER } from './cluster';

export interface PostgresServer {
  /** Of the database `postgres`, as its superuser. */
  url: string;
  /** Ends it as a crash would. */
  stop(): Promise<void>;
  start(): Promise<void>;
}

export interface ServerOptions {
  syncsToDisk: boolean;
  /** More lines for postgresql.conf. */
  settings?: string[];
  /** By their names in the data folder, such as `server.crt` and `pg_hba.conf`. */
  files?: Record<string, string>;
}

/** A new server on a free port of the loopback interface. It and its data go when this process ends. */
export async function startPostgres({
  syncsToDisk,
  settings = [],
  files = {},
}: ServerOptions): Promise<PostgresServer> {
  const { bin, data, password, options } = newCluster();
  const log = join(options.cwd, 'log');
  const port = await freePort();
  const basics = [
    "listen_addresses = '127.0.0.1'",
    `port = ${port}`,
    "unix_socket_directories = ''",
    `fsync = ${syncsToDisk}`,
  ];
  appendFileSync(join(data, 'postgresql.conf'), `${[...basics, ...settings].join('\n')}\n`);
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(data, name), content, { mode: 0o600 });
    handOver(join(data, name));
  }

  // pg_ctl signals only the process whose id is in this data folder.
  const stopping = ['stop', '-D', data, '-m', 'immediate'];
  const control = async (args: string[]): Promise<void> => {
    const [status] = await once(spawn(join(bin, 'pg_ctl'), args, { ...options, stdio: 'ignore' }), 'exit');
    if (status !== 0) throw new Error(`PostgreSQL did not ${args[0]}:\n${readFileSync(log, 'utf8')}`);
  };
  const start = (): Promise<void> => control(['start', '-D', data, '-l', log]);
  process.prependOnceListener('exit', () => spawnSync(join(bin, 'pg_ctl'), stopping, options));
  await start();
  return {
    url: `postgres://${OWNER}:${password}@127.0.0.1:${port}/postgres`,
    start,
    stop: () => control(stopping),
  };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
