import { createSecureContext, type SecureContext, type SecureVersion } from 'node:tls';
import { MooringError } from '../../../core/errors';
import { authoritiesIn, clientCertificateIn, revocationListsIn } from './certificates';
import type { Settings } from './settings';

const VERSIONS: SecureVersion[] = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'];
const OPTIONAL_MODES = ['disable', 'allow', 'prefer'];

/** `tls-if-offered` goes on in plain text where the server has no TLS. */
export type Transport = 'plain' | 'tls' | 'tls-if-offered';

export interface TlsPolicy {
  /** The second is for a server that turns the first down. */
  transports: [Transport, Transport?];
  checksName: boolean;
  isDirect: boolean;
  sendsName: boolean;
  /** Reads the certificate files, which a server without TLS never needs. */
  load(): { secureContext: SecureContext; checksChain: boolean };
}

export function tlsPolicyIn(settings: Settings): TlsPolicy {
  const mode = modeIn(settings);
  const minVersion = versionIn(settings, 'ssl_min_protocol_version') ?? 'TLSv1.2';
  const maxVersion = versionIn(settings, 'ssl_max_protocol_version') ?? 'TLSv1.3';
  if (VERSIONS.indexOf(maxVersion) < VERSIONS.indexOf(minVersion))
    throw settings.error('ssl_max_protocol_version', 'is below ssl_min_protocol_version. Raise it.');

  let loaded: ReturnType<TlsPolicy['load']> | undefined;
  const load: TlsPolicy['load'] = () => {
    loaded ??= contextFor(settings, mode, { minVersion, maxVersion });
    return loaded;
  };
  // A flaw in a file that is sure to be needed shows before any connection.
  if (!OPTIONAL_MODES.includes(mode)) load();
  return {
    transports: transportsFor(mode, settings),
    checksName: mode === 'verify-full',
    isDirect: settings.get('sslnegotiation') === 'direct',
    sendsName: settings.get('sslsni') !== '0',
    load,
  };
}

function modeIn(settings: Settings): string {
  const isSystem = settings.get('sslrootcert') === 'system';
  const isDirect = settings.get('sslnegotiation') === 'direct';
  const namesCertificate = settings.isInAddress('sslrootcert') || settings.isInAddress('sslcert');
  const usual = isSystem || isDirect || namesCertificate ? 'verify-full' : 'prefer';
  const mode = settings.get('sslmode') ?? usual;
  // Anyone can get a certificate for some name from a public authority.
  if (isSystem && mode !== 'verify-full')
    throw settings.error('sslmode', 'is too weak for sslrootcert=system. Use verify-full.');
  if (isDirect && OPTIONAL_MODES.includes(mode))
    throw settings.error('sslmode', 'is too weak for sslnegotiation=direct. Use require or verify-full.');
  if (mode === 'verify-full' && settings.get('hostaddr') && !settings.get('host'))
    throw settings.error('hostaddr', 'gives verify-full no name to check. Set host too.');
  return mode;
}

function transportsFor(mode: string, settings: Settings): TlsPolicy['transports'] {
  if (mode === 'disable') return ['plain'];
  if (mode === 'allow') return ['plain', 'tls'];
  if (mode !== 'prefer') return ['tls'];
  // A server that fails against a named authority is not then trusted without any check.
  return settings.get('sslrootcert') ? ['tls-if-offered'] : ['tls-if-offered', 'plain'];
}

function versionIn(
  settings: Settings,
  keyword: `ssl_${'min' | 'max'}_protocol_version`,
): SecureVersion | undefined {
  const given = settings.get(keyword)?.toLowerCase();
  const version = VERSIONS.find((candidate) => candidate.toLowerCase() === given);
  if (given && !version)
    throw settings.error(keyword, `is no version of TLS. Use one of: ${VERSIONS.join(', ')}.`);
  return version;
}

function contextFor(
  settings: Settings,
  mode: string,
  versions: { minVersion: SecureVersion; maxVersion: SecureVersion },
): ReturnType<TlsPolicy['load']> {
  const ca = authoritiesIn(settings);
  // Without authorities of the user's, verify-full trusts the public ones that come with Node.
  const checksChain = ca !== undefined || mode === 'verify-full';
  if (!checksChain) {
    const needy =
      mode === 'verify-ca'
        ? 'sslmode'
        : (['sslcrl', 'sslcrldir'] as const).find((name) => settings.get(name));
    if (needy)
      throw settings.error(needy, "needs the certificate of the server's authority. Name it in sslrootcert.");
  }
  const crl = checksChain ? revocationListsIn(settings) : undefined;
  try {
    const options = { ...versions, ca, crl, ...clientCertificateIn(settings) };
    return { secureContext: createSecureContext(options), checksChain };
  } catch (error) {
    if (error instanceof MooringError) throw error;
    throw new MooringError(
      'invalid',
      'A file for TLS with the team server is damaged, or its key is too weak. Check sslcert, sslkey and sslcrl.',
    );
  }
}
