import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { noteCall } from '../../../src/platform/calls';
import { hostsFor } from '../../support/hosts';
import { scratchFolder, writeFiles } from '../../support/scratch';
import { machine, setVariables, snapshot } from './support';

describe('what is known of each client', () => {
  it('is installed if its program or its folder is there, and a script is only told so', async () => {
    const { engine, folder, home, userHome } = await machine();
    setVariables({ PATH: scratchFolder({ codex: '', 'codex.cmd': '' }) });
    writeFiles(userHome, { '.gemini/settings.json': '{}' });
    const all = await engine.connections({ probe: false });
    assert.deepEqual(
      [...new Set(all.filter(({ installed }) => installed).map(({ client }) => client))],
      ['codex', 'gemini'],
    );
    const { status, stderr } = hostsFor(folder, home).run(['connect', '--yes']);
    assert.deepEqual(
      [status, stderr, snapshot(folder)],
      [0, 'Installed, but not connected: codex, gemini.\n', {}],
    );
  });

  it('has called only when it really did, and in this project', async () => {
    const { engine, folder, home } = await machine();
    await engine.connect({ client: 'copilot' });
    const verdict = async () =>
      (await engine.doctor()).find(({ check }) => check === 'connected agents').message;
    noteCall(home, { client: 'copilot', channel: 'hooks', folder: scratchFolder() });
    noteCall(home, { client: 'codex', channel: 'hooks', folder });
    const { call } = await hostsFor(folder, home).connect('copilot-cli');
    assert.match(await verdict(), /has used no tool yet, and has run no hook yet\. .*trust this folder/);

    await call('context');
    const hook = { client: 'copilot', channel: 'hooks', folder: join(folder, 'src') };
    noteCall(home, hook);
    assert.match(
      await verdict(),
      /last used a tool on 20[\d-]+ [\d:]+, and last ran a hook on 20[\d-]+ [\d:]+\.$/,
    );

    const lastHook = async () =>
      (await engine.connections({ probe: false })).find(({ connected }) => connected).lastCalls.hooks;
    for (const name of Object.keys(snapshot(join(home, 'calls'))))
      utimesSync(join(home, 'calls', name), 0, 0);
    assert.match(await lastHook(), /^1970/);
    noteCall(home, hook);
    assert.match(await lastHook(), /^20/);
  });
});
