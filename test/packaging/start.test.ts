import assert from 'node:assert/strict';
import { createSample, showExchange } from '../../scripts/start/sample-project';
import { scratchFolder } from '../support/scratch';

describe('the exchange that npm start prints', () => {
  it('recalls the saved lesson, and warns only after its code has changed', async () => {
    const lines = [];
    await showExchange(await createSample(scratchFolder()), (line) => lines.push(line));
    const [saved, recalled, afterEdit] = lines.filter((line) => line.startsWith('  < '));
    const [id] = /\[m-\w{8}\]/.exec(saved);
    assert.ok(recalled.includes(id) && afterEdit.includes(id));
    assert.match(recalled, /holds\)/);
    assert.doesNotMatch(recalled, /changed/);
    assert.match(afterEdit, /outdated\)[\s\S]*has changed/);
  });
});
