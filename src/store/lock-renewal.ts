import { statSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

const RENEW_MS = 1_000;
const [HELD, RENEWING, ENDED] = [0, 1, 2];

/** A lock is its holder's for as long as it has the time that the holder last gave it. */
const THREAD = `
  const { statSync, utimesSync } = require('node:fs');
  const leases = new Set();
  let timer;
  function renew() {
    for (const lease of leases) {
      const { path, state, time } = lease;
      if (Atomics.compareExchange(state, 0, ${HELD}, ${RENEWING}) !== ${HELD}) {
        leases.delete(lease);
        continue;
      }
      try {
        if (statSync(path).mtimeMs === time[0]) {
          utimesSync(path, new Date(), new Date());
          time[0] = statSync(path).mtimeMs;
        }
      } catch {}
      Atomics.compareExchange(state, 0, ${RENEWING}, ${HELD});
      Atomics.notify(state, 0);
    }
    timer = leases.size > 0 ? setTimeout(renew, ${RENEW_MS}) : undefined;
  }
  require('node:worker_threads').parentPort.on('message', (lease) => {
    leases.add(lease);
    timer ??= setTimeout(renew, ${RENEW_MS});
  });
`;

let thread: Worker | undefined;

/**
 * Keeps a lock fresh from a thread of its own, since a timer stands still while the holder computes or waits for
 * the disk. The thread dies or pauses with its process. Returns the way to stop, which tells whether the lock is
 * still this holder's.
 */
export function keepRenewed(path: string): () => boolean {
  const state = new Int32Array(new SharedArrayBuffer(4));
  const time = new Float64Array(new SharedArrayBuffer(8));
  const timeNow = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  time[0] = timeNow() ?? Number.NaN;
  thread ??= startThread();
  thread.postMessage({ path, state, time });
  return () => {
    while (Atomics.compareExchange(state, 0, HELD, ENDED) === RENEWING)
      if (Atomics.wait(state, 0, RENEWING, RENEW_MS) === 'timed-out') Atomics.store(state, 0, ENDED);
    return timeNow() === time[0];
  };
}

function startThread(): Worker {
  const started = new Worker(THREAD, { eval: true, execArgv: [], env: {} });
  // The next lock starts another. Until then a lock may be taken over, which its holder survives.
  started.on('error', () => {
    thread = undefined;
  });
  started.unref();
  return started;
}
