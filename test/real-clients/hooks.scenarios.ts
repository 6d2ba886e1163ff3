import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Stage } from './support/stage';
import { inEachClient } from './support/suite';

inEachClient('its own tools', (driver) => {
  it('read, edit and run commands once Mooring is connected', async () => {
    const stage = new Stage(driver, { 'limit.ts': 'export const limit = 31;\n' });
    await stage.connect();
    const file = stage.path('limit.ts');
    const { requests } = await stage.talk('Raise the limit', [
      driver.read(file),
      driver.edit(file, 'export const limit = 31;', 'export const limit = 32;'),
      driver.shell('expr 1234 + 4321'),
    ]);
    assert.match(requests[1], /limit = 31/);
    assert.match(readFileSync(file, 'utf8'), /limit = 32/);
    assert.match(requests[3], /5555/);
  });
});
