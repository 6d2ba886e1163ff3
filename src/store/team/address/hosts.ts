import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { isAbsolute, join } from 'node:path';
import type { Settings } from './settings';

/** Where builds of libpq expect a local server's socket. */
export const SOCKET_FOLDERS = process.platform === 'win32' ? [] : ['/var/run/postgresql', '/tmp'];

export interface Host {
  /** What its certificate and the password file call it. */
  name: string;
  port: number;
  /** A Unix socket, or else a machine. */
  route: { path: string } | { host: string; port: number };
  /** No host was named, so whatever goes wrong here, the next one is tried. */
  isGuess?: boolean;
}

/** The servers to try, in order. */
export function hostsIn(settings: Settings): Host[] {
  const [names, numbers, ports] = [
    settings.get('host')?.split(',') ?? [],
    settings.get('hostaddr')?.split(',') ?? [],
    settings.get('port')?.split(',') ?? [],
  ];
  const count = numbers.length || names.length || 1;
  if (names.length > 0 && names.length !== count)
    throw settings.error('hostaddr', 'does not match the hosts. Give one for each.');
  if (ports.length > 1 && ports.length !== count)
    throw settings.error('port', 'does not match the hosts. Give one for all, or one for each.');
  const hosts = Array.from({ length: count }, (_, index): Host[] => {
    const [name, number] = [names[index], numbers[index]];
    const port = portFrom(ports[ports.length > 1 ? index : 0] || '5432', settings);
    if (number && !isIP(number)) throw settings.error('hostaddr', 'is not an IP address. Put names in host.');
    if (number) return [{ name: name || number, port, route: { host: number, port } }];
    if (name) return [hostNamed(name, port)];
    const folder = SOCKET_FOLDERS.find((candidate) => existsSync(socketIn(candidate, port)));
    return [...(folder ? [{ ...hostNamed(folder, port), isGuess: true }] : []), hostNamed('localhost', port)];
  });
  return (settings.get('load_balance_hosts') === 'random' ? shuffled(hosts) : hosts).flat();
}

function hostNamed(name: string, port: number): Host {
  // An @ stands for Linux's abstract sockets.
  if (name.startsWith('@')) return { name, port, route: { path: `\0${socketIn(name.slice(1), port)}` } };
  return { name, port, route: isAbsolute(name) ? { path: socketIn(name, port) } : { host: name, port } };
}

function socketIn(folder: string, port: number): string {
  return join(folder, `.s.PGSQL.${port}`);
}

function portFrom(text: string, settings: Settings): number {
  const port = /^\d+$/.test(text.trim()) ? Number(text) : 0;
  if (port < 1 || port > 65_535) throw settings.error('port', 'is not a number from 1 to 65535. Correct it.');
  return port;
}

function shuffled<Item>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((left, right) => left.rank - right.rank)
    .map(({ item }) => item);
}
