import assert from 'node:assert/strict';
import { existsSync, mkdirSync, rmdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { withLock, withLockIfFree } from '../../src/store/lock';
import { scratchFolder } from '../support/scratch';

describe('a lock', () => {
  it('is renewed while its holder never gives way to a timer', async () => {
    const path = join(scratchFolder(), 'file');
    await withLock(path, async () => {
      const renewals = new Set<number>();
      const deadline = performance.now() + 60_000;
      // Six times span more than the four seconds after which a lock is taken over.
      while (renewals.size < 6) {
        assert.ok(performance.now() < deadline, 'The lock is not renewed.');
        renewals.add(statSync(`${path}.lock`).mtimeMs);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      }
      assert.equal(await withLockIfFree(path, async () => 'taken over'), undefined);
    });
    assert.equal(existsSync(`${path}.lock`), false);
  });

  it('that another process has taken over is left to that process', async () => {
    const path = join(scratchFolder(), 'file');
    await withLock(path, async () => {
      rmdirSync(`${path}.lock`);
      mkdirSync(`${path}.lock`);
      utimesSync(`${path}.lock`, new Date(), new Date(Date.now() + 3_000));
    });
    assert.equal(existsSync(`${path}.lock`), true);
  });
});
