import assert from 'node:assert/strict';
import { withProgress } from '../../src/cli/progress';
import { stopClock } from '../support/clock';

describe('the progress bar', () => {
  it('stays away from quick work, and clears its line after long work', async () => {
    const pass = stopClock();
    const written = [];
    const terminal = { isTTY: true, write: (text) => written.push(text) };
    await withProgress(async (show) => {
      show('Embedding', 1, 2_000);
      pass(150);
      show('Embedding', 500, 2_000);
    }, terminal);
    assert.deepEqual(written, [
      `\r\u001b[KEmbedding ${'█'.repeat(6)}${'░'.repeat(18)} 500/2,000`,
      '\r\u001b[K',
    ]);
  });
});
