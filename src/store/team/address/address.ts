import { userInfo } from 'node:os';
import { MooringError } from '../../../core/errors';
import { type Host, hostsIn } from './hosts';
import { type LoginPolicy, loginPolicyIn } from './login-policy';
import { passwordFromFile } from './password-file';
import { placesOf } from './places';
import { Settings } from './settings';
import { type TlsPolicy, tlsPolicyIn } from './tls-policy';

const CONNECT_SECONDS = 3;
const KEEP_ALIVE_SECONDS = 15;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface ServerAddress {
  hosts: Host[];
  user: string;
  database: string;
  options: string | undefined;
  applicationName: string;
  /** Called only once the server asks. */
  passwordFor(host: Host): string;
  tls: TlsPolicy;
  login: LoginPolicy;
  /** The value of `target_session_attrs`. */
  wantedRole: string;
  /** For each host. */
  connectMs: number;
  keepAliveMs: number | undefined;
}

/** Where the team's server is. It comes from the user's own settings, never from a repository. */
export function resolveAddress(
  given: string | undefined,
  env: NodeJS.ProcessEnv = process.env,
): ServerAddress {
  const url = (given || env.MOORING_TEAM_URL)?.trim();
  if (!url && !env.PGSERVICE && !env.PGHOST && !env.PGHOSTADDR && !env.PGDATABASE) {
    throw new MooringError(
      'invalid',
      "The team server's address is not set here. Set MOORING_TEAM_URL, PGSERVICE or PGHOST.",
    );
  }
  const settings = new Settings(url, env);
  const user = settings.get('user') ?? loginName(settings);
  const database = settings.get('dbname') ?? user;
  const passwords = settings.get('passfile') ?? placesOf(env).passwords;
  const connectSeconds = Number(settings.get('connect_timeout') ?? CONNECT_SECONDS);
  const idleSeconds = Math.max(Number(settings.get('keepalives_idle') ?? KEEP_ALIVE_SECONDS), 0);
  return {
    hosts: hostsIn(settings),
    user,
    database,
    options: settings.get('options'),
    applicationName:
      settings.get('application_name') ?? settings.get('fallback_application_name') ?? 'mooring',
    passwordFor: (host) => settings.get('password') ?? passwordFromFile(passwords, host, database, user),
    tls: tlsPolicyIn(settings),
    login: loginPolicyIn(settings),
    wantedRole: settings.get('target_session_attrs') ?? 'any',
    connectMs: connectSeconds > 0 ? Math.min(connectSeconds * 1_000, LONGEST_TIMER_MS) : LONGEST_TIMER_MS,
    keepAliveMs: Number(settings.get('keepalives') ?? 1) === 0 ? undefined : idleSeconds * 1_000,
  };
}

function loginName(settings: Settings): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no name.
    if (settings.env.USER) return settings.env.USER;
    throw settings.error(
      'user',
      'is needed, since this account has no name. Put it in the address or in PGUSER.',
    );
  }
}
