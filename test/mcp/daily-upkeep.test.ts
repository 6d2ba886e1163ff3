import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { scheduleDailyUpkeep } from '../../src/mcp/daily-upkeep';
import { withFakeTimers } from '../support/clock';
import { setUp, textsIn } from '../support/engine';

describe("a server's daily upkeep", () => {
  it('runs by itself, but not after the server has closed', async () => {
    const { engine, agent } = await setUp();
    for (const text of ['Deploys need a green build.', 'deploys need a green build'])
      await agent.remember({ text });
    const tidy = mock.method(engine, 'tidy');
    const waitAnHour = (signal) =>
      withFakeTimers((pass) => {
        scheduleDailyUpkeep(engine, signal);
        pass(3_600_000);
      });
    waitAnHour(AbortSignal.abort());
    assert.deepEqual([tidy.mock.callCount(), (await textsIn(engine)).length], [0, 2]);
    const closing = new AbortController();
    waitAnHour(closing.signal);
    await tidy.mock.calls[0].result;
    closing.abort();
    assert.equal((await textsIn(engine)).length, 1);
  });
});
