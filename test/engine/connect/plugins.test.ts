import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuses } from '../../support/engine';
import { connectTo } from '../../support/hosts';
import { writeFiles } from '../../support/scratch';
import { RELEASED } from './released';
import { bareEnvironment, machine, serverIn, snapshot } from './support';

const PLUGIN = '.claude/skills/mooring';

describe('connecting as a plugin', () => {
  it('is listed, changes nothing the second time, and goes with or without the settings for all projects', async () => {
    const { engine, folder, userHome } = await machine();
    writeFiles(userHome, { '.claude/settings.json': '{"permissions": {"allow": []}}' });
    const before = snapshot(userHome);
    for (const client of ['claude-code', 'gemini']) {
      const listed = async () => {
        const all = await engine.connections({ probe: false });
        const { connected, plugin } = all.find((one) => one.client === client && one.scope === 'user');
        return [connected, plugin.installed];
      };
      await engine.connect({ client, plugin: true });
      assert.deepEqual(await listed(), [true, true]);
      assert.deepEqual((await engine.connect({ client, plugin: true, dryRun: true })).changes, []);
      await engine.connect({ client, scope: 'user' });
      await engine.disconnect(client === 'gemini' ? { client, plugin: true } : { client, scope: 'user' });
      assert.deepEqual(await listed(), [client === 'gemini', false]);
    }
    await engine.disconnect({ client: 'gemini', scope: 'user' });
    assert.deepEqual([snapshot(userHome), snapshot(folder)], [before, {}]);
    await refuses(
      engine.connect({ client: 'codex', plugin: true }),
      'invalid',
      /only for claude-code and gemini/,
    );
  });

  it("offers no tool and runs no hook that the project's settings already give Claude Code", async () => {
    const { engine, folder, userHome } = await machine({ 'src/a.ts': '' });
    await engine.connect({ client: 'claude', plugin: true });
    const { command, args } = serverIn(join(userHome, PLUGIN, '.claude-plugin/plugin.json'));
    const offered = async () => {
      const { client } = await connectTo({
        command,
        args,
        cwd: join(folder, 'src'),
        env: bareEnvironment(userHome),
      });
      return [client.getServerCapabilities().tools !== undefined, client.getInstructions() !== undefined];
    };
    assert.deepEqual(await offered(), [true, true]);
    await engine.connect({ client: 'claude', hooks: false });
    assert.deepEqual(await offered(), [false, false]);

    writeFiles(folder, RELEASED['claude-code']);
    writeFiles(userHome, { '.mooring/launch': 'echo ran' });
    const { hooks } = JSON.parse(readFileSync(join(userHome, PLUGIN, 'hooks/hooks.json'), 'utf8'));
    // On Windows, this is Git's shell.
    const run = (CLAUDE_PROJECT_DIR) =>
      spawnSync('git', ['-c', `alias.run=!${hooks.SessionStart[0].hooks[0].command}`, 'run'], {
        env: { ...process.env, CLAUDE_PROJECT_DIR },
        encoding: 'utf8',
      }).stdout;
    assert.deepEqual([run(folder), run(join(folder, 'src'))], ['', 'ran\n']);
  });
});
