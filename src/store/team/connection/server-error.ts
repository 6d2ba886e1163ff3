import { MooringError } from '../../../core/errors';

/** By the server's SQLSTATE. */
const ANSWERS: [code: RegExp, cause: string][] = [
  [/^28P01$/, 'refused the user name or password. Check them.'],
  [
    /^28/,
    'does not let this user in from here in this way. Check the user name, sslmode and sslcert, or ask its owner.',
  ],
  [/^3D/, 'has no such database. Create it, or correct the address.'],
  [
    /^42501$/,
    'does not let this user use the schema "mooring". Ask its owner for that right, or to run "mooring team setup".',
  ],
  [/^MR001$/, 'has no such login. Check its spelling, or ask the owner to create it.'],
  [/^MR002$/, "keeps a project's last admin. Make someone else an admin first."],
  [/^25006$/, 'is read-only. Use the address of the primary.'],
  [/^53/, 'is out of space or connections. Tell its owner.'],
  [/^55P03$/, 'is busy with another member. Try again.'],
  [/^22P05$/, "has a database whose encoding cannot hold the project's name. Join with a --name in ASCII."],
  [/^(42704|42601|22023|55P02)$/, 'did not accept a setting. Check options in the address, and PGOPTIONS.'],
];

/** By Node's code. */
const TLS_FAILURES: [code: RegExp, cause: string][] = [
  [/ALTNAME/, 'has a TLS certificate for another host name. Use that name in the address.'],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    "has a TLS certificate that is not valid now. Check this machine's clock, or tell its owner.",
  ],
  [/^CERT_REVOKED/, 'has a TLS certificate that was revoked. Tell its owner.'],
  [/CRL/, 'cannot be checked against the revocation lists. Renew those in sslcrl or root.crl.'],
  [/ALERT.*(CERTIFICATE|UNKNOWN_CA)/, 'refused the client certificate. Check sslcert and sslkey.'],
  [
    /PROTOCOL/,
    'has no version of TLS that is allowed. Check ssl_min_protocol_version and ssl_max_protocol_version.',
  ],
  [
    /CERT|SIGNATURE|INVALID_(CA|PURPOSE)/,
    "could not prove who it is over TLS. Name its authority's certificate in sslrootcert.",
  ],
  [/SSL|TLS/, 'could not be reached over TLS. Check sslmode and sslnegotiation, or tell its owner.'],
];

export function serverError(cause: string): MooringError {
  return new MooringError('storage', `The team server ${cause}`);
}

/** The SQLSTATE, if the error is the server's own answer. */
export function stateOf(error: unknown): string | undefined {
  const { code, severity } = error as { code?: string; severity?: string };
  return severity && /^[\dA-Z]{5}$/.test(code ?? '') ? code : undefined;
}

/** The driver's own messages name the host and the user, so only their code is passed on. */
export function explainServerError(error: unknown): MooringError {
  if (error instanceof MooringError) return error;
  const state = stateOf(error);
  const { code = 'no answer', message = '' } = error as { code?: string; message?: string };
  const known = (state ? ANSWERS : TLS_FAILURES).find(([pattern]) => pattern.test(code))?.[1];
  if (known) return serverError(known);
  if (/^(SASL|x509)|channel binding/.test(message))
    return serverError(
      'could not complete the login. If its certificate allows no channel binding, set channel_binding=disable.',
    );
  // These classes are a broken connection, and a server that is starting or stopping.
  if (state && !/^(08|57P)/.test(state))
    return serverError(`answered with the error ${state}. Its log says more: ask its owner.`);
  return serverError(`cannot be reached (${code}). Check that it is up, and its address.`);
}
