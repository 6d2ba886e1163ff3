import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { afterTest } from '../../../support/clean-up';
import { refuses } from '../../../support/engine';
import { scratchFolder } from '../../../support/scratch';
import { newCertificate } from '../certificates';
import { ask } from './support';

function message(type, body) {
  const head = Buffer.from(`${type}\0\0\0\0`);
  head.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([head, Buffer.from(body)]);
}

const request = (code, rest = '') => message('R', `\0\0\0${String.fromCharCode(code)}${rest}`);
const WELCOME = Buffer.concat([request(0), message('Z', 'I')]);
const NO_DATABASE = message('E', 'SFATAL\0C3D000\0Mnone\0\0');

/** A stand-in for what a real server cannot be made to do. It gives the next answer to each thing that it hears. */
async function serverThatAnswers(answers, certificate) {
  const heard = [];
  const { promise: ended, resolve } = withResolver();
  const serve = (socket) => {
    socket.on('error', () => undefined).on('close', resolve);
    socket.on('data', (bytes) => socket.write(answers[heard.push(bytes) - 1] ?? ''));
  };
  const server = certificate
    ? createTlsServer({ cert: certificate.cert, key: certificate.key, ALPNProtocols: ['postgresql'] }, serve)
    : createServer(serve);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => void server.close());
  return {
    connect: (query) =>
      ask(
        `postgres://ann:hush-hush@127.0.0.1:${server.address().port}/db?${query}`,
        { HOME: scratchFolder() },
        '',
      ),
    allHeard: () => ended.then(() => Buffer.concat(heard).toString()),
  };
}

function withResolver() {
  let resolve;
  const promise = new Promise((given) => {
    resolve = given;
  });
  return { promise, resolve };
}

describe('logging in to an odd server', () => {
  for (const demand of ['channel_binding=require', 'require_auth=scram-sha-256']) {
    it(`sends no password that ${demand} rules out`, async () => {
      const server = await serverThatAnswers([request(3), WELCOME]);
      await refuses(server.connect(`sslmode=disable&${demand}`), 'storage', /channel_binding|require_auth/);
      assert.doesNotMatch(await server.allHeard(), /hush-hush/);
    });
  }

  it('refuses a server that skips its half of the proof', async () => {
    const server = await serverThatAnswers([request(10, 'SCRAM-SHA-256\0\0'), WELCOME]);
    await refuses(server.connect('sslmode=disable'), 'storage', /did not prove/);
  });

  it('reports a request for Kerberos', async () => {
    const server = await serverThatAnswers([request(7)]);
    await refuses(server.connect('sslmode=disable'), 'storage', /Kerberos/);
  });

  it('takes no plain text that comes with the offer of TLS', async () => {
    const server = await serverThatAnswers([Buffer.concat([Buffer.from('S'), WELCOME])]);
    await refuses(server.connect('sslmode=require'), 'storage', /did not answer as PostgreSQL/);
  });
});

describe('TLS from the first byte', () => {
  const authority = newCertificate('The authority');
  const direct = (issuer = authority) =>
    `sslnegotiation=direct&sslrootcert=${join(scratchFolder({ 'ca.crt': issuer.cert }), 'ca.crt')}`;

  for (const [name, options, expected] of [
    ['db.invalid', { hosts: ['127.0.0.1'] }, /no such database/],
    ['127.0.0.1', {}, /no such database/],
    ['127.0.0.1', { hosts: ['127.0.0.2'] }, /another host name/],
    ['127.0.0.1', { days: -1 }, /not valid now/],
  ]) {
    it(`with a certificate for ${name} and ${JSON.stringify(options)}: ${expected}`, async () => {
      const server = await serverThatAnswers(
        [NO_DATABASE],
        newCertificate(name, { issuer: authority, ...options }),
      );
      await refuses(server.connect(direct()), 'storage', expected);
    });
  }

  for (const [type, chosen] of [
    ['ec', /SCRAM-SHA-256-PLUS\0/],
    ['ed25519', /SCRAM-SHA-256\0.*n,,/s],
  ]) {
    it(`binds the login to the channel where a certificate signed with ${type} allows it`, async () => {
      const issuer = newCertificate('The authority', { type });
      const offer = request(10, 'SCRAM-SHA-256-PLUS\0SCRAM-SHA-256\0\0');
      const server = await serverThatAnswers([offer, NO_DATABASE], newCertificate('127.0.0.1', { issuer }));
      await refuses(server.connect(direct(issuer)), 'storage', /no such database/);
      assert.match(await server.allHeard(), chosen);
    });
  }
});
