import assert from 'node:assert/strict';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '../../../scripts/postgres/server';
import { openEngine } from '../../../src/engine/engine';
import { pretendHome, restoreVariables, setVariables } from '../../engine/connect/support';
import { filesHolding, sql, urlWith } from '../../engine/team/support';
import { DIST, scratchFolder, scratchRepository } from '../../support/scratch';
import { editor, inEditor, ui } from './support/suite';
import { eventually } from './support/workbench';

describe('teams, backups and the doctor in the editor', () => {
  const folder = scratchRepository({ 'README.md': '# Shop\n' });
  const home = scratchFolder();
  const dialog = () => editor.page.locator('.monaco-dialog-box');
  const press = (place, name: string) => place.getByRole('button', { name, exact: true }).click();
  const texts = async (engine) => (await engine.list({})).map(({ text }) => text).sort();
  const sharedFile = () =>
    join(
      folder,
      '.mooring',
      readdirSync(join(folder, '.mooring')).find((name) => name.startsWith('prices')),
    );
  let server;
  let mine;
  let teammate;

  before(async () => {
    server = await startPostgres({ syncsToDisk: false });
    mine = await openEngine({ folder, home, assetsDir: DIST });
    teammate = await openEngine({ folder: scratchFolder(), home: scratchFolder(), assetsDir: DIST });
    await mine.remember({ text: 'Prices are whole cents.', kind: 'decision' });
    await mine.remember({ text: 'Deploys need a green build.', kind: 'convention' });
    pretendHome();
    setVariables({
      MOORING_TEAM_URL: undefined,
      PGSERVICE: undefined,
      PGHOST: undefined,
      PGDATABASE: undefined,
    });
  });
  afterEach(() => editor.page.keyboard.press('Escape'));
  inEditor({ folders: [folder], home });
  before(restoreVariables);
  before(() => ui.command('mooring.memories.focus'));
  after(async () => {
    await Promise.all([mine?.close(), teammate?.close()]);
    await server?.stop();
  });

  it('shares from the tree, follows a hand edit, points at a broken line, and unshares from the page', async () => {
    await ui.choose(ui.row('Prices are whole cents.'), 'Share with Team');
    await ui.toast('Commit that file').waitFor();
    await ui.row('Prices are whole cents.').filter({ hasText: 'shared' }).waitFor();
    const file = sharedFile();
    const edited = readFileSync(file, 'utf8').replace('whole cents', 'in pence');
    writeFileSync(file, edited);
    await ui.row('Prices are in pence.').filter({ hasText: 'from the repository' }).click();
    await editor.panel().getByText('From the repository', { exact: true }).waitFor();

    const problems = () =>
      editor.evaluate(
        (vscode, path) =>
          vscode.languages
            .getDiagnostics(vscode.Uri.file(path))
            .filter(({ source }) => source === 'Mooring')
            .map(({ range }) => range.start.line),
        file,
      );
    writeFileSync(file, `${edited}<<<<<<< HEAD\nOurs\n=======\nTheirs\n>>>>>>> main\n`);
    await eventually(async () => assert.deepEqual(await problems(), [edited.split('\n').length - 1]));
    await ui.status.getByText('needs attention').waitFor();
    await ui.command('workbench.actions.view.problems');
    await editor.screenshot('team-sharing');
    await ui.command('workbench.action.closePanel');
    writeFileSync(file, edited);
    await eventually(async () => assert.deepEqual(await problems(), []));

    await press(editor.panel(), 'Stop sharing');
    await ui.toast('You keep your own copy').waitFor();
    assert.equal(existsSync(file), false);
    assert.ok((await texts(mine)).includes('Prices are in pence.'));
  });

  it('backs up, and restores only after asking', async () => {
    await editor.runCommand('Mooring: Back Up Now');
    await ui.toast('Backed up').waitFor();
    await mine.remember({ text: 'Saved after the backup.' });
    await ui.row('Saved after the backup.').waitFor();
    await editor.runCommand('Mooring: Restore a Backup...');
    await ui.picks.filter({ hasText: 'made by you' }).click();
    await dialog().waitFor();
    await editor.screenshot('team-restore');
    assert.equal((await texts(mine)).length, 3);
    await press(dialog(), 'Restore');
    await ui.toast('which now has 2 memories').waitFor();
    await ui.row('Saved after the backup.').waitFor({ state: 'hidden' });
  });

  it('leads from the status bar to the doctor, whose repair mends a damaged journal', async () => {
    const journal = join((await mine.health()).project.storeFolder, 'journal.jsonl');
    appendFileSync(journal, 'not an entry\n');
    await mine.remember({ text: 'Refunds take five days.' });
    await ui.status.getByText('needs attention').click();
    await press(ui.toast('cannot be read'), 'Run Doctor');
    await editor.panel().getByText('1 damaged line').waitFor();
    await editor.screenshot('team-doctor');
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Repair' }).click();
    await editor.panel().getByRole('heading', { name: 'Repaired' }).waitFor();
    await ui.status.getByText('3 memories').waitFor();
    assert.ok(!readFileSync(journal, 'utf8').includes('not an entry'));
  });

  it('joins after showing what it uploads, and keeps the address out of plain files', async () => {
    await editor.runCommand('Mooring: Join Team Server...');
    await editor.page.locator('.quick-input-widget input[type=password]').fill(server.url);
    await editor.page.keyboard.press('Enter');
    await press(dialog(), 'Use Another Name...');
    await ui.input.fill('shop');
    await editor.page.keyboard.press('Enter');
    await dialog()
      .getByText(/called shop.*uploads 3 memories.*Deploys need a green build/s)
      .waitFor();
    await editor.screenshot('team-join');
    await teammate.useTeamAddress(server.url);
    assert.equal((await teammate.joinTeam({ name: 'shop', preview: true })).alreadyThere, 0);
    await press(dialog(), 'Join');
    await ui.toast('Joined shop').waitFor();
    await teammate.joinTeam({ name: 'shop' });
    assert.deepEqual(await texts(teammate), await texts(mine));
    const { password } = new URL(server.url);
    assert.deepEqual([...filesHolding(home, password), ...filesHolding(folder, password)], []);
  });

  it('has the address again after a reload, counts what waits for the server or for a role, and leaves', async () => {
    await editor.reload();
    await teammate.remember({ text: 'Staging resets at night.' });
    await teammate.syncTeam();
    await ui.row('Staging resets at night.').waitFor();
    await server.stop();
    await mine.remember({ text: 'Written while away.' });
    await ui.status.getByText('Team not in sync, 1 change waiting').hover();
    await editor.page.getByText('kept here, and sent later').waitFor();
    await editor.screenshot('team-away');
    await server.start();
    await ui.status.getByText('Team not in sync').waitFor({ state: 'hidden' });
    await teammate.syncTeam();
    assert.ok((await texts(teammate)).includes('Written while away.'));

    await sql(server.url, "CREATE ROLE bob LOGIN PASSWORD 'bob'");
    await editor.runCommand('Mooring: Show Team Members...');
    await ui.picks.filter({ hasText: 'Add a Member' }).waitFor();
    await editor.screenshot('team-members');
    await ui.picks.filter({ hasText: 'Add a Member' }).click();
    await editor.page.getByText('Their PostgreSQL login').waitFor();
    await ui.input.fill('bob');
    await editor.page.keyboard.press('Enter');
    await ui.picks.filter({ hasText: 'reader' }).click();
    await ui.toast('Now bob is a reader of shop').waitFor();
    await editor.runCommand('Mooring: Join Team Server...');
    await editor.page
      .locator('.quick-input-widget input[type=password]')
      .fill(urlWith(server.url, { username: 'bob', password: 'bob' }));
    await editor.page.keyboard.press('Enter');
    await press(dialog(), 'Join');
    await ui.toast('as a reader').waitFor();
    await mine.remember({ text: 'Written as a reader.' });
    await ui.status.getByText('1 change not sent to the team').hover();
    await editor.page.getByText('mooring team grant bob writer').waitFor();
    await editor.screenshot('team-reader');
    await teammate.grantRole({ login: 'bob', role: 'writer' });
    await ui.status.getByText('not sent').waitFor({ state: 'hidden' });

    await editor.runCommand('Mooring: Leave Team Server...');
    await press(dialog(), 'Leave');
    await ui.toast('Left shop').waitFor();
    assert.equal((await mine.health()).team, undefined);
  });
});
