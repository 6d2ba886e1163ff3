import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { BARE, CLI, execute, FACT, MONEY, PROFILE, project } from './support';

async function withClient(server, work) {
  const client = new Client({ name: 'test-client', version: '1.0.0' });
  await client.connect(new StdioClientTransport(server), { timeout: 300_000 });
  try {
    await work(async (name, input = {}) => {
      const { content, isError } = await client.callTool({ name, arguments: input }, { timeout: 300_000 });
      assert.ok(!isError, content[0].text);
      return content[0].text;
    });
  } finally {
    await client.close();
  }
}

describe('agents', () => {
  it('save over MCP what a hook then tells', async () => {
    const { folder, env, hook } = project({ 'src/money.ts': MONEY });
    await withClient({ command: process.execPath, args: [CLI, 'mcp'], cwd: folder, env }, async (call) => {
      await call('remember', { text: FACT, kind: 'convention', anchors: [join(folder, 'src/money.ts')] });
      assert.ok((await call('recall', { query: 'whole cents' })).includes(FACT));
    });
    assert.ok((await hook({ hook_event_name: 'SessionStart', source: 'startup' })).includes(FACT));
  });

  it('leave a server that answers what it was sent, and then ends without a fault', async () => {
    const { run } = project({ 'money.ts': MONEY });
    const clientInfo = { name: 'test-client', version: '1.0.0' };
    const input = [
      {
        id: 1,
        method: 'initialize',
        params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo },
      },
      { method: 'notifications/initialized' },
      {
        id: 2,
        method: 'tools/call',
        params: { name: 'remember', arguments: { text: 'See money.ts#toCents.' } },
      },
    ].map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\r\n`);
    const { status, stdout, stderr } = await run(['mcp'], { input: input.join('') });
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /\[m-\w{8}\]/);
  });

  it('start the server and a hook through cmd, from what connect wrote', async () => {
    const { folder, json } = project();
    await json(['remember', FACT, '--kind', 'convention']);
    await json(['connect', 'copilot', '--yes']);
    const { command, args } = JSON.parse(readFileSync(join(folder, '.mcp.json'), 'utf8')).mcpServers.mooring;
    // Wine's cmd runs what follows || even after a success, and so would print that Mooring is not set up.
    await withClient({ command, args, cwd: PROFILE, env: BARE, stderr: 'ignore' }, async (call) =>
      assert.ok((await call('context')).includes(FACT)),
    );
    const launch = join(PROFILE, '.mooring', 'launch.cmd');
    const input = JSON.stringify({ sessionId: 'a', timestamp: 1, cwd: folder, source: 'new' });
    const hook = await execute('cmd', ['/d', '/c', 'call', launch, 'hook'], { env: BARE, input });
    assert.ok(hook.stdout.includes(FACT), hook.stderr);

    await json(['disconnect', 'copilot', '--yes']);
    assert.deepEqual([join(folder, '.mcp.json'), join(folder, '.github'), launch].filter(existsSync), []);
  });

  it('are not connected by an entry that cannot start', async () => {
    const { folder, json } = project();
    const { error } = await json(['connect', 'cursor', '--portable', '--yes'], { status: 1 });
    assert.match(error.message, /does not start.*git/);
    assert.ok(!existsSync(join(folder, '.cursor')));
  });
});
