import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { open } from '../../support/engine';
import { scratchFolder, writeFiles } from '../../support/scratch';
import { machine, serverIn, snapshot } from './support';

const LOCAL = '.claude/settings.local.json';
const COPILOT = '.copilot/permissions-config.json';

describe('the permission to use the tools without asking', () => {
  it('is announced and written unless it is declined, and never for a client that needs none', async () => {
    const { engine } = await machine();
    const plan = async (request) => {
      const { permission, changes } = await engine.connect({ ...request, dryRun: true });
      const texts = changes.map(({ after }) => after).join();
      return [permission !== undefined, /mcp__|"trust"|tool_approvals|"allow"/.test(texts)];
    };
    for (const request of [
      { client: 'claude' },
      { client: 'claude', scope: 'user' },
      { client: 'claude', plugin: true },
      { client: 'gemini' },
      { client: 'gemini', plugin: true },
      { client: 'copilot' },
    ]) {
      assert.deepEqual(await plan(request), [true, true]);
      assert.deepEqual(await plan({ ...request, autoApprove: false }), [false, false]);
    }
    for (const client of ['codex', 'opencode']) assert.deepEqual(await plan({ client }), [false, false]);
  });

  it('stays out of commits, and leaves the repository as it was', async () => {
    const { folder, home } = await machine();
    const git = (...args) => execFileSync('git', args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
    git('init');
    const engine = await open({ folder, home });
    const exclusions = () => readFileSync(join(folder, '.git/info/exclude'), 'utf8');
    const before = exclusions();
    await engine.connect({ client: 'claude' });
    assert.equal(git('status', '--porcelain', '-uall'), '?? .claude/settings.json\n?? .mcp.json\n');
    assert.deepEqual(JSON.parse(snapshot(folder)[join(LOCAL)]).permissions.allow, ['mcp__mooring']);
    await engine.disconnect({ client: 'claude' });
    assert.deepEqual([git('status', '--porcelain', '--ignored'), exclusions()], ['', before]);
  });

  it('is for the whole repository in Copilot, and outlasts a worktree that leaves', async () => {
    const { folder, home, userHome } = await machine();
    const side = join(scratchFolder(), 'side');
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.invalid', ...args], {
        cwd: folder,
        stdio: 'pipe',
      });
    git('init');
    git('commit', '--allow-empty', '-m', 'Start');
    git('worktree', 'add', side);
    const [inMain, inSide] = [await open({ folder, home }), await open({ folder: side, home })];
    const places = () => Object.keys(JSON.parse(readFileSync(join(userHome, COPILOT), 'utf8')).locations);
    await inMain.connect({ client: 'copilot' });
    await inSide.connect({ client: 'copilot' });
    assert.deepEqual(places(), [folder]);
    await inSide.disconnect({ client: 'copilot' });
    assert.deepEqual(places(), [folder]);
  });

  it('is no obstacle to leaving when its file cannot be read', async () => {
    const { engine, folder } = await machine({ [LOCAL]: Buffer.from('{"a": "caf\xe9"}', 'latin1') });
    const before = snapshot(folder);
    await engine.connect({ client: 'claude', autoApprove: false });
    await engine.disconnect({ client: 'claude' });
    assert.deepEqual(snapshot(folder), before);
  });

  it("leaves the person's own answer alone, whether yes or no", async () => {
    const own = '{"permissions": {"allow": ["Bash(ls)", "mcp__mooring"]}}';
    const { engine, folder, read } = await machine({ [LOCAL]: own });
    assert.equal((await engine.connect({ client: 'claude' })).permission, undefined);
    await engine.disconnect({ client: 'claude' });
    assert.equal(read(LOCAL), own);

    await engine.connect({ client: 'gemini' });
    const file = '.gemini/settings.json';
    writeFiles(folder, { [file]: read(file).replace('"trust": true', '"trust": false') });
    assert.equal((await engine.connect({ client: 'gemini' })).permission, undefined);
    assert.equal(serverIn(join(folder, file)).trust, false);
  });

  it('is taken back from Copilot for one project alone, after Copilot saved the file its own way', async () => {
    const { engine, folder, home, userHome } = await machine();
    const second = scratchFolder();
    await engine.connect({ client: 'copilot' });
    await (await open({ folder: second, home })).connect({ client: 'copilot' });
    const saved = () => JSON.parse(readFileSync(join(userHome, COPILOT), 'utf8'));
    const settings = saved();
    const others = settings.locations[second];
    assert.deepEqual(others, settings.locations[folder]);
    settings.locations[folder].tool_approvals = [{ kind: 'write' }, { serverName: 'mooring', kind: 'mcp' }];
    writeFiles(userHome, { [COPILOT]: JSON.stringify(settings) });
    await engine.disconnect({ client: 'copilot' });
    assert.deepEqual(saved().locations, {
      [folder]: { tool_approvals: [{ kind: 'write' }] },
      [second]: others,
    });
  });
});
