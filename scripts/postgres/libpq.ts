import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { runQuietly } from '../commands.mjs';
import { ensurePostgres } from './install';

/** PostgreSQL's own client, to compare Mooring with. */
export interface Libpq {
  version: number;
  /** The one text that `sql` gives, or undefined if no connection is made. `env` is all that it sees. */
  ask(url: string, env: NodeJS.ProcessEnv, sql: string): string | undefined;
}

export function openLibpq(): Libpq {
  const psql = join(ensurePostgres(), 'psql');
  return { version: Number(/\d+/.exec(runQuietly(psql, ['--version']))?.[0]), ask: throughPsql(psql) };
}

const BASICS = { LC_ALL: 'C', SystemRoot: process.env.SystemRoot };

function throughPsql(psql: string): Libpq['ask'] {
  return (url, env, sql) => {
    const args = ['--no-psqlrc', '--no-password', '-At', '-c', sql, ...(url ? ['-d', url] : [])];
    const { status, stdout, stderr } = spawnSync(psql, args, {
      env: { ...BASICS, ...env },
      encoding: 'utf8',
    });
    if (status === 0) return stdout.trim();
    if (status === 2) return undefined;
    throw new Error(`psql failed:\n${stderr}`);
  };
}
