import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { SecureContextOptions } from 'node:tls';
import { namesIn, tryReadFile } from '../../../platform/files';
import { placesOf } from './places';
import type { Settings } from './settings';
import { systemAuthorities } from './system-authorities';

const USUAL_NAMES = {
  sslrootcert: 'root.crt',
  sslcrl: 'root.crl',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
};

type FileKeyword = keyof typeof USUAL_NAMES;

/** The authorities that the user chose, if any. */
export function authoritiesIn(settings: Settings): string[] | undefined {
  if (settings.get('sslrootcert') === 'system') return systemAuthorities(settings.env);
  return blocksIn(settings, 'sslrootcert', 'CERTIFICATE');
}

/** One string for each list, since Node reads only the first in a string. */
export function revocationListsIn(settings: Settings): string[] | undefined {
  const folder = settings.get('sslcrldir');
  if (!folder) return blocksIn(settings, 'sslcrl', 'X509 CRL');
  const lists = namesIn(folder)
    .filter((name) => /^[\da-f]{8}\.r\d+$/.test(name))
    .flatMap((name) => blocksOf(tryReadFile(join(folder, name)), 'X509 CRL'));
  if (lists.length === 0)
    throw settings.error(
      'sslcrldir',
      'names no folder of revocation lists. Correct it, or run "openssl rehash" there.',
    );
  return [...lists, ...((settings.get('sslcrl') && blocksIn(settings, 'sslcrl', 'X509 CRL')) || [])];
}

export function clientCertificateIn(settings: Settings): Pick<SecureContextOptions, 'cert' | 'key'> {
  if (settings.get('sslcertmode') === 'disable') return {};
  const cert = blocksIn(settings, 'sslcert', 'CERTIFICATE')?.join('\n');
  if (!cert) return {};
  const path = pathOf(settings, 'sslkey');
  const bytes = tryReadFile(path);
  if (!bytes) throw fileError(settings, 'sslkey', 'cannot be read. The client certificate needs its key.');
  const { mode, uid } = statSync(path);
  // Root may let a group read a key that it manages.
  if (process.platform !== 'win32' && mode & (uid === 0 ? 0o037 : 0o077))
    throw fileError(settings, 'sslkey', 'is open to others. Close it with chmod 600.');
  const key = keyFrom(bytes, settings.get('sslpassword') ?? '');
  if (!key)
    throw fileError(settings, 'sslkey', 'holds no key that can be opened. Check it, and sslpassword.');
  if (!new X509Certificate(cert).checkPrivateKey(key))
    throw fileError(settings, 'sslkey', 'is not the key of the client certificate. Check both.');
  return { cert, key: key.export({ type: 'pkcs8', format: 'pem' }) };
}

function keyFrom(key: Buffer, passphrase: string): KeyObject | undefined {
  for (const type of [undefined, 'pkcs8', 'pkcs1', 'sec1'] as const) {
    try {
      return createPrivateKey({ key, passphrase, type, format: type ? 'der' : 'pem' });
    } catch {
      // It may be in the next format.
    }
  }
  return undefined;
}

/** Only a file that nobody named may be absent. libpq skips a named one too, and so checks less than was asked. */
function blocksIn(settings: Settings, keyword: FileKeyword, label: string): string[] | undefined {
  const path = pathOf(settings, keyword);
  if (!settings.get(keyword) && !existsSync(path)) return undefined;
  const bytes = tryReadFile(path);
  if (!bytes) throw fileError(settings, keyword, 'cannot be read. Check its path and rights.');
  const blocks = blocksOf(bytes, label);
  if (blocks.length > 0) return blocks;
  throw fileError(settings, keyword, `holds no ${label} in PEM format. Replace it.`);
}

function blocksOf(bytes: Buffer | undefined, label: string): string[] {
  const edge = `(?:TRUSTED )?${label}-----`;
  return bytes?.toString().match(new RegExp(`-----BEGIN ${edge}[^-]+-----END ${edge}`, 'g')) ?? [];
}

function pathOf(settings: Settings, keyword: FileKeyword): string {
  return settings.get(keyword) ?? join(placesOf(settings.env).certificates, USUAL_NAMES[keyword]);
}

function fileError(settings: Settings, keyword: FileKeyword, flaw: string): Error {
  const file = settings.get(keyword)
    ? 'names a file that'
    : `is by default ${pathOf(settings, keyword)}, which`;
  return settings.error(keyword, `${file} ${flaw}`);
}
