import { delimiter, join } from 'node:path';
import tls from 'node:tls';
import { namesIn, tryReadFile } from '../../../platform/files';

/** OpenSSL's bundle on Debian, Red Hat, SUSE, and on Alpine, BSD and macOS. */
const BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** The certificates that `sslrootcert=system` trusts. Undefined where only Node's own list can be had. */
export function systemAuthorities({ SSL_CERT_FILE, SSL_CERT_DIR }: NodeJS.ProcessEnv): string[] | undefined {
  if (SSL_CERT_FILE || SSL_CERT_DIR) {
    const hashed = (SSL_CERT_DIR?.split(delimiter) ?? []).flatMap((folder) =>
      namesIn(folder)
        .filter((name) => /^[\da-f]{8}\.\d+$/.test(name))
        .map((name) => join(folder, name)),
    );
    return textsOf([...(SSL_CERT_FILE ? [SSL_CERT_FILE] : []), ...hashed]);
  }
  // Node reads the stores of Windows and macOS since 22.15.
  const { getCACertificates } = tls as { getCACertificates?(kind: 'system'): string[] };
  const bundle = process.platform === 'win32' ? [] : textsOf(BUNDLES).slice(0, 1);
  const found = [...bundle, ...(getCACertificates?.('system') ?? [])];
  if (found.length === 0) return undefined;
  // Windows fetches public authorities only when its own programs need them.
  return process.platform === 'win32' ? [...found, ...tls.rootCertificates] : found;
}

function textsOf(paths: string[]): string[] {
  return paths.flatMap((path) => tryReadFile(path)?.toString() ?? []);
}
