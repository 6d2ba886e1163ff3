import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import pg from 'pg';
import type { ServerAddress } from '../address/address';
import type { Host } from '../address/hosts';
import type { LoginPolicy } from '../address/login-policy';
import { serverError } from './server-error';

const EDDSA_IDS = ['06032b6570', '06032b6571'];
const UNKNOWN_METHOD =
  'asks for a kind of login that Mooring lacks, such as Kerberos or OAuth. Ask its owner for a password or a client certificate.';

export interface Login {
  client: pg.Client;
  /** Of the database. */
  encoding: string | undefined;
}

/** Logs in over a stream that is connected, and encrypted if it is to be. */
export async function logIn(stream: Socket, host: Host, address: ServerAddress): Promise<Login> {
  const isEncrypted = stream instanceof TLSSocket;
  // The driver cannot be told that a stream is connected already.
  const connect = (): void => process.nextTick(() => stream.emit('connect'));
  const client = new pg.Client({
    stream: () => Object.assign(stream, { connect }),
    user: address.user,
    database: address.database,
    password: () => address.passwordFor(host),
    options: address.options,
    application_name: address.applicationName,
    enableChannelBinding: isEncrypted && wantsBinding(stream, address.login),
    // Otherwise the driver reads the variables, in its own way.
    ssl: false,
    sslnegotiation: 'postgres',
  });
  const login: Login = { client, encoding: undefined };
  client.on('error', () => undefined);
  client.connection.on('parameterStatus', ({ parameterName, parameterValue }) => {
    if (parameterName === 'server_encoding') login.encoding = parameterValue;
  });
  await new Promise((resolve, reject) => {
    const refuse = (cause: string): void => {
      reject(serverError(cause));
      // At once, before the driver answers with the password.
      stream.destroy();
    };
    enforce(address.login, client.connection, isEncrypted, refuse);
    client.connect().then(resolve, reject);
    catchUnknownMethod(stream, refuse);
  });
  return login;
}

function wantsBinding(stream: TLSSocket, { channelBinding }: LoginPolicy): boolean {
  if (channelBinding !== 'prefer') return channelBinding === 'require';
  // Binding takes the hash that the certificate was signed with, and EdDSA has none.
  return !EDDSA_IDS.some((id) => stream.getPeerCertificate().raw.includes(id, 0, 'hex'));
}

/** The driver logs in however the server asks, and also takes its word that no login is needed. */
function enforce(
  { methods, channelBinding }: LoginPolicy,
  connection: pg.Connection,
  isEncrypted: boolean,
  refuse: (cause: string) => void,
): void {
  let progress: 'unasked' | 'proving' | 'done' = 'unasked';
  const check = (method: string, canBind = false): void => {
    if (!methods.includes(method))
      refuse(
        `uses the login method "${method}", which require_auth rules out. Change that, or ask its owner.`,
      );
    else if (channelBinding === 'require' && !canBind)
      refuse(
        'offers no channel binding, which channel_binding=require asks for. That needs TLS and a SCRAM password: check sslmode, or ask its owner.',
      );
    progress = method === 'scram-sha-256' ? 'proving' : 'done';
  };
  connection.on('authenticationCleartextPassword', () => check('password'));
  connection.on('authenticationMD5Password', () => check('md5'));
  connection.on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
    if (mechanisms.includes('OAUTHBEARER')) refuse(UNKNOWN_METHOD);
    else check('scram-sha-256', isEncrypted && mechanisms.includes('SCRAM-SHA-256-PLUS'));
  });
  // The driver checks the proof in this message, and fails the login if it is wrong.
  connection.on('authenticationSASLFinal', () => {
    progress = 'done';
  });
  connection.once('readyForQuery', () => {
    if (progress === 'unasked') check('none');
    else if (progress === 'proving')
      refuse('did not prove that it knows the password. Check the host, and tell its owner.');
  });
}

/** The driver throws at such a request where nothing can catch it, which would end the process. */
function catchUnknownMethod(stream: Socket, refuse: (cause: string) => void): void {
  for (const read of stream.listeners('data') as ((bytes: Buffer) => void)[]) {
    stream.off('data', read).on('data', (bytes: Buffer) => {
      try {
        read(bytes);
      } catch {
        refuse(UNKNOWN_METHOD);
      }
    });
  }
}
