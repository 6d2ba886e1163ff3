import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  bareEnvironment,
  pretendHome,
  restoreVariables,
  serverIn,
  snapshot,
} from '../../engine/connect/support';
import { connectTo } from '../../support/hosts';
import { scratchFolder } from '../../support/scratch';
import { captureFromPastConversations } from './capture-steps';
import { editor, inEditor, ui } from './support/suite';
import { cli, eventually } from './support/workbench';

describe('connecting an agent from the editor', () => {
  const original = { '.mcp.json': '{\n  // Shared with the team\n  "mcpServers": {}\n}\n' };
  const folder = scratchFolder(original);
  const home = scratchFolder();
  const pick = (text: string) => ui.picks.filter({ hasText: text }).first().click();
  let userHome: string;

  async function askToConnect() {
    // It is installed, so it comes before those that are not.
    await ui.picks.filter({ hasText: /Codex.*installed/ }).waitFor();
    const agents = (await ui.picks.allTextContents()).map((row) => /installed|connected/.test(row));
    assert.deepEqual(agents, agents.toSorted().reverse());
    await pick('Claude Code');
    await ui.picks.filter({ hasText: 'as a Claude Code plugin' }).waitFor();
    await pick('This project');
    await pick('A note in AGENTS.md');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await editor.page.locator('.multiDiffEditor').getByText('Shared with the team').first().waitFor();
    await ui.picks.filter({ hasText: 'Connect Claude Code' }).waitFor();
    await editor.page.locator('.quick-input-widget').getByText('without asking').waitFor();
  }

  before(pretendHome);
  inEditor({ folders: [folder], home });
  before(async () => {
    restoreVariables();
    userHome = await editor.evaluate((_, __, host) => host.require('node:os').homedir());
    assert.match(userHome, /mooring-/, `The editor's home must be a throw-away folder in ${tmpdir()}.`);
    mkdirSync(join(userHome, '.codex'));
    await ui.command('mooring.memories.focus');
  });

  it('shows the change from the welcome view, and makes none when cancelled', async () => {
    await ui.pane('Memories').getByRole('button', { name: 'Connect an Agent...' }).click();
    await askToConnect();
    await editor.screenshot('connect');
    await pick('Cancel');
    await editor.page.locator('.multiDiffEditor').waitFor({ state: 'hidden' });
    assert.deepEqual(snapshot(folder), original);
  });

  it('connects, so that the server starts with no Node on the PATH', async () => {
    await editor.runCommand('Mooring: Connect an Agent...');
    await askToConnect();
    await pick('Connect Claude Code');
    await ui.toast('Connected Claude Code').waitFor();
    assert.match(readFileSync(join(folder, '.claude/settings.local.json'), 'utf8'), /mcp__mooring/);
    assert.match(readFileSync(join(folder, 'AGENTS.md'), 'utf8'), /mooring:start/);
    assert.match(readFileSync(join(folder, '.claude/settings.json'), 'utf8'), /--event SessionStart/);
    const { command, args } = serverIn(join(folder, '.mcp.json'));
    const { call } = await connectTo({ command, args, cwd: userHome, env: bareEnvironment(userHome) });
    await call('remember', { text: 'Prices are whole cents.' });
    assert.equal(cli(home, folder, 'list').results[0].text, 'Prices are whole cents.');
  });

  it('points the launcher at itself when it starts', async () => {
    const launcher = join(home, 'bin/mooring');
    const current = readFileSync(launcher, 'utf8');
    writeFileSync(launcher, current.replaceAll('mooring.mooring-', 'earlier.mooring-'));
    assert.notEqual(readFileSync(launcher, 'utf8'), current);
    await editor.reload();
    await eventually(() => assert.equal(readFileSync(launcher, 'utf8'), current));
  });

  it('disconnects, and gives the files back', async () => {
    await editor.runCommand('Mooring: Disconnect an Agent...');
    await pick('This project');
    await pick('Disconnect Claude Code');
    await ui.toast('Disconnected Claude Code').waitFor();
    assert.deepEqual(snapshot(folder), original);
  });

  it('captures from past conversations, and sends them to a model only when that is ticked', () =>
    captureFromPastConversations({ userHome, home, folder }));
});
