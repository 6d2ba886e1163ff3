import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleProject } from '../../engine/import-export/support';
import { scratchFolder, writeFiles } from '../../support/scratch';
import { editor, inEditor, ui } from './support/suite';
import { cli, eventually } from './support/workbench';

describe("a new user's first steps", () => {
  const folder = sampleProject();
  const home = scratchFolder();

  const step = (id: string) => editor.page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
  async function exportAs(format: string) {
    await editor.runCommand('Mooring: Export Memories...');
    await ui.picks.filter({ hasText: format }).click();
    await editor.page
      .locator('.quick-input-widget')
      .getByRole('button', { name: /^(OK|Export( Here)?)$/ })
      .click();
    await ui.toast(/Exported/).waitFor();
  }
  inEditor({ folders: [folder], home });

  it('open the walkthrough at the first try, whose steps run commands', async () => {
    await ui.command('mooring.memories.focus');
    await ui.pane('Memories').getByText('Take the tour').click();
    // A narrow editor leaves out the text beside the steps.
    await ui.command('workbench.action.closeSidebar');
    await step('remember').click();
    await step('remember').getByRole('button', { name: 'Remember...' }).click();
    await ui.input.waitFor();
  });

  it('lead from the welcome view to a filled tree, and back', async () => {
    const offer = ui.pane('Memories').locator('.welcome-view').getByRole('button', { name: 'Import...' });
    await ui.command('mooring.memories.focus');
    await offer.waitFor();
    await editor.screenshot('import-offer');
    await offer.click();
    await ui.picks.filter({ hasText: 'sql.mdc' }).click();
    await editor.screenshot('import-preview');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await ui.row('Queue jobs in PostgreSQL').waitFor();
    await ui.toast(/Imported 8 files/).waitFor();
    await editor.screenshot('import-done');
    await ui
      .toast(/Imported/)
      .getByRole('button', { name: 'Undo' })
      .click();
    await eventually(async () => assert.deepEqual(await ui.labels(), ['Archive']));
    const texts = cli(home, folder, 'list', '--all')
      .results.map(({ text }) => text)
      .join();
    assert.match(texts, /whole cents/);
    assert.doesNotMatch(texts, /select a star/);

    await exportAs('JSON Lines');
    assert.match(readFileSync(join(folder, 'mooring-export.jsonl'), 'utf8'), /whole cents/);
    await ui.tidy();
    await exportAs('Markdown');
    assert.match(readFileSync(join(folder, 'MEMORY.md'), 'utf8'), /whole cents/);
  });

  it('tick off the step on drift when a memory is really outdated', async () => {
    await ui.command('workbench.action.closeSidebar');
    await editor.runCommand('Mooring: Get Started');
    await step('drift').waitFor();
    assert.equal(await step('drift').locator('.complete').count(), 0);
    writeFiles(folder, { 'page.html': '<p>Open 5 days a week</p>\n' });
    cli(home, folder, 'remember', 'The shop is open 5 days a week.', '--anchor', 'page.html');
    writeFiles(folder, { 'page.html': '<p>Open 6 days a week</p>\n' });
    await step('drift').locator('.complete').waitFor();
    await step('drift').click();
    await editor.panel().getByText('Gets no warning').waitFor();
    await editor.screenshot('walkthrough');
  });
});
