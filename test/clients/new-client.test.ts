import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Client } from '../../src/clients/client';
import { answerTo, eventFrom } from '../../src/clients/hooks/dispatch';
import { readCommonPayload } from '../../src/clients/hooks/payload';
import { CLIENTS } from '../../src/clients/registry';
import { machine, serverIn, snapshot } from '../engine/connect/support';
import { setUpHooks } from '../engine/hooks/support';
import { afterTest } from '../support/clean-up';

const acme: Client = {
  name: 'acme',
  title: 'Acme',
  nextStep: 'Start Acme again.',
  server: (root = '/nowhere') => ({ files: [join(root, '.acme/mcp.json')] }),
  hooks: {
    file: (root = '/nowhere') => join(root, '.acme/hooks.json'),
    events: ['Stop'],
    entry: ({ sh }) => ({ command: sh }),
    recognises: (payload) => 'acme_version' in payload,
    read: readCommonPayload,
    answer: (text) => ({ context: text }),
  },
};

describe('a client that is added to the list', () => {
  beforeEach(async () => {
    // Under Mocha, what the engine imports late gets a second copy of each module.
    for (const list of new Set([CLIENTS, (await import('../../src/clients/registry')).CLIENTS])) {
      list.push(acme);
      afterTest(() => list.pop());
    }
  });

  it('is connected with hooks that name it, and disconnected without a trace', async () => {
    const { engine, folder, read } = await machine();
    await engine.connect({ client: 'acme' });
    assert.ok(serverIn(join(folder, '.acme/mcp.json')).args.includes('serve'));
    assert.match(
      JSON.parse(read('.acme/hooks.json')).hooks.Stop[0].command,
      / hook --client acme --event Stop;/,
    );
    await engine.disconnect({ client: 'acme' });
    assert.deepEqual(snapshot(folder), {});
  });

  it('is the author of what is captured from its transcript, though its payload looks like that of Copilot', async () => {
    const { engine, say, send } = await setUpHooks();
    await engine.configure({ name: 'capture', value: 'on' });
    say({ type: 'user', message: { content: 'Remember that staging runs on port 8443.' } });
    await send('Stop', { timestamp: '2026-02-09T10:30:00.000Z' }, { client: 'acme' });
    const proposals = await engine.list({ status: 'proposed' });
    assert.deepEqual(
      proposals.map(({ author }) => author.name),
      ['acme'],
    );
  });

  it('is known by its payload in a hook that was set up for Claude Code, and answered in its own form', () => {
    const event = eventFrom({ acme_version: 1 }, { client: 'claude-code', event: 'SessionStart' });
    assert.equal(event.client, 'acme');
    assert.equal(answerTo(event, 'Hello'), '{"context":"Hello"}');
  });

  it('takes no calls from the others', () => {
    const senderOf = (fields, client) => eventFrom(fields, { client, event: 'Stop' }).client;
    assert.equal(senderOf({}, 'claude-code'), 'claude-code');
    assert.equal(senderOf({}, 'unknown'), 'claude-code');
    assert.equal(senderOf({ sessionId: 's' }, 'claude-code'), 'copilot');
    assert.equal(senderOf({ acme_version: 1 }, 'copilot'), 'copilot');
  });
});
