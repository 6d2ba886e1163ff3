import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { type AddressInfo, connect } from 'node:net';
import { basename, join } from 'node:path';
import { fetchModel } from '../../scripts/build/model.mjs';
import { newCertificate } from '../store/team/certificates';
import { afterTest } from '../support/clean-up';
import { DIST, scratchFolder } from '../support/scratch';

const BUILT = join(DIST, 'model');
const built = (path) => readFileSync(join(BUILT, basename(path)));

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Redirects to its files, as the real one does. The first requests get the `mishaps` instead. */
async function hub(mishaps: ((response) => void)[] = [], tls?) {
  const asked: string[] = [];
  const serve = ({ url }, response) => {
    if (url.startsWith('/files/')) return response.end(built(url));
    asked.push(url);
    const mishap = mishaps.shift();
    return mishap ? mishap(response) : response.writeHead(302, { location: `/files/${basename(url)}` }).end();
  };
  const host = await listen(tls ? createSecureServer(tls, serve) : createServer(serve));
  return { asked, HF_ENDPOINT: `${tls ? 'https' : 'http'}://${host}/` };
}

async function proxy() {
  const tunnels: string[] = [];
  const server = createServer().on('connect', ({ url }, near) => {
    tunnels.push(url);
    const far = connect(Number(url.split(':')[1]), '127.0.0.1', () => near.write('HTTP/1.1 200 OK\r\n\r\n'));
    near.on('error', () => far.destroy()).pipe(far);
    far.on('error', () => near.destroy()).pipe(near);
  });
  return { tunnels, url: `http://${await listen(server)}` };
}

const status = (code) => (response) => response.writeHead(code).end();
const fetchInto = (cache, env) => fetchModel(cache, { env, pausesMs: [0, 0, 0] });

describe("the build's search model", () => {
  const { error } = console;
  before(() => Object.assign(console, { error: () => undefined }));
  after(() => Object.assign(console, { error }));

  it('is downloaded in spite of passing failures, and only what is missing or damaged', async () => {
    const cutOff = (response) =>
      response.writeHead(200, { 'content-length': 99 }).write('{', () => response.destroy());
    const { asked, HF_ENDPOINT } = await hub([status(503), cutOff, status(429)]);
    const cache = scratchFolder();
    const paths = await fetchInto(cache, { HF_ENDPOINT });
    assert.deepEqual([asked.splice(0).length, paths.length], [6, 3]);
    writeFileSync(join(cache, 'tokenizer.json'), '{}');
    await fetchInto(cache, { HF_ENDPOINT });
    assert.deepEqual(asked, ['/Xenova/all-MiniLM-L6-v2/resolve/main/tokenizer.json']);
    for (const path of paths) assert.ok(readFileSync(path).equals(built(path)), path);
  });

  for (const [what, mishaps, message] of [
    ['a lasting failure', Array(4).fill(status(502)), /in 4 attempts: HTTP 502/],
    ['a missing file', [status(404)], /config\.json could not be downloaded: HTTP 404/],
    ['other contents', [(response) => response.end('<h1>Sign in</h1>')], /does not have the SHA-256/],
  ] as const) {
    it(`names ${what} and the ways out, but no password, and keeps nothing`, async () => {
      const HF_ENDPOINT = (await hub([...mishaps])).HF_ENDPOINT.replace('//', '//bot:s3cr3t@');
      const cache = scratchFolder();
      await assert.rejects(fetchInto(cache, { HF_ENDPOINT }), (error: Error) => {
        assert.match(error.message, message);
        assert.match(error.message, /HF_ENDPOINT.*MOORING_MODEL_DIR/);
        return !error.message.includes('s3cr3t');
      });
      assert.deepEqual(readdirSync(cache), []);
    });
  }

  it("goes through the proxy that npm would use, and trusts npm's authority", async () => {
    const authority = newCertificate('Company');
    const { key, cert } = newCertificate('hub', { issuer: authority, hosts: ['127.0.0.1'] });
    const { HF_ENDPOINT } = await hub([], { key, cert });
    const cache = scratchFolder({ 'ca.pem': authority.cert });
    const trusting = { HF_ENDPOINT, npm_config_cafile: join(cache, 'ca.pem') };
    await assert.rejects(fetchInto(cache, { HF_ENDPOINT }), /certificate/);
    await fetchInto(cache, trusting);
    const [first, second] = [await proxy(), await proxy()];
    for (const [env, expected] of [
      [{ npm_config_https_proxy: first.url, npm_config_proxy: second.url }, first],
      [{ npm_config_proxy: first.url, HTTPS_PROXY: second.url }, first],
      [{ npm_config_proxy: 'false', HTTPS_PROXY: first.url, HTTP_PROXY: second.url }, first],
      [{ http_proxy: first.url.replace('http://', '') }, first],
      [{ HTTPS_PROXY: first.url, NO_PROXY: 'localhost, 127.0.0.1' }, undefined],
      [{ npm_config_proxy: first.url, npm_config_noproxy: '127.0.0.1' }, undefined],
    ] as const) {
      writeFileSync(join(cache, 'tokenizer_config.json'), '');
      await fetchInto(cache, { ...trusting, ...env });
      const used = [first, second].filter(({ tunnels }) => tunnels.splice(0).length > 0);
      assert.deepEqual(used, expected ? [expected] : [], JSON.stringify(env));
    }
  });

  it('comes from a folder without any download, and is checked there too', async () => {
    const { asked, HF_ENDPOINT } = await hub();
    const from = (folder) => fetchInto(scratchFolder(), { HF_ENDPOINT, MOORING_MODEL_DIR: folder });
    for (const path of await from(BUILT)) assert.ok(readFileSync(path).equals(built(path)), path);
    await assert.rejects(from(scratchFolder()), /has no tokenizer_config\.json\. Save https:/);
    await assert.rejects(from(scratchFolder({ 'tokenizer_config.json': '{}' })), /does not have the SHA-256/);
    assert.deepEqual(asked, []);
  });
});
