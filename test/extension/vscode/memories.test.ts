import assert from 'node:assert/strict';
import manifest from '../../../package.json';
import { scratchFolder, scratchRepository } from '../../support/scratch';
import { editor, inEditor, ui } from './support/suite';
import { cli, eventually, idIn } from './support/workbench';

describe('memories in the editor', () => {
  const folder = scratchRepository({ 'README.md': '# Shop\n' });
  const home = scratchFolder();
  const mooring = (...args: string[]) => cli(home, folder, ...args);
  const stored = (id: string) => mooring('list', '--all').results.find((memory) => memory.id === id);
  const editorText = () => editor.evaluate((vscode) => vscode.window.activeTextEditor?.document.getText());

  inEditor({ folders: [folder], home, settings: { 'files.autoSave': 'off' } });
  before(() => ui.command('mooring.memories.focus'));

  it('welcomes a new user, and remembers what they type', async () => {
    await ui.pane('Memories').getByText('No memories yet').waitFor();
    await editor.screenshot('welcome');
    await ui.pane('Memories').locator('.welcome-view').getByRole('button', { name: 'Remember...' }).click();
    await ui.answer(/What should/, 'We chose PostgreSQL because orders need transactions.');
    await ui.picks.filter({ hasText: 'Decision' }).waitFor();
    await editor.screenshot('remember-kind');
    await ui.picks.filter({ hasText: 'Decision' }).click();
    await ui.row('PostgreSQL').waitFor();
    assert.deepEqual(await ui.labels(), [
      'Decisions',
      'We chose PostgreSQL because orders need transactions.',
    ]);
    assert.equal(mooring('list').results[0].kind, 'decision');
    await ui.status.getByText('1 memory').waitFor();
  });

  it('offers abandoned text again', async () => {
    await editor.runCommand('Mooring: Remember...');
    await ui.answer(/What should/, 'Half a thought');
    await ui.picks.filter({ hasText: 'Decision' }).waitFor();
    await editor.page.keyboard.press('Escape');
    await editor.runCommand('Mooring: Remember...');
    await eventually(async () => assert.equal(await ui.input.inputValue(), 'Half a thought'));
  });

  it('shows what another process writes', async () => {
    mooring('remember', 'Prices are whole cents, never floats.', '--kind', 'convention');
    mooring('remember', 'Answer briefly.', '--kind', 'preference', '--scope', 'user');
    await ui.row('whole cents').waitFor();
    await ui.row('Answer briefly').waitFor();
    await ui.status.getByText('3 memories').waitFor();
  });

  it('lets an agent remember and recall by meaning, and marks its memory as unreviewed', async () => {
    const id = idIn(await ui.tool('remember', { text: 'Releases go out on Tuesdays.' }));
    mooring('reindex');
    await eventually(async () =>
      assert.equal(idIn(await ui.tool('recall', { query: 'which weekday do we ship a version' })), id),
    );
    await ui.row('Tuesdays').getByText('unreviewed').waitFor();
    await ui.choose(ui.row('Tuesdays'), 'Approve Memory');
    await ui.row('Tuesdays').getByText('unreviewed').waitFor({ state: 'detached' });
  });

  it('understands a call as models write it', async () => {
    const id = idIn(await ui.tool('recall', { kind: '', since: 'yesterday', limit: '1' }));
    assert.match(await ui.tool('inspect', { id }), /Tuesdays/);
    assert.match(await ui.tool('board', { random_string: 'x' }), /board/);
  });

  it('tells an agent what was wrong with its call', async () => {
    await assert.rejects(ui.tool('inspect', { ids: ['m-00000000'] }), /No memory has the id/);
    await assert.rejects(ui.tool('remember', { text: ' ' }), /empty/);
  });

  it("holds an agent's change until a person approves or rejects it", async () => {
    const { id } = mooring('remember', 'The queue holds 100 jobs.');
    assert.match(await ui.tool('revise', { id, text: 'The queue holds 5 jobs.' }), /waits for a person/);
    await ui.row('100 jobs').getByText('change waiting').waitFor();
    await ui.choose(ui.row('100 jobs'), 'Reject');
    await ui.row('100 jobs').getByText('change waiting').waitFor({ state: 'detached' });
    assert.equal(stored(id).text, 'The queue holds 100 jobs.');
    await ui.tool('revise', { id, text: 'The queue holds 200 jobs.' });
    await editor.runCommand('Mooring: Approve Memory');
    await ui.picks.filter({ hasText: '100 jobs' }).click();
    await ui.row('200 jobs').waitFor();
  });

  it('searches as you type, and opens the answer to the last words typed', async () => {
    await editor.runCommand('Mooring: Search Memories');
    await ui.picks.filter({ hasText: 'whole cents' }).waitFor();
    await editor.screenshot('search');
    await ui.input.pressSequentially('which database do we use');
    await eventually(async () => assert.match(await ui.picks.first().innerText(), /PostgreSQL/));
    await ui.input.fill('giraffe migration in the Serengeti');
    await ui.picks.filter({ hasText: 'No relevant memory' }).waitFor();
    await ui.input.fill('postg');
    await ui.picks.filter({ hasText: 'PostgreSQL' }).waitFor();
    await ui.input.fill('prices in cents');
    await editor.page.keyboard.press('Enter');
    const { id } = mooring('list').results.find(({ text }) => text.includes('cents'));
    await editor.page.getByRole('tab', { name: new RegExp(`${id}|Prices are`) }).waitFor();
  });

  it('groups the tree as the user chooses, and quotes the passage that a search matched', async () => {
    const text = `**Invoices** are numbered without gaps, in the order of sending, for each year.\n\nAuditors check that.`;
    const ids = [text, 'Invoices are kept for ten years.'].map((one) => mooring('remember', one).id);
    await editor.runCommand('Mooring: Group Memories By...');
    await ui.picks.filter({ hasText: 'Topic' }).click();
    await ui.row('invoices').filter({ hasText: 'emerging' }).waitFor();
    await ui.command('mooring.groupBy', 'folder');
    await ui.row('Whole project').click();
    await ui.row('Invoices are numbered without gaps').waitFor();
    await ui.command('mooring.groupBy', 'kind');
    await editor.runCommand('Mooring: Search Memories');
    await ui.input.fill('auditors');
    await ui.picks.filter({ hasText: /Fact · Auditors check that\./ }).waitFor();
    mooring('purge', ...ids, '--yes');
  });

  it('lists pinned memories first', async () => {
    await ui.choose(ui.row('whole cents'), 'Pin Memory');
    await eventually(async () =>
      assert.deepEqual((await ui.labels()).slice(0, 2), ['Pinned', 'Prices are whole cents, never floats.']),
    );
    await ui.row('whole cents').hover();
    await editor.page.locator('.monaco-hover', { hasText: 'trust' }).waitFor();
    await editor.screenshot('tree');
    await ui.choose(ui.row('whole cents'), 'Unpin Memory');
    await ui.row('Pinned').waitFor({ state: 'detached' });
  });

  it('archives a selection, undoes that, and restores from the archive', async () => {
    await ui.row('Tuesdays').click();
    await ui.row('200 jobs').click({ modifiers: ['ControlOrMeta'] });
    await ui.choose(ui.row('200 jobs'), 'Archive Memory');
    await ui.row('Tuesdays').waitFor({ state: 'detached' });
    await ui.toast('Archived 2 memories').getByRole('button', { name: 'Undo' }).click();
    await ui.row('Tuesdays').waitFor();
    await ui.row('200 jobs').waitFor();

    const { id } = mooring('remember', 'Staging is on port 8080.');
    await ui.command('mooring.archive', id);
    await ui.rows().getByText('Archive', { exact: true }).click();
    await ui.row('8080').getByText('archived').waitFor();
    await ui.choose(ui.row('8080'), 'Restore Memory');
    await eventually(() => assert.equal(stored(id).status, 'active'));
  });

  it('edits a memory in a real editor, and takes secrets off the screen', async () => {
    const { id } = mooring('remember', 'Deploy with make.');
    await ui.command('mooring.edit', id);
    await ui.command('cursorBottom');
    await ui.command('type', { text: '\nThe mirror is https://bot:s3cr3tpassw0rd@example.invalid/repo' });
    await ui.command('workbench.action.files.save');
    assert.match(stored(id).text, /^Deploy with make\.\nThe mirror is /);
    assert.doesNotMatch(stored(id).text, /s3cr3t/);
    await eventually(async () => assert.equal(await editorText(), stored(id).text));
    mooring('revise', id, 'Deploy with just.');
    await eventually(async () => assert.equal(await editorText(), 'Deploy with just.'));
    mooring('revise', id, '--when', 'shipping a release');
    await eventually(async () =>
      assert.equal(await editorText(), '---\nwhen: shipping a release\n---\n\nDeploy with just.'),
    );
    for (const move of ['cursorTop', 'cursorDown', 'cursorEnd']) await ui.command(move);
    await ui.command('type', { text: ' or a fix' });
    await ui.command('workbench.action.files.save');
    assert.deepEqual(
      [stored(id).when, stored(id).text],
      ['shipping a release or a fix', 'Deploy with just.'],
    );
  });

  it("keeps both texts when someone else's edit came first, also over a reload", async () => {
    const { id } = mooring('remember', 'Logs are kept for a week.');
    await ui.command('mooring.edit', id);
    await ui.command('type', { text: 'Audit ' });
    await editor.page.locator('.tab.dirty').waitFor();
    mooring('revise', id, 'Logs are kept for a whole month.');
    await eventually(() => assert.ok(editor.hasBackedUp('Audit Logs')));
    await editor.reload();
    await eventually(async () => assert.equal(await editorText(), 'Audit Logs are kept for a week.'));
    const saving = ui.command('workbench.action.files.save');
    const dialog = editor.page.locator('.monaco-dialog-box', { hasText: 'a whole month' });
    await dialog.waitFor();
    await editor.screenshot('edit-conflict');
    assert.equal(stored(id).text, 'Logs are kept for a whole month.');
    await dialog.getByRole('button', { name: 'Save Mine Anyway' }).click();
    await saving;
    await eventually(() => assert.equal(stored(id).text, 'Audit Logs are kept for a week.'));
  });

  it('keeps the text when saving fails', async () => {
    const text = 'x '.repeat(60_000);
    await ui.command('mooring.remember', text);
    await ui.toast(/Not saved.*limit is 100,000/).waitFor();
    assert.equal(await editorText(), text);
  });

  it('names an id that it does not know', async () => {
    await ui.command('mooring.pin', 'm-00000000');
    await ui.toast('No memory has the id "m-00000000"').waitFor();
  });

  it('shows links, images and icons in memory text as text', async () => {
    const text = '[Go](command:mooring.search) $(zap) ![x](logo.png) <b>b</b> `[y](command:a)`';
    await ui.command('mooring.remember', text);
    const toast = ui.toast('Remembered').locator('.notification-list-item-message');
    // First, since it fades.
    assert.match(await toast.innerText(), /\[Go\]/);
    assert.equal(await toast.locator('a, img, b, .codicon-zap').count(), 0);
    await ui.row('[Go]').hover();
    const tooltip = editor.page.locator('.monaco-hover', { hasText: 'trust' });
    await tooltip.waitFor();
    assert.ok((await tooltip.innerText()).replaceAll('\u200b', '').includes(text.replaceAll('`', '')));
    for (const part of [tooltip, ui.row('[Go]').locator('.label-name')]) {
      assert.match(await part.innerText(), /\[Go\]/);
      assert.equal(await part.locator('a, img, b, .codicon-zap').count(), 0);
    }
    await editor.runCommand('Mooring: Search Memories');
    await ui.picks.filter({ hasText: '[Go]' }).waitFor();
    assert.equal(await ui.picks.locator('.codicon-zap').count(), 0);
  });

  it('offers agents the tools or the MCP server, never both', async () => {
    const choose = (access: string) =>
      editor.evaluate(
        (vscode, value) => vscode.workspace.getConfiguration('mooring').update('agentAccess', value, true),
        access,
      );
    const own = manifest.contributes.languageModelTools.map(({ name }) => name);
    const recall = () => ui.tool('recall', { query: 'PostgreSQL' });
    const startServers = () => ui.command('workbench.mcp.startServer', '*', { waitForLiveTools: true });
    await startServers();
    assert.deepEqual(await ui.mcpToolNames(), []);

    await choose('mcp');
    await eventually(async () => {
      await startServers();
      assert.deepEqual(await ui.mcpToolNames(), own.map((name) => `mcp_${name}`).sort());
    });
    await assert.rejects(recall(), /mooring_recall/);
    await choose('off');
    await eventually(async () => assert.deepEqual(await ui.mcpToolNames(), []));
    await assert.rejects(recall(), /mooring_recall/);
    await choose('tools');
    await eventually(async () => assert.match(await recall(), /transactions/));
  });
});
