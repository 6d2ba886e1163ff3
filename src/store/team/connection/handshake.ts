import { X509Certificate } from 'node:crypto';
import { isIP, type Socket } from 'node:net';
import { connect, type TLSSocket } from 'node:tls';
import type { TlsPolicy } from '../address/tls-policy';
import { serverError } from './server-error';

const TLS_REQUEST = Buffer.from([0, 0, 0, 8, 4, 210, 22, 47]);
const PROTOCOL = 'postgresql';

/** The next such event, unless the socket fails or closes first. */
export function eventOn<Value>(socket: Socket, event: string): Promise<Value> {
  return new Promise((resolve, reject) => {
    const onClose = (): void => reject(new Error('Closed'));
    if (socket.destroyed) onClose();
    socket.once(event, resolve).on('error', reject).once('close', onClose);
  });
}

export async function offersTls(socket: Socket): Promise<boolean> {
  socket.write(TLS_REQUEST);
  // Any more than one byte would be text that nobody vouches for.
  const answer = (await eventOn<Buffer>(socket, 'data')).toString();
  if (answer === 'S' || answer === 'N') return answer === 'S';
  throw serverError('did not answer as PostgreSQL does when asked for TLS. Check the host and port.');
}

/** Resolves once the server has proved all that the policy asks for. */
export async function startTls(socket: Socket, name: string, policy: TlsPolicy): Promise<TLSSocket> {
  const { secureContext, checksChain } = policy.load();
  const secure = connect({
    socket,
    secureContext,
    // Always given, or else NODE_TLS_REJECT_UNAUTHORIZED would decide.
    rejectUnauthorized: checksChain,
    servername: policy.sendsName && !isIP(name) ? name : '',
    ALPNProtocols: [PROTOCOL],
    checkServerIdentity: (_, { raw }) =>
      !policy.checksName || isFor(new X509Certificate(raw), name)
        ? undefined
        : Object.assign(new Error('Another name'), { code: 'ERR_TLS_CERT_ALTNAME_INVALID' }),
  });
  await eventOn(secure, 'secureConnect');
  if (policy.isDirect && secure.alpnProtocol !== PROTOCOL)
    throw serverError('does not take TLS directly. Remove sslnegotiation.');
  return secure;
}

/** libpq's rules. Node's own allow `db*.` as a wildcard, and no IP address as the common name. */
function isFor(certificate: X509Certificate, name: string): boolean {
  if (!isIP(name)) return certificate.checkHost(name, { partialWildcards: false }) !== undefined;
  const subject = certificate.subjectAltName?.includes('IP Address:') ? 'never' : 'always';
  return (
    (certificate.checkIP(name) ?? certificate.checkHost(name, { subject, wildcards: false })) !== undefined
  );
}
