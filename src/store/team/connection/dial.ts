import type { Socket } from 'node:net';
import { MooringError } from '../../../core/errors';
import type { ServerAddress } from '../address/address';
import type { Host } from '../address/hosts';
import type { Transport } from '../address/tls-policy';
import { eventOn, offersTls, startTls } from './handshake';
import { type Login, logIn } from './login';
import { serverError, stateOf } from './server-error';

const NOT_ADMITTED = '28000';
const STARTING_UP = '57P03';

/** What a failed attempt leaves to try. */
type Next = 'transport' | 'host' | 'nothing';
type Outcome = Login | { error: unknown; next: Next };

/** Tries the hosts, and each with and without TLS, as far as the address allows. `newSocket` throws to stop that. */
export async function dial(address: ServerAddress, newSocket: () => Socket): Promise<Login> {
  let failure: unknown;
  for (const role of address.wantedRole === 'prefer-standby' ? ['standby', 'any'] : [address.wantedRole]) {
    for (const host of address.hosts) {
      // As in libpq, a Unix socket needs no TLS.
      const [first, second]: [Transport, Transport?] =
        'path' in host.route ? ['plain'] : address.tls.transports;
      let outcome = await attempt(newSocket(), host, first, role, address);
      if ('error' in outcome && outcome.next === 'transport' && second) {
        const again = await attempt(newSocket(), host, second, role, address);
        // A server that takes nothing but TLS hides why TLS failed.
        if (!('error' in again) || stateOf(again.error) !== NOT_ADMITTED) outcome = again;
      }
      if (!('error' in outcome)) return outcome;
      failure = outcome.error;
      if (outcome.next !== 'host' && !host.isGuess) throw failure;
    }
  }
  throw failure;
}

async function attempt(
  socket: Socket,
  host: Host,
  transport: Transport,
  role: string,
  address: ServerAddress,
): Promise<Outcome> {
  const { tls, keepAliveMs } = address;
  let next: Next = 'host';
  let isLate = false;
  const giveUp = (): void => {
    isLate = true;
    socket.destroy();
  };
  const timer = setTimeout(giveUp, address.connectMs).unref();
  socket.once('timeout', giveUp);
  let stream = socket;
  try {
    await eventOn(socket.connect(host.route), 'connect');
    if ('host' in host.route) socket.setNoDelay(true).setKeepAlive(keepAliveMs !== undefined, keepAliveMs);
    if (transport !== 'plain' && (tls.isDirect || (await offersTls(socket)))) {
      next = 'transport';
      stream = await startTls(socket, host.name, tls);
    } else if (transport === 'tls') {
      next = 'nothing';
      throw serverError('cannot be reached over TLS, which sslmode asks for. Ask its owner to turn TLS on.');
    }
    next = 'nothing';
    const login = await logIn(stream, host, address);
    next = 'host';
    if (role === 'any' || (await rolesOf(login)).includes(role)) return login;
    throw serverError(`is not ${role}, which target_session_attrs asks for. Check the hosts in the address.`);
  } catch (error) {
    stream.destroy();
    socket.destroy();
    const state = stateOf(error);
    const isDeclined = transport === 'tls-if-offered' && stream === socket;
    if (isLate || state === STARTING_UP) next = 'host';
    else if (state === NOT_ADMITTED && !isDeclined) next = 'transport';
    // A flaw in the user's own files is no reason to do without TLS.
    else if (error instanceof MooringError && error.code === 'invalid') next = 'nothing';
    return { error, next };
  } finally {
    clearTimeout(timer);
  }
}

async function rolesOf({ client }: Login): Promise<string[]> {
  const { rows } = await client.query<{ standby: boolean; locked: boolean }>(
    "SELECT pg_is_in_recovery() AS standby, current_setting('transaction_read_only') = 'on' AS locked",
  );
  return [rows[0]?.standby ? 'standby' : 'primary', rows[0]?.locked ? 'read-only' : 'read-write'];
}
