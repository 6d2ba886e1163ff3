import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { CLI, hostsFor } from '../support/hosts';

describe('the MCP server over HTTP', () => {
  let hosts;
  let server;
  let url;
  let authorization;

  before(async () => {
    hosts = hostsFor();
    server = spawn(process.execPath, [CLI, 'mcp', '--http', '--port', '0', '--json'], {
      cwd: hosts.folder,
      env: hosts.env,
    });
    const listening = JSON.parse((await once(server.stdout, 'data'))[0]);
    url = new URL(listening.url);
    authorization = `Bearer ${readFileSync(listening.tokenFile, 'utf8').trim()}`;
  });

  after(async () => {
    server.kill();
    await once(server, 'exit');
  });

  async function statusOf(headers, body = '{"jsonrpc":"2.0","id":1,"method":"ping"}') {
    const usual = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
    const sent = request(url, { method: 'POST', agent: false, headers: { ...usual, ...headers } }).end(body);
    const [response] = await once(sent, 'response');
    sent.on('error', () => {}).destroy();
    return response.statusCode;
  }

  it('serves a client that has the token, on loopback', async () => {
    assert.equal(url.hostname, '127.0.0.1');
    const client = new Client({ name: 'http-client', version: '1' });
    await client.connect(
      new StreamableHTTPClientTransport(url, { requestInit: { headers: { authorization } } }),
    );
    await client.callTool({ name: 'remember', arguments: { text: 'Saved over HTTP' } });
    await client.close();
    assert.deepEqual(
      hosts.json('list').results.map(({ text }) => text),
      ['Saved over HTTP'],
    );
  });

  it('refuses a wrong token, a foreign Origin or Host, and an oversized body', async () => {
    assert.equal(await statusOf({ authorization }), 200);
    assert.equal(await statusOf({}), 401);
    assert.equal(await statusOf({ authorization: 'Bearer wrong' }), 401);
    assert.equal(await statusOf({ authorization, origin: 'https://site.example' }), 403);
    assert.equal(await statusOf({ authorization, host: 'site.example' }), 403);
    assert.equal(await statusOf({ authorization, 'content-length': String(3 * 1024 * 1024) }, '{'), 413);
  });

  it('names a port that is taken', () => {
    assert.match(hosts.run(['mcp', '--http', '--port', url.port]).stderr, /Cannot listen on port.*--port/);
  });
});
