import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { scheduleDailyUpkeep } from '../../src/mcp/daily-upkeep';
import { setUp, textsIn } from '../support/engine';

describe("a server's daily upkeep", () => {
  it('runs by itself, but not after the server has closed', async () => {
    const { engine, agent } = await setUp();
    for (const text of ['Deploys need a green build.', 'deploys need a green build'])
      await agent.remember({ text });
    scheduleDailyUpkeep(engine, AbortSignal.abort(), 0);
    await sleep(200);
    assert.equal((await textsIn(engine)).length, 2);
    scheduleDailyUpkeep(engine, new AbortController().signal, 0);
    while ((await textsIn(engine)).length !== 1) await sleep(50);
  });
});
