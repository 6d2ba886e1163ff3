import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';
import { editor, inEditor, ui } from './support/suite';
import { cli, eventually } from './support/workbench';

const SOURCE = `export function delayBefore(attempt: number): number {
  const base = 200;
  return Math.min(base * 2 ** attempt, 30_000);
}

export function shouldRetry(status: number): boolean {
  return status === 429 || status >= 500;
}
`;

describe('memories on code', () => {
  const folder = scratchRepository({ 'src/retry.ts': SOURCE, 'deploy.sh': 'rsync -a build/ "$TARGET"\n' });
  const file = join(folder, 'src/retry.ts');
  const home = scratchFolder();
  const mooring = (...args: string[]) => cli(home, folder, ...args);
  const freshness = () => mooring('verify').results.map((memory) => memory.freshness);
  const lens = (text: string) => editor.page.locator('.codelens-decoration a', { hasText: text });
  const lensLines = () =>
    editor.evaluate(async (vscode, path) => {
      const lenses = await vscode.commands.executeCommand<{ range; command? }[]>(
        'vscode.executeCodeLensProvider',
        vscode.Uri.file(path),
      );
      return lenses
        .filter(({ command }) => command?.command === 'mooring.open')
        .map(({ range }) => range.start.line);
    }, file);
  const replace = (from: string, to: string) =>
    editor.evaluate(
      (vscode, [old, text]) => {
        const active = vscode.window.activeTextEditor;
        const at = (offset) => active.document.positionAt(active.document.getText().indexOf(old) + offset);
        return active.edit((edit) => edit.replace(new vscode.Range(at(0), at(old.length)), text));
      },
      [from, to],
    );
  const outOfDate = () => ui.status.getByText('1 out of date');
  const problem = () =>
    editor.page.locator('.markers-panel .monaco-list-row', { hasText: 'may be out of date' });

  inEditor({
    folders: [folder],
    home,
    settings: { 'files.autoSave': 'off' },
    needs: ['vscode.typescript-language-features'],
  });
  before(() => ui.command('mooring.memories.focus'));

  it('anchors a memory to the selection, after saving the editor', async () => {
    await ui.open(file, [0, 0, 4, 0]);
    await replace('200', '250');
    await editor.runCommand('Mooring: Remember This...');
    await editor.page.getByRole('button', { name: 'Save and Remember' }).click();
    await ui.answer(/What should/, 'Waits are capped at 30 s, because the gateway drops idle connections.');
    await ui.picks.filter({ hasText: 'Decision' }).click();
    await ui.toast('anchored to src/retry.ts#delayBefore').waitFor();
    assert.deepEqual(freshness(), ['fresh']);
  });

  it('anchors to the symbol at the cursor', async () => {
    await ui.open(file, [6, 4, 6, 4]);
    await eventually(async () => {
      const symbols = await editor.evaluate(
        async (vscode, path) =>
          (
            await vscode.commands.executeCommand<[]>(
              'vscode.executeDocumentSymbolProvider',
              vscode.Uri.file(path),
            )
          )?.length,
        file,
      );
      assert.equal(symbols, 2);
    });
    await ui.command('mooring.rememberSelection', 'The payment API sends 429 without Retry-After.');
    await ui.toast('anchored to src/retry.ts#shouldRetry').waitFor();
    commitAll(folder);
  });

  it('shows them in a CodeLens, a hover and the section for the active file', async () => {
    await ui.open(file);
    await lens('Waits are capped').waitFor();
    await ui.row('payment API', 'Active File').waitFor();
    assert.equal((await ui.labels('Active File')).length, 2);
    await ui.code.getByText('429').hover();
    const hover = editor.page.locator('.monaco-hover', { hasText: 'without Retry-After' });
    await hover.getByText('src/retry.ts#shouldRetry (fresh)').waitFor();
    await editor.screenshot('hover');
    await hover.getByText('Edit', { exact: true }).click();
    await editor.page.getByRole('tab', { name: /m-\w+\.md/ }).waitFor();
    await ui.open(join(folder, 'deploy.sh'));
    await ui.pane('Active File').getByText('No memories about this file').waitFor();
  });

  it('keeps the CodeLens on its code while lines are typed above it, and after the save', async () => {
    await ui.open(file);
    assert.deepEqual(await lensLines(), [0, 5]);
    await replace('}\n\n', '}\n\n// One\n// Two\n\n');
    assert.deepEqual(await lensLines(), [0, 8]);
    await ui.command('workbench.action.files.save');
    await eventually(async () => assert.deepEqual(await lensLines(), [0, 8]));
    assert.equal(await outOfDate().count(), 0);
  });

  it('warns when anchored code is edited, shows the difference, and is confirmed with a quick fix', async () => {
    await ui.open(file);
    await replace('30_000', '90_000');
    await ui.command('workbench.action.files.save');
    await outOfDate().waitFor();
    await ui.row('Out of date').waitFor();
    // First, since VS Code drops a pending update of its lenses when the editor loses the focus.
    await lens('Compare').waitFor();
    await ui.command('workbench.actions.view.problems');
    await problem().getByText('src/retry.ts#delayBefore has changed').waitFor();
    assert.match(await ui.tool('recall', { query: 'gateway idle connections' }), /has changed since/);
    await editor.screenshot('drift');

    await lens('Compare').click();
    const diff = editor.page.locator('.monaco-diff-editor');
    await diff.locator('.editor.original').getByText('30_000').waitFor({ state: 'attached' });
    await diff.locator('.editor.modified').getByText('90_000').waitFor();
    await editor.screenshot('compare');

    await ui.open(file);
    await ui.command('editor.action.quickFix');
    await editor.page.locator('.action-widget').getByText('Confirm memory').waitFor();
    await editor.screenshot('quick-fix');
    await editor.page.keyboard.press('ArrowDown');
    await editor.page.keyboard.press('Enter');
    await outOfDate().waitFor({ state: 'detached' });
    await problem().waitFor({ state: 'detached' });
    assert.ok(!freshness().includes('changed'));
    commitAll(folder);
  });

  it('follows a branch switch, there and back', async () => {
    git(folder, 'switch', '--create', 'older', 'HEAD~1');
    await outOfDate().waitFor();
    git(folder, 'switch', 'main');
    await outOfDate().waitFor({ state: 'detached' });
  });

  it('follows a pull, and confirms from the diff', async () => {
    const clone = scratchFolder();
    git(clone, 'clone', folder, '.');
    writeFiles(clone, { 'src/retry.ts': git(clone, 'show', 'HEAD:src/retry.ts').replace('500', '502') });
    commitAll(clone);
    git(folder, 'pull', '--ff-only', clone, 'main');
    await outOfDate().waitFor();
    await editor.runCommand('Mooring: Compare Code Then and Now');
    await ui.picks.filter({ hasText: 'payment API' }).click();
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Confirm Memory' }).click();
    await outOfDate().waitFor({ state: 'detached' });
  });

  it('offers quick fixes for a memory whose file is gone', async () => {
    const { id } = mooring('remember', 'The trailing slash matters to rsync.', '--anchor', 'deploy.sh');
    await ui.row('trailing slash').waitFor();
    rmSync(join(folder, 'deploy.sh'));
    await ui.command('workbench.panel.markers.view.focus');
    await problem().getByText('deploy.sh is missing').click();
    await editor.page.getByRole('tab', { name: id }).waitFor();
    await problem().locator('.markers-panel-action-quickfix:not(.disabled)').waitFor();
    await ui.choose(problem(), 'Archive memory');
    await outOfDate().waitFor({ state: 'detached' });
    await ui.toast('Archived "The trailing slash').waitFor();
  });
});
