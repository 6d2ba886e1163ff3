import { randomUUID } from 'node:crypto';
import { chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runQuietly } from '../commands.mjs';
import { isRoot } from '../editor/programs';
import { throwAwayFolder } from '../throw-away';
import { ensurePostgres } from './install';

/** PostgreSQL refuses to run as root. */
const NOBODY = { uid: 65_534, gid: 65_534 };
export const OWNER = 'mooring_owner';

export interface Cluster {
  bin: string;
  data: string;
  /** The superuser's. */
  password: string;
  /** For running the programs in `bin`. */
  options: { cwd: string; env: NodeJS.ProcessEnv; uid?: number; gid?: number };
}

/** A new data folder, which goes when this process ends. */
export function newCluster(): Cluster {
  const folder = throwAwayFolder();
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const bin = ensurePostgres();
  const options = { cwd: folder, env: { ...process.env, LC_ALL: 'C' }, ...(isRoot() && NOBODY) };
  const password = randomUUID();
  writeFileSync(passwordFile, password);
  for (const path of [folder, passwordFile]) handOver(path);
  runQuietly(
    join(bin, 'initdb'),
    ['-D', data, '-U', OWNER, '--pwfile', passwordFile, '-A', 'scram-sha-256', '-E', 'UTF8', '--no-sync'],
    options,
  );
  return { bin, data, password, options };
}

/** Gives a file or folder to the user that PostgreSQL runs as. */
export function handOver(path: string): void {
  if (isRoot()) chownSync(path, NOBODY.uid, NOBODY.gid);
}
