import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, readdirSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { handOver } from '../../../../scripts/postgres/cluster';
import { openLibpq } from '../../../../scripts/postgres/libpq';
import { startPostgres } from '../../../../scripts/postgres/server';
import { throwAwayFolder } from '../../../../scripts/throw-away';
import { MooringError } from '../../../../src/core/errors';
import { postgres, sql } from '../../../engine/team/support';
import { writeFiles } from '../../../support/scratch';
import { newCertificate, revocationList } from '../certificates';
import { CASES } from './cases';
import { ask } from './support';

const IS_WINDOWS = process.platform === 'win32';
const SEEN = `SELECT concat_ws(' ', CASE WHEN ssl THEN 'tls' ELSE 'plain' END, current_user, current_database()) AS seen FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;
const RULES = `
hostnossl all only_tls,holder all reject
hostssl all only_plain all reject
hostssl all holder all cert
host all trusted all trust
host all in_clear all password
host all all all scram-sha-256
${IS_WINDOWS ? '' : 'local all all scram-sha-256'}
`;

function writeClientFiles(folder, { authority, server, password, port }) {
  const other = newCertificate('Another authority');
  const client = newCertificate('holder', { issuer: authority });
  const stranger = newCertificate('holder', { issuer: other });
  const passwords = `# Ours\nlocalhost:1:*:member:wrong\nlocalhost:${port}:*:member:${password}\n*:*:*:signs:a+b#c?d\\:e\n`;
  const team = `[team]\nhost=localhost\nport=${port}\nuser=member\npassword=${password}\ndbname=postgres\nsslmode=require\nsslmode=disable\n`;
  const usual = IS_WINDOWS ? 'postgresql' : '.postgresql';
  writeFiles(folder, {
    'ca.crt': authority.cert,
    'other-ca.crt': other.cert,
    'both.crt': other.cert + authority.cert,
    'revoked.crl': revocationList(authority, server),
    'unrelated.crl': revocationList(other, stranger) + revocationList(authority, client),
    'client.crt': client.cert,
    'client.key': client.key,
    'client.der': client.privateKey.export({ type: 'pkcs8', format: 'der' }),
    'locked.key': client.privateKey.export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-256-cbc',
      passphrase: password,
    }),
    'open.key': client.key,
    'stranger.crt': stranger.cert,
    'stranger.key': stranger.key,
    empty: '',
    passwords,
    'open.passwords': passwords,
    services: `[typo]\nsslmod=require\n${team}`,
    'pg_service.conf': team,
    [`right/${usual}/root.crt`]: authority.cert,
    [IS_WINDOWS ? 'right/postgresql/pgpass.conf' : 'right/.pgpass']: passwords,
    [`wrong/${usual}/root.crt`]: other.cert,
    [`revoked/${usual}/root.crt`]: authority.cert,
    [`revoked/${usual}/root.crl`]: revocationList(authority, server),
    [`holder/${usual}/postgresql.crt`]: client.cert,
    [`holder/${usual}/postgresql.key`]: client.key,
  });
  for (const name of readdirSync(folder, { recursive: true }).filter((path) => !path.startsWith('.s.'))) {
    chmodSync(join(folder, name), name.startsWith('open.') ? 0o644 : 0o700);
    handOver(join(folder, name));
  }
}

describe('connecting to the team server, beside libpq', () => {
  let libpq;
  let blanks;
  // It holds a port on which nothing listens, so that no other test's server can take it.
  let holder;

  before(async () => {
    const files = throwAwayFolder();
    handOver(files);
    const authority = newCertificate('The authority');
    const server = newCertificate('other.invalid', {
      issuer: authority,
      hosts: ['localhost', '*.team.invalid'],
    });
    const secure = await startPostgres({
      syncsToDisk: false,
      settings: [
        'ssl = on',
        "ssl_ca_file = 'root.crt'",
        "ssl_max_protocol_version = 'TLSv1.2'",
        ...(IS_WINDOWS ? [] : [`unix_socket_directories = '${files}'`]),
      ],
      files: {
        'server.crt': server.cert,
        'server.key': server.key,
        'root.crt': authority.cert,
        'pg_hba.conf': RULES,
      },
    });
    const plain = await postgres();
    const password = randomUUID();
    const create = (...names) =>
      names.map((name) => `CREATE ROLE ${name} LOGIN PASSWORD '${password}';`).join('');
    await sql(plain.url, `DROP ROLE IF EXISTS member, reader; ${create('member', 'reader')}`);
    await sql(
      secure.url,
      `${create('member', 'reader', 'only_tls', 'only_plain', 'holder', 'trusted', 'in_clear')}
       CREATE ROLE signs LOGIN PASSWORD 'a+b#c?d:e'; ALTER ROLE reader SET default_transaction_read_only = on`,
    );
    const { port } = new URL(secure.url);
    writeClientFiles(files, { authority, server, password, port });
    const listener = createServer().listen(0, '127.0.0.1').unref();
    await once(listener, 'listening');
    holder = connect({ host: '127.0.0.1', port: listener.address().port, localAddress: '127.0.0.1' });
    await once(holder, 'connect');
    blanks = { files, password, tls: port, plain: new URL(plain.url).port, closed: holder.localPort };
    libpq = openLibpq();
  });

  after(() => holder?.destroy());

  const fill = (text) => text.replace(/\{(\w+)\}/g, (_, name) => blanks[name]);

  for (const [group, cases] of Object.entries(CASES)) {
    describe(group, () => {
      for (const [template, variables, expected, { since = 0, libpq: otherwise } = {}] of cases) {
        it(`${template} ${JSON.stringify(variables)}: ${expected}`, async () => {
          const url = fill(template);
          const given = Object.entries({ HOME: '{files}', APPDATA: '{files}', ...variables });
          const env = Object.fromEntries(given.map(([name, value]) => [name, fill(value)]));
          const ours = await ask(url, env, SEEN).then(
            ([{ seen }]) => seen,
            (error) => error,
          );
          if (expected instanceof RegExp) {
            assert.ok(ours instanceof MooringError, String(ours));
            assert.match(ours.message, expected);
            assert.ok(!ours.message.includes(blanks.password));
          } else assert.match(String(ours), new RegExp(`^${expected} `));

          // On Windows, no variable moves libpq's folder.
          if (libpq.version < since || (IS_WINDOWS && variables.HOME)) return;
          const theirs = libpq.ask(url, env, SEEN) ?? 'refused';
          if (otherwise) assert.equal(theirs.split(' ')[0], otherwise);
          else assert.equal(theirs, ours instanceof Error ? 'refused' : ours);
        });
      }
    });
  }
});
