import assert from 'node:assert/strict';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { openEngine } from '../../../src/engine/engine';
import { DIST, scratchFolder, scratchRepository } from '../../support/scratch';
import { editor, inEditor, ui } from './support/suite';
import { cli, eventually, idIn } from './support/workbench';

describe('kinds of window', () => {
  function inWindow(options) {
    inEditor(options, { tidies: false });
    before(() => ui.command('mooring.memories.focus'));
  }

  describe('with several folders', () => {
    const shop = scratchRepository({ 'api/orders.py': 'LIMIT = 10\n', 'web/index.html': '<p>Shop</p>\n' });
    const blog = scratchRepository({ 'feed.py': 'ENTRIES = 20\n' });
    const blogLink = join(scratchFolder(), 'journal');
    const home = scratchFolder();
    const texts = (folder: string) => cli(home, folder, 'list').results.map(({ text }) => text);
    before(() => {
      symlinkSync(blog, blogLink, 'junction');
      cli(home, shop, 'remember', 'Orders are paged.');
      cli(home, blog, 'remember', 'The feed is short.', '--anchor', 'feed.py');
      cli(home, shop, 'remember', 'Answer briefly.', '--scope', 'user');
    });
    inWindow({ folders: [join(shop, 'api'), join(shop, 'web'), blogLink], home });

    it('shows each repository once, and user-wide memories once', async () => {
      await eventually(async () =>
        assert.deepEqual(await ui.labels(), [
          ...[basename(shop), 'Facts', 'Orders are paged.'],
          ...[basename(blog), 'Facts', 'The feed is short.'],
          ...['All projects', 'Facts', 'Answer briefly.'],
        ]),
      );
      await ui.status.getByText('3 memories').waitFor();
      await editor.runCommand('Mooring: Search Memories');
      await eventually(async () => assert.equal(await ui.picks.count(), 3));
      await editor.screenshot('multi-root');
      await ui.tidy();
    });

    it('asks an agent or a person which project they mean, rather than guess', async () => {
      await assert.rejects(ui.tool('remember', { text: 'Lost.' }), /Several projects are open/);
      await assert.rejects(ui.tool('remember', { text: 'Lost.', project: 'nowhere' }), /No open project/);
      const saving = ui.command('mooring.remember', 'Posts are Markdown.');
      await editor.page.getByPlaceholder('In which project?').waitFor();
      await ui.picks.filter({ hasText: blog }).click();
      await saving;
      assert.deepEqual(texts(blog), ['The feed is short.', 'Posts are Markdown.']);
      assert.deepEqual(texts(shop), ['Orders are paged.']);
    });

    it('sends a tool call to the project of its name, files, ids or the active editor', async () => {
      await ui.tool('remember', { text: 'By name.', project: 'web' });
      const id = idIn(await ui.tool('remember', { text: 'By file.', anchors: ['feed.py:1'] }));
      await ui.open(join(shop, 'api/orders.py'));
      await ui.tool('revise', { id, text: 'By id.' });
      await ui.tool('remember', { text: 'By editor.' });
      assert.deepEqual(texts(shop).slice(1), ['By name.', 'By editor.']);
      assert.deepEqual(texts(blog).slice(2), ['By id.']);
    });

    it('finds the memories of a file in a folder that was opened through a link', async () => {
      await ui.open(join(blogLink, 'feed.py'));
      await ui.row('The feed is short', 'Active File').waitFor();
    });

    it('lets go of a project whose folder is removed', async () => {
      await editor.evaluate((vscode) => vscode.workspace.updateWorkspaceFolders(2, 1));
      await ui.row('The feed is short').waitFor({ state: 'detached' });
      await ui.row('Orders are paged').waitFor();
    });
  });

  describe('with no folder', () => {
    const home = join(scratchFolder(), 'home');
    before(() => writeFileSync(home, 'A file, where the folder of the stores should be.'));
    inWindow({ folders: [], home });

    it('says what it needs', async () => {
      await ui.pane('Memories').getByText('Open a folder to see its memories').waitFor();
      await ui.command('mooring.import');
      await ui.toast('This needs a project').waitFor();
      await ui.tidy();
    });

    it('keeps the text while the store cannot be written, and saves it on trying again', async () => {
      await ui.command('mooring.remember', 'Worth keeping.');
      await ui.toast('Not saved').waitFor();
      await editor.screenshot('unwritable');
      assert.equal(
        await editor.evaluate((vscode) => vscode.window.activeTextEditor?.document.getText()),
        'Worth keeping.',
      );
      rmSync(home);
      await ui.toast('Not saved').getByRole('button', { name: 'Try Again' }).click();
      await ui.row('Worth keeping').waitFor();
      assert.equal(cli(home, scratchFolder(), 'list', '--scope', 'user').results.length, 1);
      await ui.tidy();
    });

    it('keeps user-wide memories', async () => {
      await ui.command('mooring.remember', 'I prefer tabs.');
      await ui.toast(/I prefer tabs.*for all projects/).waitFor();
      await ui.row('I prefer tabs').waitFor();
      assert.match(await ui.tool('recall', { query: 'tabs' }), /I prefer tabs/);
      assert.equal(cli(home, scratchFolder(), 'list', '--scope', 'user').results.length, 2);
    });
  });

  describe('in Restricted Mode, and then trusted', () => {
    const folder = scratchRepository({ 'AGENTS.md': 'Build with `build.sh`.\n', 'build.sh': 'make\n' });
    const home = scratchFolder();
    const warnings = () =>
      editor.evaluate(
        (vscode, path) => vscode.languages.getDiagnostics(vscode.Uri.file(path)).length,
        join(folder, 'AGENTS.md'),
      );
    before(() => {
      rmSync(join(folder, 'build.sh'));
      cli(home, folder, 'remember', 'Orders are paged.');
      cli(home, folder, 'remember', 'Answer briefly.', '--scope', 'user');
    });
    inWindow({ folders: [folder], home, trusted: false });

    it('leaves the folder alone, until it is trusted', async () => {
      await ui.open(join(folder, 'AGENTS.md'));
      await ui.pane('Memories').getByText('Trust this folder').waitFor();
      await eventually(async () =>
        assert.deepEqual(await ui.labels(), ['All projects', 'Facts', 'Answer briefly.']),
      );
      await assert.rejects(ui.tool('recall', { query: 'orders' }), /mooring_recall/);
      await ui.command('mooring.remember', 'This must not spread to other projects.');
      await ui.toast(/Not saved.*Trust/).waitFor();
      await editor.screenshot('restricted');
      assert.equal(await warnings(), 0);

      await ui.command('workbench.trust.manage');
      await editor.page
        .getByRole('button', { name: /^Trust/ })
        .first()
        .click();
      await ui.row('Orders are paged').waitFor();
      await eventually(async () => assert.match(await ui.tool('recall', { query: 'orders' }), /paged/));
      await eventually(async () => assert.equal(await warnings(), 1));
      await ui.tidy();
    });

    it('reports an engine that has died, and carries on with a new one', async () => {
      await editor.evaluate(async (vscode, _, { require }) => {
        const { prototype } = require('node:worker_threads').Worker;
        // Ends the worker in this test's editor in place of its next answer.
        prototype.emit = function () {
          delete prototype.emit;
          this.terminate();
        };
        await vscode.commands.executeCommand('mooring.refresh');
      });
      await ui.toast('engine stopped').waitFor();
      cli(home, folder, 'remember', 'Written afterwards.');
      await ui.row('Written afterwards').waitFor();
    });

    it('pages through a long group', async () => {
      const engine = await openEngine({ folder, home, assetsDir: DIST });
      for (let number = 1; number <= 130; number++)
        await engine.remember({ text: `Lesson ${number}.`, kind: 'lesson' });
      await engine.close();
      await ui.row('Lessons').getByText('130').waitFor();
      if ((await ui.row('Lessons').getAttribute('aria-expanded')) === 'false')
        await ui.row('Lessons').click();
      await ui.row('Lesson 130.').click({ modifiers: ['ControlOrMeta'] });
      await editor.page.keyboard.press('End');
      await ui.row('Show more').getByText('30 older').click();
      await ui.row('Show more').waitFor({ state: 'detached' });
      await editor.page.keyboard.press('End');
      await ui.row('Lesson 1.').waitFor();
    });
  });
});
