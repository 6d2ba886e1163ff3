/**
 * Each case is a URL, variables, and what must happen: `tls`, `plain`, or a refusal with such a message.
 *
 * `{tls}` is the port of a server with a certificate for localhost and *.team.invalid, and `{plain}` that of one
 * without TLS. `{files}` is a folder of certificates, and HOME one of its subfolders.
 * `libpq` is what libpq does where Mooring differs on purpose, and `since` the first version that can be compared.
 */
const at = (query = '', user = 'member', host = 'localhost:{tls}') =>
  `postgres://${user}:{password}@${host}/postgres${query && `?${query}`}`;
const atPlain = (query) => at(query, 'member', 'localhost:{plain}');
const named = (host) => at(`hostaddr=127.0.0.1&sslmode=verify-full&${RIGHT}`, 'member', `${host}:{tls}`);
const home = (name) => ({ HOME: `{files}/${name}`, APPDATA: `{files}/${name}` });

const RIGHT = 'sslrootcert={files}/ca.crt';
const WRONG = 'sslrootcert={files}/other-ca.crt';
const CLIENT = 'sslmode=require&sslcert={files}/client.crt';
const NO_PASSWORD = 'postgres://member@localhost:{tls}/postgres';
const VARIABLES = {
  PGHOST: 'localhost',
  PGPORT: '{tls}',
  PGUSER: 'member',
  PGPASSWORD: '{password}',
  PGDATABASE: 'postgres',
};
const SERVICES = { PGSERVICEFILE: '{files}/services' };
const UNPROVED = /could not prove who it is.*sslrootcert/;
const NO_TLS = /cannot be reached over TLS/;
const NO_BINDING = /no channel binding/;
const NOT_LET_IN = /does not let this user in/;

export const CASES = {
  sslmode: [
    [at(), {}, 'tls'],
    [atPlain(), {}, 'plain'],
    [at('', 'only_plain'), {}, 'plain'],
    [at('sslmode=disable'), {}, 'plain'],
    [at('sslmode=disable', 'only_tls'), {}, NOT_LET_IN],
    [at('sslmode=allow'), {}, 'plain'],
    [at('sslmode=allow', 'only_tls'), {}, 'tls'],
    [atPlain('sslmode=prefer'), {}, 'plain'],
    [at('sslmode=require'), {}, 'tls'],
    [at('sslmode=require', 'only_plain'), {}, NOT_LET_IN],
    [atPlain('sslmode=require'), {}, NO_TLS],
    [atPlain('ssl=true'), {}, NO_TLS],
    [at(`ssl=true&${RIGHT}`), {}, 'tls'],
    [atPlain('requiressl=1'), {}, NO_TLS],
    [atPlain(), { PGREQUIRESSL: '1' }, NO_TLS],
    [atPlain(), { PGSSLMODE: 'require' }, NO_TLS],
    [at(), { PGSSLMODE: 'require' }, 'tls'],
    [at('sslmode=require'), { PGSSLMODE: 'disable' }, 'tls'],
    ['', { ...VARIABLES, PGSSLMODE: 'require' }, 'tls'],
    [at('ssl_min_protocol_version=tlsv1.3&sslmode=require'), {}, /no version of TLS/],
    [at('ssl_max_protocol_version=TLSv1.2&sslsni=0'), {}, 'tls'],
  ],
  "the server's certificate": [
    [at(`sslmode=require&${WRONG}`), {}, UNPROVED],
    [at('sslmode=require'), { PGSSLROOTCERT: '{files}/other-ca.crt' }, UNPROVED],
    [at('sslmode=require'), home('wrong'), UNPROVED],
    [at(), home('wrong'), 'plain'],
    [at('', 'only_tls'), home('wrong'), UNPROVED],
    [at(`sslmode=verify-full&${RIGHT}`), home('wrong'), 'tls'],
    [at('sslmode=verify-full'), { PGSSLROOTCERT: '{files}/ca.crt' }, 'tls'],
    [at('sslmode=verify-full'), home('right'), 'tls'],
    [at('sslmode=verify-full&sslrootcert={files}/both.crt'), {}, 'tls'],
    [at('sslmode=verify-full'), {}, UNPROVED],
    [at('sslmode=verify-ca'), {}, /Name it in sslrootcert/],
    [at(`sslmode=verify-ca&${WRONG}`), {}, UNPROVED],
    [at(`sslmode=verify-ca&${RIGHT}`, 'member', '127.0.0.1:{tls}'), {}, 'tls'],
    [at(`sslmode=verify-full&${RIGHT}`, 'member', '127.0.0.1:{tls}'), {}, /another host name/],
    [named('db.team.invalid'), {}, 'tls'],
    [named('a.db.team.invalid'), {}, /another host name/],
    [named('other.invalid'), {}, /another host name/],
    [named(''), {}, /hostaddr.*Set host too/],
    [at('sslmode=require&sslrootcert={files}/empty'), {}, /sslrootcert.*holds no CERTIFICATE/],
    [at(`sslmode=require&${RIGHT}&sslcrl={files}/revoked.crl`), {}, /was revoked/],
    [at(`sslmode=require&${RIGHT}`), { PGSSLCRL: '{files}/unrelated.crl' }, 'tls'],
    [at('sslmode=verify-full'), home('revoked'), /was revoked/],
    [at('sslrootcert=system'), { SSL_CERT_FILE: '{files}/ca.crt' }, 'tls', { since: 16 }],
    [at('sslrootcert=system'), {}, UNPROVED, { since: 16 }],
    [
      at('sslrootcert=system', 'member', '127.0.0.1:{tls}'),
      { SSL_CERT_FILE: '{files}/ca.crt' },
      /another host name/,
      { since: 16 },
    ],
    [at('sslrootcert=system&sslmode=require'), {}, /too weak.*verify-full/, { since: 16 }],
  ],
  'a client certificate': [
    [at(`${CLIENT}&sslkey={files}/client.key`, 'holder'), {}, 'tls'],
    [at(`${CLIENT}&sslkey={files}/client.der`, 'holder'), {}, 'tls'],
    [at('', 'holder'), { PGSSLCERT: '{files}/client.crt', PGSSLKEY: '{files}/client.key' }, 'tls'],
    [at('', 'holder'), home('holder'), 'tls'],
    [at('sslcertmode=disable', 'holder'), home('holder'), NOT_LET_IN, { since: 16 }],
    [at('sslmode=require', 'holder'), {}, NOT_LET_IN],
    [at(`${CLIENT}&sslkey={files}/locked.key&sslpassword={password}`, 'holder'), {}, 'tls'],
    [at(`${CLIENT}&sslkey={files}/locked.key&sslpassword=x`, 'holder'), {}, /sslkey.*sslpassword/],
    [at(`${CLIENT}&sslkey={files}/stranger.key`, 'holder'), {}, /not the key of/],
    [at(CLIENT, 'holder'), {}, /sslkey.*cannot be read/],
    [
      at('sslmode=require&sslcert={files}/stranger.crt&sslkey={files}/stranger.key', 'holder'),
      {},
      /team server/,
    ],
  ],
  'logging in': [
    [at('channel_binding=require'), {}, 'tls'],
    [at('channel_binding=disable'), {}, 'tls'],
    [atPlain('channel_binding=require'), {}, NO_BINDING],
    [at('sslmode=disable'), { PGCHANNELBINDING: 'require' }, NO_BINDING],
    [at('channel_binding=require', 'trusted'), {}, NO_BINDING],
    [at('channel_binding=require', 'in_clear'), {}, NO_BINDING],
    [at('', 'in_clear'), {}, 'tls'],
    [at('require_auth=scram-sha-256'), {}, 'tls', { since: 16 }],
    [at('require_auth=scram-sha-256', 'trusted'), {}, /"none".*require_auth/, { since: 16 }],
    [at('require_auth=none', 'trusted'), {}, 'tls', { since: 16 }],
    [at('', 'in_clear'), { PGREQUIREAUTH: '!password,!md5' }, /"password".*require_auth/, { since: 16 }],
    [NO_PASSWORD, {}, /asks for a password/],
    [NO_PASSWORD, { PGPASSWORD: 'wrong' }, /refused the user name or password/],
    [NO_PASSWORD, home('right'), 'tls'],
    [`${NO_PASSWORD}?passfile={files}/passwords`, {}, 'tls'],
    ['postgres://signs@localhost:{tls}/postgres', { PGPASSFILE: '{files}/passwords' }, 'tls'],
    ['postgres://signs:a+b#c?d:e@localhost:{tls}/postgres', {}, 'tls'],
    ['postgres://localhost:{tls}/postgres?user=signs&password=a+b#c?d:e', {}, 'tls'],
  ],
  'hosts and services': [
    ['postgres://', VARIABLES, 'tls'],
    [at('port={plain}'), {}, 'plain'],
    [at('dbname=absent'), {}, /no such database/],
    [at('sslmode=require', 'member', 'localhost:{closed},localhost:{tls}'), {}, 'tls'],
    [at('sslmode=require', 'member', 'localhost:{plain},localhost:{tls}'), {}, NO_TLS],
    [at('', 'member', 'localhost:{closed}'), {}, /ECONNREFUSED/],
    [at('target_session_attrs=read-write', 'reader', 'localhost:{tls},localhost:{plain}'), {}, 'plain'],
    [at('target_session_attrs=standby'), {}, /is not standby/, { since: 14 }],
    [at('target_session_attrs=prefer-standby'), {}, 'tls', { since: 14 }],
    [
      at('options=-c%20default_transaction_read_only%3Don&target_session_attrs=read-write'),
      {},
      /is not read-write/,
    ],
    [at(), { PGOPTIONS: '-c absent=1' }, /PGOPTIONS/],
    [
      at('connect_timeout=20&keepalives=0&application_name=x&gssencmode=disable&client_encoding=UTF8'),
      {},
      'tls',
    ],
    ['', { ...SERVICES, PGSERVICE: 'team', PGSSLMODE: 'disable' }, 'tls'],
    ['postgres://?service=team&sslmode=disable', SERVICES, 'plain'],
    [atPlain(), { ...SERVICES, PGSERVICE: 'team' }, NO_TLS],
    ['', { PGSYSCONFDIR: '{files}', PGSERVICE: 'team' }, 'tls'],
    [at('service=absent'), SERVICES, /no \[absent\] section/],
  ],
  'settings that are not understood': [
    [at(), { PGSSLMODE: 'verify_full' }, /PGSSLMODE.*verify-full/],
    [at(), { PGSSLMODE: '' }, /PGSSLMODE/],
    [at('sslmode=Require'), {}, /sslmode in the team server's address/],
    [at('sslmode=no-verify'), {}, /sslmode/],
    [at('ssl_mode=require'), {}, /ssl_mode. Did you mean sslmode/],
    [at('sslmode'), {}, /sslmode. Give it a value/],
    [at('ssl=yes'), {}, /ssl. Use sslmode/],
    [at('schema=public'), {}, /schema. Remove it/],
    [at('channel_binding=required'), {}, /channel_binding/],
    [at('connect_timeout=soon'), {}, /connect_timeout.*whole number/],
    [at('gssencmode=require'), {}, /gssencmode.*disable, prefer/],
    [at('port=70000'), {}, /port.*65535/],
    [at('port={tls},{plain}'), {}, /port.*does not match/],
    [at('ssl_min_protocol_version=1.2'), {}, /ssl_min_protocol_version/],
    [at('require_auth=md5,!password'), {}, /require_auth/],
    [at('sslnegotiation=direct&sslmode=prefer'), {}, /too weak/],
    [at('service=typo'), SERVICES, /Line 2 of .*sslmod. Did you mean sslmode/],
  ],
  'where Mooring is stricter': [
    [at('sslmode=require&sslrootcert={files}/absent'), {}, /sslrootcert.*cannot be read/, { libpq: 'tls' }],
    [at('sslmode=require'), { PGSSLCERT: '{files}/absent' }, /PGSSLCERT.*cannot be read/, { libpq: 'tls' }],
    [at(`sslmode=require&${RIGHT}&sslcrl={files}/absent`), {}, /sslcrl.*cannot be read/, { libpq: 'tls' }],
    [at('sslmode=require&sslcrl={files}/revoked.crl'), {}, /sslcrl.*sslrootcert/, { libpq: 'tls' }],
    [at(`sslmode=prefer&${WRONG}`), {}, UNPROVED, { libpq: 'plain' }],
    [atPlain(RIGHT), {}, NO_TLS, { libpq: 'plain' }],
    [at('ssl=true'), {}, UNPROVED, { libpq: 'tls' }],
    [at('sslmode=verify-full&ssl=true'), {}, UNPROVED, { libpq: 'tls' }],
    [at('requirepeer=postgres'), {}, /requirepeer.*not supported/, { libpq: 'tls' }],
  ],
  'where Mooring takes more': [
    [at('sslmode=require&uselibpqcompat=true&statement_timeout=9000'), {}, 'tls', { libpq: 'refused' }],
    [at(`ssl=1&${RIGHT}`), {}, 'tls', { libpq: 'refused' }],
  ],
  ...(process.platform !== 'win32' && {
    'on Unix': [
      [at('host={files}&sslmode=require'), {}, 'plain'],
      [at(`${CLIENT}&sslkey={files}/open.key`, 'holder'), {}, /sslkey.*chmod 600/],
      [NO_PASSWORD, { PGPASSFILE: '{files}/open.passwords' }, /chmod 600/],
    ],
  }),
};
