import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { MooringError } from '../../src/core/errors';
import { EngineClient } from '../../src/extension/engine/client';
import { attachCallbacks, detachCallbacks } from '../../src/extension/engine/wire';
import { open } from '../support/engine';
import { DIST, scratchFolder } from '../support/scratch';

describe("the engine's worker", () => {
  const formerHome = process.env.MOORING_HOME;
  const client = new EngineClient(DIST, { onChange() {}, onCrash: (cause) => assert.fail(String(cause)) });
  const session = client.session(undefined);
  before(() => {
    process.env.MOORING_HOME = scratchFolder();
  });
  after(async () => {
    if (formerHome === undefined) delete process.env.MOORING_HOME;
    else process.env.MOORING_HOME = formerHome;
    await client.close();
  });

  it('keeps the code and message of an error', async () => {
    await assert.rejects(session.inspect('m-00000000'), (error) => {
      assert.ok(error instanceof MooringError);
      assert.equal(error.code, 'not-found');
      assert.match(error.message, /^No memory has the id "m-00000000"/);
      return true;
    });
  });

  it('reports progress to a callback', async () => {
    // Saved by another engine, since the worker embeds its own writes unasked.
    await (await open({ home: process.env.MOORING_HOME })).remember({ text: 'I prefer tabs.' });
    const reports = new EventEmitter();
    // Reports travel on a channel of their own, so the answer may overtake them.
    const [report] = await Promise.all([
      once(reports, 'progress'),
      session.reindex((done, total) => void reports.emit('progress', done, total)),
    ]);
    assert.deepEqual(report, [1, 1]);
  });

  it('carries nested functions, their answers and abort signals', async () => {
    const controller = new AbortController();
    const model = {
      ending: '!',
      complete(prompt) {
        return prompt + this.ending;
      },
    };
    const { data, invoke } = detachCallbacks([{ model, signal: controller.signal, at: new Date(0) }]);
    const [input] = attachCallbacks(structuredClone(data), invoke);
    assert.equal(await input.model.complete('Ahoy'), 'Ahoy!');
    assert.deepEqual(input.at, new Date(0));
    assert.equal(input.signal.aborted, false);
    controller.abort();
    await new Promise((resolve) => input.signal.addEventListener('abort', resolve));
  });
});
