import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SharedFolder } from '../../../src/formats/shared-files/shared-folder';
import { scratchFolder, writeFiles } from '../../support/scratch';

describe('a folder of shared files', () => {
  it('is not parsed again by the next process until a file changes, and its summaries hold no text', () => {
    const root = scratchFolder({ '.mooring/cents.md': 'Whole cents' });
    const path = join(scratchFolder(), 'summaries.json');
    const statusInNextProcess = () => new SharedFolder(root, path).summarise().get('cents.md').status;
    assert.equal(statusInNextProcess(), 'active');
    assert.doesNotMatch(readFileSync(path, 'utf8'), /cents/);
    // Only a reader that does not parse could believe this.
    writeFileSync(path, readFileSync(path, 'utf8').replace('active', 'archived'));
    assert.equal(statusInNextProcess(), 'archived');
    writeFiles(root, { '.mooring/cents.md': 'Whole pence' });
    assert.equal(statusInNextProcess(), 'active');
    writeFileSync(path, '{"version');
    assert.equal(statusInNextProcess(), 'active');
  });
});
