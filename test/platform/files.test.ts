import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { replacePrivateFile } from '../../src/platform/files';
import { scratchFolder } from '../support/scratch';

describe('replacing a file', () => {
  it('waits on Windows for a reader to close it', () => {
    const path = join(scratchFolder({ file: 'old' }), 'file');
    const [{ renameSync }, { platform }] = [fs, process];
    let refusals = 2;
    const pretend = (value, rename) => {
      Object.defineProperty(process, 'platform', { value });
      fs.renameSync = rename;
      syncBuiltinESMExports();
    };
    pretend('win32', (from, to) => {
      if (refusals-- > 0) throw Object.assign(new Error('rename'), { code: 'EPERM' });
      renameSync(from, to);
    });
    try {
      replacePrivateFile(path, 'new');
    } finally {
      pretend(platform, renameSync);
    }
    assert.equal(fs.readFileSync(path, 'utf8'), 'new');
  });
});
