import assert from 'node:assert/strict';
import { editor } from './suite';
import { eventually } from './workbench';

/** Takes over the extension host's timers that are set for exactly `delayMs`, and numbers them from 1. */
export async function holdTimers(delayMs: number) {
  await editor.evaluate((_, held, { state }) => {
    const { setTimeout, clearTimeout } = globalThis;
    const pending = new Map();
    let count = 0;
    globalThis.setTimeout = (run, ms, ...rest) => {
      const timer = setTimeout(run, ms, ...rest);
      if (ms === held) pending.set(timer, { run, number: ++count });
      return timer;
    };
    globalThis.clearTimeout = (timer) => {
      pending.delete(timer);
      clearTimeout(timer);
    };
    state.timers = { pending, real: { setTimeout, clearTimeout } };
  }, delayMs);
  return {
    /** Waits until just one is pending, and was set after the one of this number. Gives its own. */
    onlyOneAfter: (earlier: number) =>
      eventually(async () => {
        const numbers = await editor.evaluate((_, __, { state }) =>
          [...state.timers.pending.values()].map(({ number }) => number),
        );
        assert.ok(numbers.length === 1 && numbers[0] > earlier, `Pending: ${numbers}`);
        return numbers[0];
      }),
    fireAndRelease: () =>
      editor.evaluate((_, __, { state: { timers } }) => {
        Object.assign(globalThis, timers.real);
        for (const [timer, { run }] of timers.pending) {
          clearTimeout(timer);
          void run();
        }
      }),
  };
}
