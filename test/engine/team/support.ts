import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import timers, { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { startPostgres } from '../../../scripts/postgres/server';
import { afterTest } from '../../support/clean-up';
import { open } from '../../support/engine';
import { CLI } from '../../support/hosts';
import { scratchFolder } from '../../support/scratch';

let started;

/** The one server that all tests share. */
export function postgres() {
  started ??= startPostgres({ syncsToDisk: false });
  return started;
}

export async function sql(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export function urlWith(url, parts) {
  return Object.assign(new URL(url), parts).href;
}

/** The address of a new, empty database. */
export async function newDatabase(encoding) {
  const { url } = await postgres();
  const name = `db_${randomUUID().slice(0, 8)}`;
  await sql(url, `CREATE DATABASE ${name}${encoding ? ` ENCODING '${encoding}' TEMPLATE template0` : ''}`);
  return urlWith(url, { pathname: name });
}

/** One member's way to the server, which can be cut, fall silent, or lose the answer to a commit. */
export async function cableTo(url) {
  const sockets = new Set();
  let state = 'up';
  const drop = () => {
    for (const socket of sockets) socket.destroy();
  };
  const listener = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    if (state === 'cut') return near.destroy();
    const far = connect({ port: Number(new URL(url).port), host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => undefined);
      from.on('close', () => sockets.delete(from) && to.destroy());
      from.on('end', () => state !== 'silent' && to.end());
      from.on('data', (bytes) => {
        if (state === 'losing commit' && from === far && bytes.includes('COMMIT\0')) cable.set('cut');
        if (state === 'losing insert' && from === near && bytes.includes('INSERT')) cable.set('cut');
        if (state === 'silent') cable.swallowed++;
        else if (state !== 'cut') to.write(bytes);
      });
    }
    return undefined;
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const cable = {
    url: urlWith(url, { port: listener.address().port }),
    swallowed: 0,
    set(next) {
      if (next === 'cut' || state === 'silent') drop();
      state = next;
    },
    remove() {
      drop();
      listener.close();
    },
  };
  afterTest(() => cable.remove());
  return cable;
}

/** A project on the server, by default in a database that it shares with other tests' projects. */
export async function newTeam(database) {
  const url = database ?? (await postgres()).url;
  const name = `project-${randomUUID()}`;
  const member = async ({ joins = true, folder = scratchFolder(), address = url } = {}) => {
    const home = scratchFolder();
    const cable = await cableTo(address);
    const reopen = async () => {
      const engine = await open({ home, folder });
      await engine.useTeamAddress(cable.url);
      return engine;
    };
    const engine = await reopen();
    if (joins) await engine.joinTeam({ name });
    const { storeFolder } = (await engine.health()).project;
    return {
      ...engine,
      home,
      folder,
      cable,
      reopen,
      storeFolder,
      journal: join(storeFolder, 'journal.jsonl'),
    };
  };
  const project = `(SELECT id FROM mooring.projects WHERE name = '${name}')`;
  const rows = () => sql(url, `SELECT * FROM mooring.entries WHERE project = ${project} ORDER BY position`);
  return { url, name, project, member, rows };
}

/** The built command line, with no PostgreSQL settings but those in `settings`. */
export function mooring({ home, folder }, settings, ...args) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PG|MOORING_TEAM)/.test(name));
  const env = { ...Object.fromEntries(inherited), MOORING_HOME: home, ...settings };
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [CLI, ...args],
      { cwd: folder, env, timeout: 60_000 },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );
}

/** Brings the server back for all, and syncs until everyone has everything. */
export async function settle(...members) {
  for (const member of members) member.cable.set('up');
  for (const member of [...members, ...members]) await member.syncTeam();
}

/** All that members must agree on. The order of listing is each one's own. */
export async function stateOf(member) {
  const memories = await member.list({ status: 'all', scope: 'project' });
  return {
    memories: memories.toSorted((left, right) => left.id.localeCompare(right.id)),
    conflicts: (await member.review({ types: ['conflict'] })).map(({ ids }) => ids.toSorted().join()).sort(),
    plan: (await member.plans()).plan,
  };
}

export async function assertAgree(first, ...others) {
  for (const other of others) assert.deepEqual(await stateOf(other), await stateOf(first));
  for (const member of [first, ...others]) {
    const { team, problems } = await member.health();
    assert.deepEqual([team.unsent, team.unreadable, problems], [0, undefined, []]);
  }
}

export async function eventually(holds) {
  for (const deadline = Date.now() + 25_000; !(await holds()); await sleep(20))
    assert.ok(Date.now() < deadline, `Never came true: ${holds}`);
}

/** Runs `work` without the time limit on a first read's wait for the team's news. */
export async function patiently(work) {
  const { setTimeout: wait } = timers;
  // That limit is the only wait that lets the process end.
  timers.setTimeout = (ms, value, options) =>
    options?.ref === false ? new Promise(() => {}) : wait(ms, value, options);
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    timers.setTimeout = wait;
    syncBuiltinESMExports();
  }
}

export function filesHolding(folder, text) {
  return readdirSync(folder, { recursive: true }).filter((path) => {
    const full = join(folder, path);
    return statSync(full, { throwIfNoEntry: false })?.isFile() && readFileSync(full).includes(text);
  });
}
