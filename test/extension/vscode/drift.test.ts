import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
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

const GENERATOR = 'echo generating the client\necho done\n';
const AGENTS = `# Rules

## Client

After a schema change, run \`tools/gen.sh\` again.

## Checks

Before a release, check everything:

\`\`\`sh
sh tools/check.sh
\`\`\`

## Guides

Guides for the operators live in \`docs/guides/\`.
`;

describe('memories on code', () => {
  const folder = scratchRepository({
    'src/retry.ts': SOURCE,
    'deploy.sh': 'rsync -a build/ "$TARGET"\n',
    'AGENTS.md': AGENTS,
    'tools/gen.sh': GENERATOR,
    'tools/check.sh': 'exit 0\n',
    'tools/seed.sh': 'echo seeding the database\necho with ten users\n',
    'docs/guides/start.md': 'Start here.\n',
  });
  const agents = join(folder, 'AGENTS.md');
  const file = join(folder, 'src/retry.ts');
  const home = scratchFolder();
  const mooring = (...args: string[]) => cli(home, folder, ...args);
  const freshness = () => mooring('verify').results.map((memory) => memory.freshness);
  const lens = (text: string) => editor.page.locator('.codelens-decoration a', { hasText: text });
  const standings = () => mooring('verify').results.map((memory) => memory.standing);
  const lensLines = (path = file) =>
    editor.evaluate(async (vscode, path) => {
      const lenses = await vscode.commands.executeCommand<{ range; command? }[]>(
        'vscode.executeCodeLensProvider',
        vscode.Uri.file(path),
      );
      return lenses
        .filter(({ command }) => command?.command === 'mooring.open')
        .map(({ range }) => range.start.line);
    }, path);
  /** The words under each of Mooring's warnings in a file. */
  const underlined = (path: string) =>
    editor.evaluate(async (vscode, name) => {
      const document = await vscode.workspace.openTextDocument(name);
      return vscode.languages
        .getDiagnostics(document.uri)
        .filter(({ source }) => source === 'Mooring')
        .map(({ range }) => document.getText(range));
    }, path);
  const underlines = (...words: string[]) =>
    eventually(async () => assert.deepEqual(await underlined(agents), words));
  async function quickFix(line: number, column: number, title: string) {
    await ui.open(agents, [line, column, line, column]);
    const fix = editor.page.locator('.action-widget .focused').getByText(title);
    // VS Code drops the request if the file's Problems change before the menu opens.
    await eventually(async () => {
      if (!(await fix.isVisible())) await ui.command('editor.action.quickFix');
      await fix.waitFor({ timeout: 4_000 });
    });
    await editor.page.keyboard.press('Enter');
  }
  const replace = (from: string, to: string) =>
    editor.evaluate(
      (vscode, [old, text]) => {
        const active = vscode.window.activeTextEditor;
        const at = (offset) => active.document.positionAt(active.document.getText().indexOf(old) + offset);
        return active.edit((edit) => edit.replace(new vscode.Range(at(0), at(old.length)), text));
      },
      [from, to],
    );
  const outdatedCount = () => ui.status.getByText('1 outdated');
  const problem = () =>
    editor.page.locator('.markers-panel .monaco-list-row', { hasText: 'Outdated memory' });

  inEditor({
    folders: [folder],
    home,
    settings: { 'files.autoSave': 'off' },
    needs: ['vscode.typescript-language-features'],
  });
  before(() => ui.command('mooring.memories.focus'));

  it('underlines what is gone in an instruction file, with no memory, as files change and as one types', async () => {
    await ui.open(agents);
    git(folder, 'mv', 'tools/gen.sh', 'tools/generate.sh');
    commitAll(folder);
    await underlines('tools/gen.sh');
    rmSync(join(folder, 'tools/check.sh'));
    await underlines('tools/gen.sh', 'tools/check.sh');
    await replace('# Rules\n', '# Rules\n\nRead them all.\n');
    await replace('sh tools/check.sh', 'make');
    await underlines('tools/gen.sh');
    await ui.command('workbench.action.files.revert');
    await underlines('tools/gen.sh', 'tools/check.sh');
    assert.deepEqual(mooring('list').results, []);
  });

  it('writes the successor there, or silences the line', async () => {
    await ui.open(agents);
    await underlines('tools/gen.sh', 'tools/check.sh');
    await ui.open(agents, [4, 30, 4, 30]);
    // Asked again for the same reason as in `quickFix`.
    await eventually(async () => {
      await ui.command('editor.action.autoFix');
      await ui.code.getByText('tools/generate.sh').waitFor({ timeout: 4_000 });
    });
    await underlines('tools/check.sh');
    await quickFix(11, 5, 'Stop checking line 12');
    await underlines();
    await ui.command('workbench.action.files.save');
    assert.equal(
      readFileSync(agents, 'utf8'),
      AGENTS.replace('gen.sh', 'generate.sh').replace('check.sh', 'check.sh # mooring-ignore'),
    );
    commitAll(folder);
  });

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
    await ui.command(
      'mooring.rememberSelection',
      'The payment API sends 429 without Retry-After, and anything from 500 up is retried.',
    );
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
    await hover.getByText('src/retry.ts#shouldRetry').waitFor();
    await hover.getByText('· holds ·').waitFor();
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
    assert.equal(await outdatedCount().count(), 0);
  });

  it('says one quiet word of an edit that touches nothing that a memory states', async () => {
    await ui.open(file);
    await replace('250', '300');
    await ui.command('workbench.action.files.save');
    await ui.row('Waits are capped', 'Active File').getByText('edited').waitFor({ state: 'attached' });
    assert.deepEqual(standings(), ['edited', 'holds']);
    assert.deepEqual(await underlined(file), []);
    for (const alarm of [
      outdatedCount(),
      ui.row('Outdated'),
      lens('Outdated'),
      ui.rows().locator('.codicon-warning'),
    ])
      assert.equal(await alarm.count(), 0);
  });

  it('warns when what it states is edited, shows the difference, and is confirmed with a quick fix', async () => {
    await ui.open(file);
    await replace('30_000', '90_000');
    await ui.command('workbench.action.files.save');
    await outdatedCount().waitFor();
    await ui.pane('Memories').getByRole('treeitem', { name: 'Outdated 1' }).waitFor();
    // First, since VS Code drops a pending update of its lenses when the editor loses the focus.
    await lens('Compare').waitFor();
    await ui.command('workbench.actions.view.problems');
    await problem().getByText('src/retry.ts#delayBefore has changed').waitFor();
    assert.match(
      await ui.tool('recall', { query: 'gateway idle connections' }),
      /outdated\)[\s\S]*has changed/,
    );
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
    await outdatedCount().waitFor({ state: 'detached' });
    await problem().waitFor({ state: 'detached' });
    assert.ok(!freshness().includes('changed'));
    commitAll(folder);
  });

  it('follows a branch switch, there and back', async () => {
    const clone = scratchFolder();
    git(clone, 'clone', folder, '.');
    writeFiles(clone, { 'src/retry.ts': git(clone, 'show', 'HEAD:src/retry.ts').replace('429', '408') });
    commitAll(clone);
    git(folder, 'fetch', clone, 'main:other');
    git(folder, 'switch', 'other');
    await outdatedCount().waitFor();
    git(folder, 'switch', 'main');
    await outdatedCount().waitFor({ state: 'detached' });
  });

  it('follows a pull, and confirms from the diff', async () => {
    const clone = scratchFolder();
    git(clone, 'clone', folder, '.');
    writeFiles(clone, { 'src/retry.ts': git(clone, 'show', 'HEAD:src/retry.ts').replace('500', '502') });
    commitAll(clone);
    git(folder, 'pull', '--ff-only', clone, 'main');
    await outdatedCount().waitFor();
    await editor.runCommand('Mooring: Compare Code Then and Now');
    await ui.picks.filter({ hasText: 'payment API' }).click();
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Confirm Memory' }).click();
    await outdatedCount().waitFor({ state: 'detached' });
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
    await outdatedCount().waitFor({ state: 'detached' });
    await ui.toast('Archived "The trailing slash').waitFor();
  });

  it('lists a memory that names what is gone on its own text, and corrects it', async () => {
    const { id } = mooring('remember', 'Fill a new database with `tools/seed.sh`.');
    await ui.row('Fill a new database').waitFor();
    git(folder, 'mv', 'tools/seed.sh', 'tools/fill.sh');
    commitAll(folder);
    await ui.command('workbench.panel.markers.view.focus');
    await problem().getByText('became `tools/fill.sh`').click();
    await editor.page.getByRole('tab', { name: id }).waitFor();
    await problem().locator('.markers-panel-action-quickfix:not(.disabled)').waitFor();
    await ui.choose(problem(), 'Correct memory to say "tools/fill.sh"');
    await outdatedCount().waitFor({ state: 'detached' });
    assert.equal(mooring('show', id).text, 'Fill a new database with `tools/fill.sh`.');
  });

  it('leaves a correction that needs judging unsaved', async () => {
    writeFiles(folder, { 'limits.py': 'PAGE_SIZE = 20\n' });
    const { id } = mooring('remember', '`PAGE_SIZE` is 20.');
    writeFiles(folder, { 'limits.py': 'PAGE_SIZE = 50\n' });
    await ui.command('workbench.panel.markers.view.focus');
    await problem().getByText('not 20').click();
    await problem().locator('.markers-panel-action-quickfix:not(.disabled)').waitFor();
    await ui.choose(problem(), 'Correct memory to say "50"');
    await ui.toast('Check the corrected text').waitFor();
    await problem().waitFor({ state: 'detached' });
    assert.equal(mooring('show', id).text, '`PAGE_SIZE` is 20.');
    await ui.command('workbench.action.files.saveAll');
    await outdatedCount().waitFor({ state: 'detached' });
    assert.equal(mooring('show', id).text, '`PAGE_SIZE` is 50.');
  });

  it('marks an imported file only where something is wrong, and only once', async () => {
    mooring('import', 'AGENTS.md');
    await ui.open(agents);
    await ui.row('Guides', 'Active File').waitFor();
    assert.deepEqual([await lensLines(agents), await underlined(agents)], [[], []]);
    const hovers = await editor.evaluate(async (vscode, path) => {
      const at = new vscode.Position(16, 2);
      return (
        await vscode.commands.executeCommand<[]>('vscode.executeHoverProvider', vscode.Uri.file(path), at)
      ).length;
    }, agents);
    assert.equal(hovers, 0);

    await ui.tidy();
    rmSync(join(folder, 'docs/guides'), { recursive: true });
    await outdatedCount().waitFor();
    await underlines('docs/guides/');
    await ui.open(agents);
    // Only the memory's own Problem has a code.
    await eventually(async () => {
      const codes = await editor.evaluate(
        (vscode, path) =>
          vscode.languages.getDiagnostics(vscode.Uri.file(path)).map(({ code }) => code ?? 'none'),
        agents,
      );
      assert.deepEqual(codes, ['none']);
    });
    assert.deepEqual(await lensLines(agents), []);

    await quickFix(16, 38, 'Stop checking line 17');
    await ui.command('workbench.action.files.save');
    assert.match(readFileSync(agents, 'utf8'), /guides\/`\. <!-- mooring-ignore -->\n$/);
    await outdatedCount().waitFor({ state: 'detached' });
    await underlines();
  });
});
