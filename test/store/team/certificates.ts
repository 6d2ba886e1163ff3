import { generateKeyPairSync, sign } from 'node:crypto';

// Node cannot write certificates, and not every machine has openssl.

const hex = (text) => Buffer.from(text, 'hex');

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts) => der(0x30, ...parts);
const nameOf = (name) => sequence(der(0x31, sequence(hex('0603550403'), der(0x0c, name))));
const inDays = (days) =>
  der(0x17, `${new Date(Date.now() + days * 86_400_000).toISOString().replace(/\D/g, '').slice(2, 14)}Z`);
const extension = (id, value) => sequence(der(0x06, hex(id)), der(0x04, value));
const isEdwards = (key) => key.asymmetricKeyType === 'ed25519';
const algorithmOf = (key) => sequence(hex(isEdwards(key) ? '06032b6570' : '06082a8648ce3d040302'));

function signed(label, body, key) {
  const signature = sign(isEdwards(key) ? null : 'sha256', body, key);
  const text = sequence(body, algorithmOf(key), der(0x03, [0], signature)).toString('base64');
  return `-----BEGIN ${label}-----\n${text.match(/.{1,64}/g).join('\n')}\n-----END ${label}-----\n`;
}

let count = 0;

/** Without an `issuer`, it is an authority's own. */
export function newCertificate(name, { issuer, hosts = [], days = 2, type = 'ec' } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync(type, { namedCurve: 'P-256' });
  const signer = issuer ?? { name, privateKey };
  const serial = der(0x02, [1, ++count]);
  const others = hosts.map((host) =>
    /^[\d.]+$/.test(host) ? der(0x87, host.split('.').map(Number)) : der(0x82, host),
  );
  const extensions = [
    extension('551d13', issuer ? sequence() : sequence(hex('0101ff'))),
    ...(others.length > 0 ? [extension('551d11', sequence(...others))] : []),
  ];
  const body = sequence(
    der(0xa0, hex('020102')),
    serial,
    algorithmOf(signer.privateKey),
    nameOf(signer.name),
    sequence(inDays(-2), inDays(days)),
    nameOf(name),
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(...extensions)),
  );
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' });
  return { name, serial, privateKey, key, cert: signed('CERTIFICATE', body, signer.privateKey) };
}

export function revocationList({ name, privateKey }, revoked) {
  const entries = sequence(sequence(revoked.serial, inDays(-1)));
  const body = sequence(hex('020101'), algorithmOf(privateKey), nameOf(name), inDays(-1), inDays(2), entries);
  return signed('X509 CRL', body, privateKey);
}
