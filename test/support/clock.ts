import { mock } from 'node:test';
import { afterTest } from './clean-up';

/** Stops `performance.now` for the rest of the test. Returns the way to let time pass. */
export function stopClock() {
  let now = performance.now();
  const stopped = mock.method(performance, 'now', () => now);
  afterTest(() => stopped.mock.restore());
  return (ms) => {
    now += ms;
  };
}

/** Runs `work` with timers that fire only when it lets time pass. Mocha needs the real ones back before anything is awaited. */
export function withFakeTimers(work) {
  mock.timers.enable({ apis: ['setTimeout'] });
  try {
    return work((ms) => mock.timers.tick(ms));
  } finally {
    mock.timers.reset();
  }
}
