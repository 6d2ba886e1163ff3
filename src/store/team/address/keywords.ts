import { closest, distance } from 'fastest-levenshtein';

interface Rule {
  variable?: string;
  /** The values that Mooring can honour, where not all will do. With none, it cannot honour the setting. */
  values?: string[];
  isNumber?: boolean;
}

const SWITCH = ['0', '1'];

/** Every setting of libpq 18. */
const RULES = {
  host: { variable: 'PGHOST' },
  hostaddr: { variable: 'PGHOSTADDR' },
  port: { variable: 'PGPORT' },
  dbname: { variable: 'PGDATABASE' },
  user: { variable: 'PGUSER' },
  password: { variable: 'PGPASSWORD' },
  passfile: { variable: 'PGPASSFILE' },
  service: { variable: 'PGSERVICE' },
  options: { variable: 'PGOPTIONS' },
  application_name: { variable: 'PGAPPNAME' },
  fallback_application_name: {},
  connect_timeout: { variable: 'PGCONNECT_TIMEOUT', isNumber: true },
  keepalives: { isNumber: true },
  keepalives_idle: { isNumber: true },
  target_session_attrs: {
    variable: 'PGTARGETSESSIONATTRS',
    values: ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'],
  },
  load_balance_hosts: { variable: 'PGLOADBALANCEHOSTS', values: ['disable', 'random'] },
  require_auth: { variable: 'PGREQUIREAUTH' },
  channel_binding: { variable: 'PGCHANNELBINDING', values: ['disable', 'prefer', 'require'] },
  sslmode: {
    variable: 'PGSSLMODE',
    values: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'],
  },
  sslnegotiation: { variable: 'PGSSLNEGOTIATION', values: ['postgres', 'direct'] },
  sslrootcert: { variable: 'PGSSLROOTCERT' },
  sslcrl: { variable: 'PGSSLCRL' },
  sslcrldir: { variable: 'PGSSLCRLDIR' },
  sslcert: { variable: 'PGSSLCERT' },
  sslkey: { variable: 'PGSSLKEY' },
  sslpassword: {},
  sslsni: { variable: 'PGSSLSNI', values: SWITCH },
  ssl_min_protocol_version: { variable: 'PGSSLMINPROTOCOLVERSION' },
  ssl_max_protocol_version: { variable: 'PGSSLMAXPROTOCOLVERSION' },

  // Node or the driver cannot do what the other values ask for.
  sslcertmode: { variable: 'PGSSLCERTMODE', values: ['disable', 'allow'] },
  gssencmode: { variable: 'PGGSSENCMODE', values: ['disable', 'prefer'] },
  min_protocol_version: { variable: 'PGMINPROTOCOLVERSION', values: ['3.0'] },
  max_protocol_version: { variable: 'PGMAXPROTOCOLVERSION', values: ['3.0', '3.2', 'latest'] },
  replication: { values: ['0', 'false', 'off', 'no'] },
  requirepeer: { variable: 'PGREQUIREPEER', values: [] },
  sslkeylogfile: { values: [] },
  scram_client_key: { values: [] },
  scram_server_key: { values: [] },
  oauth_issuer: { values: [] },
  oauth_client_id: { values: [] },
  oauth_client_secret: { values: [] },
  oauth_scope: { values: [] },

  // These have no effect in libpq either, where the system or the server lacks what they tune.
  keepalives_interval: { isNumber: true },
  keepalives_count: { isNumber: true },
  tcp_user_timeout: { isNumber: true },
  sslcompression: { variable: 'PGSSLCOMPRESSION', values: SWITCH },
  krbsrvname: {},
  gsslib: {},
  gssdelegation: {},
  // It describes a terminal. Mooring's own text is always UTF-8.
  client_encoding: {},
} satisfies Record<string, Rule>;

export type Keyword = keyof typeof RULES;

export const KEYWORDS = Object.keys(RULES) as Keyword[];

export function isKeyword(name: string): name is Keyword {
  return Object.hasOwn(RULES, name);
}

export function variableOf(keyword: Keyword): string | undefined {
  return (RULES[keyword] as Rule).variable;
}

/** What is wrong with a value, and what to do. It never quotes the value, which may be a stray password. */
export function flawIn(keyword: Keyword, value: string): string | undefined {
  const { values, isNumber }: Rule = RULES[keyword];
  if (isNumber && !/^\s*[+-]?\d{1,9}\s*$/.test(value)) return 'is not a whole number. Correct it.';
  if (values?.length === 0) return value ? 'is not supported by Mooring. Remove it.' : undefined;
  if (!values || values.includes(value)) return undefined;
  return `has a value that Mooring does not support. Use one of: ${values.join(', ')}.`;
}

/** What to do about a name that is no keyword. */
export function adviceOn(name: string): string {
  const near = closest(name.toLowerCase(), KEYWORDS);
  return distance(name.toLowerCase(), near) <= 2 ? `Did you mean ${near}?` : 'Remove it.';
}
