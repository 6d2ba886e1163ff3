import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { withStarter } from '../store/projects/support';
import { CLI, connectTo, hostsFor } from '../support/hosts';
import { scratchFolder, scratchRepository } from '../support/scratch';

const serverIn = (cwd, home, command = 'mcp', more = {}) =>
  connectTo({
    command: process.execPath,
    args: [CLI, command],
    cwd,
    env: { ...hostsFor(cwd, home).env, CLAUDE_PROJECT_DIR: '', ...more },
  });

describe('the folder that a server is started in', () => {
  for (const [name, command, startOf] of [
    ['the home folder', 'mcp', (folder) => [folder, { HOME: folder, USERPROFILE: folder }]],
    ['the root folder', 'mcp', (folder) => [parse(folder).root, {}]],
    [
      'the Windows folder',
      'serve',
      (folder) => [
        join(process.env.SystemRoot ?? folder, 'System32'),
        { SystemRoot: process.env.SystemRoot ?? folder },
      ],
    ],
  ]) {
    it(`is no project when it is ${name}, while user-wide memory works`, async () => {
      const home = scratchFolder();
      const [cwd, env] = startOf(scratchFolder({ 'System32/a.dll': '' }));
      const { call } = await serverIn(cwd, home, command, env);
      for (const reply of [
        await call('remember', { text: 'Lost' }),
        await call('checkpoint', { done: 'a', next: 'b' }),
      ]) {
        assert.equal(reply.isError, true);
        assert.match(reply.text, /cannot tell which project.*--project/);
      }
      assert.equal(
        (await call('remember', { text: 'Answer in short sentences', scope: 'user' })).isError,
        false,
      );
      assert.match((await call('context')).text, /short sentences[\s\S]*cannot tell which project/);
      assert.match((await call('recall', { query: 'short sentences' })).text, /short sentences/);
      assert.ok(!existsSync(join(home, 'projects')));
    });
  }

  it('is where paths are read from, if it has them', async () => {
    const root = scratchRepository({ 'src/index.ts': 'a', 'apps/web/src/index.ts': 'b', 'only.ts': 'c' });
    const { call } = await serverIn(join(root, 'apps/web'), scratchFolder());
    await call('remember', { text: 'The entry point is thin', anchors: ['src/index.ts', 'only.ts'] });
    const { text } = await call('context', { files: ['src/index.ts'] });
    assert.match(text, /at: apps\/web\/src\/index.ts, only.ts/);
  });

  it('is followed to its new store after a split', async () => {
    const { at, clone, home, save, texts } = withStarter();
    const [first, second] = [clone(), clone()];
    await save(first, 'one');
    const { call } = await serverIn(second, home);
    await call('remember', { text: 'two' });
    await (await at(second)).splitProject();
    await call('remember', { text: 'zwei' });
    assert.deepEqual([await texts(first), await texts(second)], [['one'], ['two', 'zwei']]);
  });
});
