import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { namesIn } from '../../src/platform/files';
import { runQuietly } from '../commands.mjs';
import { newCluster } from './cluster';
import { ensurePostgres } from './install';

/** PostgreSQL's own client, to compare Mooring with. */
export interface Libpq {
  version: number;
  /** dblink connects without waiting, and libpq then leaves `connect_timeout` unread. */
  hasPsql: boolean;
  /** The one text that `sql` gives, or undefined if no connection is made. `env` is all that it sees. */
  ask(url: string, env: NodeJS.ProcessEnv, sql: string): string | undefined;
}

/** `psql`, where the installation has it. The one from npm has only its library. */
export function openLibpq(): Libpq {
  const bin = join(ensurePostgres().root, 'bin');
  const version = Number(/\d+/.exec(runQuietly(join(bin, 'initdb'), ['--version']))?.[0]);
  const hasPsql = namesIn(bin).some((name) => /^psql(\.exe)?$/.test(name));
  return { version, hasPsql, ask: hasPsql ? throughPsql(join(bin, 'psql')) : throughDblink() };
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

/** dblink hands an address to libpq. In single-user mode each call is a process, with variables of its own. */
function throughDblink(): Libpq['ask'] {
  const { bin, data, options } = newCluster();
  const run = (statement: string, env: NodeJS.ProcessEnv): string => {
    const { stdout, stderr } = spawnSync(join(bin, 'postgres'), ['--single', '-F', '-D', data, 'postgres'], {
      ...options,
      env: { ...BASICS, ...env },
      input: `${statement}\n`,
    });
    return `${stdout}${stderr}`;
  };
  run('CREATE EXTENSION dblink', {});
  return (url, env, sql) => {
    const output = run(`SELECT * FROM dblink($q$${url}$q$, $q$${sql}$q$) AS result (answer text)`, env);
    const answer = /answer = "(.*)"/.exec(output)?.[1];
    if (answer !== undefined || output.includes('could not establish connection')) return answer;
    throw new Error(`dblink failed:\n${output}`);
  };
}
