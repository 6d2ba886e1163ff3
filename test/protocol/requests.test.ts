import assert from 'node:assert/strict';
import * as z from 'zod/mini';
import { Caller } from '../../src/protocol/caller';
import { dispatcher } from '../../src/protocol/dispatch';
import { takes } from '../../src/protocol/messages';
import { withFakeTimers } from '../support/clock';

describe('a request from a panel', () => {
  const dispatch = dispatcher(
    { greet: takes({ name: z.string() }).gives<string>() },
    { greet: async ({ name }, greeting) => `${greeting} ${name}` },
  );

  it('reaches its handler', async () => {
    assert.equal(await dispatch('greet', { name: 'panel' }, 'Hello'), 'Hello panel');
  });

  it('is refused, by name, when it is unknown or malformed', async () => {
    await assert.rejects(dispatch('constructor', {}, ''), /unknown request, "constructor"/);
    await assert.rejects(dispatch('greet', { name: 7 }, ''), /wrong "name"/);
    await assert.rejects(dispatch('greet', { name: '', pinned: true }, ''), /wrong "pinned"/);
    await assert.rejects(dispatch('greet', null, ''), /wrong "input"/);
  });
});

describe("a panel's caller", () => {
  const request = { name: 'greet', input: {} };
  let ids;
  let caller;
  beforeEach(() => {
    ids = [];
    caller = new Caller(({ id }) => ids.push(id));
  });

  it('pairs answers with requests in any order', async () => {
    const [first, second] = [caller.call(request), caller.call(request)];
    caller.receive({ type: 'reply', id: 'from before a reload', value: 0 });
    caller.receive({ type: 'failure', id: ids[1], message: 'No.' });
    caller.receive({ type: 'reply', id: ids[0], value: 1 });
    await assert.rejects(second, /No\./);
    assert.equal(await first, 1);
  });

  it('gives up after silence, but not while progress is reported or the user is asked', async () => {
    const seen = [];
    const [silent, ...answered] = withFakeTimers((pass) => {
      const calls = [
        caller.call(request),
        caller.call(request, { onProgress: ({ done }) => seen.push(done) }),
        caller.call(request, { timeoutMs: 'never' }),
      ];
      pass(20_000);
      caller.receive({ type: 'progress', id: ids[1], progress: { done: 1, total: 2 } });
      pass(20_000);
      for (const id of ids) caller.receive({ type: 'reply', id, value: 'done' });
      return calls;
    });
    await assert.rejects(silent, /did not answer in time/);
    assert.deepEqual(await Promise.all(answered), ['done', 'done']);
    assert.deepEqual(seen, [1]);
  });
});
