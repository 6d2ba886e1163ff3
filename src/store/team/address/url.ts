import { MooringError } from '../../../core/errors';
import { adviceOn, isKeyword, type Keyword } from './keywords';

export type Values = Partial<Record<Keyword, string>>;

/** The driver's own parameters, which addresses made for it have. The server knows them by the same names. */
const SERVER_LIMITS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'];

/** libpq takes `ssl=true` for `require`. Addresses in use rely on the driver's meaning, which checks the server. */
const OLDER_MODES = new Map([
  ['ssl=true', 'verify-full'],
  ['requiressl=1', 'require'],
  ['requiressl=0', 'prefer'],
  ['ssl=1', 'verify-full'],
  ['ssl=0', 'disable'],
]);

/** Reads a URL as libpq does. Unlike a web address it may have several hosts, and # and + are plain signs. */
export function parseUrl(url: string): Values {
  const rest = /^postgres(?:ql)?:\/\/(.*)$/s.exec(url)?.[1];
  if (rest === undefined)
    throw new MooringError(
      'invalid',
      "The team server's address must start with postgres://. Correct it, and try again.",
    );
  const at = endOfLogin(rest);
  const [user, password = ''] = splitAt(rest.slice(0, Math.max(at, 0)), ':');
  const [place, query = ''] = splitAt(rest.slice(at + 1), '?');
  const [hosts, dbname = ''] = splitAt(place, '/');
  const pairs = hosts.split(',').map(hostAndPort);
  const parts = {
    user,
    // A % that starts no escape has only one meaning here.
    password: password.replace(/%(?![\da-f]{2})/gi, '%25'),
    host: pairs.map(([host]) => host).join(),
    port: pairs.map(([, port]) => port).join(),
    dbname,
  };
  const given = Object.entries(parts).filter(([, value]) => value);
  return { ...Object.fromEntries(given.map(([key, value]) => [key, decode(value)])), ...parseQuery(query) };
}

/** The place of the @ before the host, or -1. Passwords and parameters may hold one too. */
function endOfLogin(rest: string): number {
  const [authority] = splitAt(rest, '/');
  const first = authority.indexOf('@');
  if (first < 0 || isKeyword(/\?(\w+)=/.exec(authority.slice(0, first))?.[1] ?? '')) return -1;
  return first + splitAt(authority.slice(first), '?')[0].lastIndexOf('@');
}

function hostAndPort(text: string): [host: string, port: string] {
  const match = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/.exec(text);
  if (!match) throw unreadableError();
  return [match[1] ?? match[2] ?? '', match[3] ?? ''];
}

function parseQuery(query: string): Values {
  const values: Values = {};
  const limits: string[] = [];
  for (const parameter of query.split('&').filter(Boolean)) {
    const [rawName, rawValue] = splitAt(parameter, '=');
    const [name, value] = [decode(rawName), decode(rawValue ?? '')];
    const olderMode = OLDER_MODES.get(parameter);
    if (isKeyword(name) && rawValue !== undefined) values[name] = value;
    else if (olderMode) {
      // An older spelling never lowers the check that sslmode asked for.
      if (!/^(require|verify)/.test(values.sslmode ?? '')) values.sslmode = olderMode;
    } else if (SERVER_LIMITS.includes(name) && /^\d+$/.test(value)) limits.push(`-c ${name}=${value}`);
    else if (parameter !== 'uselibpqcompat=true') {
      // With & or / in it, the end of a password looks like a parameter.
      const mayBeSecret = Boolean(values.password ?? values.sslpassword) || query.includes('@');
      throw unknownParameterError(name, mayBeSecret);
    }
  }
  // Web libraries write a space as +, which no server accepts in this place.
  if (values.options?.startsWith('-c+')) values.options = values.options.replaceAll('+', ' ');
  if (limits.length > 0) values.options = [values.options ?? '', ...limits].join(' ').trim();
  return values;
}

function splitAt(text: string, sign: string): [before: string, after?: string] {
  const index = text.indexOf(sign);
  return index < 0 ? [text] : [text.slice(0, index), text.slice(index + 1)];
}

function decode(text: string): string {
  if (text.includes('%00')) throw unreadableError();
  try {
    return decodeURIComponent(text);
  } catch {
    throw unreadableError();
  }
}

function unknownParameterError(name: string, mayBeSecret: boolean): MooringError {
  const advice = isKeyword(name) ? 'Give it a value.' : name === 'ssl' ? 'Use sslmode.' : adviceOn(name);
  return new MooringError(
    'invalid',
    mayBeSecret || !/^[\w.-]{1,40}$/.test(name)
      ? `The team server's address has a parameter that Mooring does not understand. ${advice} If it is part of the password, percent-encode that.`
      : `The team server's address has a parameter that Mooring does not understand: ${name}. ${advice}`,
  );
}

function unreadableError(): MooringError {
  return new MooringError(
    'invalid',
    "The team server's address cannot be read. Check its host and port, and percent-encode signs such as / and % in the password.",
  );
}
