import assert from 'node:assert/strict';
import { openEngine } from '../../../src/engine/engine';
import { DIST, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';
import { editor, inEditor, ui } from './support/suite';
import { eventually } from './support/workbench';

/** Prints its second argument in red and fails, until the file that the first one names exists. */
const CHECK = `const [, , file, message] = process.argv;
if (!require('fs').existsSync(file)) {
  console.log('step\\n'.repeat(500) + '\\x1b[31m' + message + '\\x1b[0m');
  process.exitCode = 1;
}`;
const REFUSED = 'Error: connect ECONNREFUSED 127.0.0.1:5432';
const IN_USE = 'Error: listen EADDRINUSE: address already in use :::3000';
const NO_YAML = 'ModuleNotFoundError: No module named yaml';
const TRICKS =
  '[run](command:mooring.archive) ![pixel](data:image/gif;base64,R0lGODlhAQABAAAAACw=) <img src="x"> <command:mooring.archive>';

describe('chat and known errors', () => {
  const shop = scratchRepository({ 'gateway.py': 'RETRIES = 3\n', 'check.cjs': CHECK });
  const blog = scratchRepository({ 'feed.py': 'ENTRIES = 20\n' });
  const home = scratchFolder();
  let engine;
  let retries: string;

  before(async () => {
    engine = await openEngine({ folder: shop, home, assetsDir: DIST });
    await engine.setPlans({ goal: 'Take card payments' });
    ({ id: retries } = await engine.remember({
      text: 'The gateway retries a payment three times.',
      kind: 'decision',
      rationale: 'The bank drops about one call in fifty.',
      anchors: ['gateway.py'],
    }));
    await engine.remember({ text: `Invoices are numbered by year. ${TRICKS}` });
    await engine.remember({
      text: 'Start the database with `docker compose up db`.',
      kind: 'lesson',
      symptom: REFUSED,
    });
    await engine.remember({ text: 'Activate the virtual environment.', kind: 'lesson', symptom: NO_YAML });
    writeFiles(shop, { 'gateway.py': 'RETRIES = 5\n' });
  });
  inEditor({ folders: [shop, blog], home, needs: ['GitHub.copilot-chat'] });
  after(() => engine?.close());

  it('shows what an agent was given, and why', async () => {
    const agent = engine.as({ type: 'agent', name: 'claude-code', session: 's-1' });
    const { text } = await agent.contextPack({
      task: 'Retry a payment',
      files: ['gateway.py'],
      mode: 'text',
    });
    await editor.runCommand('Mooring: Show What Agents Were Given');
    await ui.picks.filter({ hasText: 'Retry a payment' }).click();
    await ui.code.getByText('claude-code').waitFor();
    const shown = await editor.evaluate((vscode) => vscode.window.activeTextEditor.document.getText());
    assert.ok(shown.endsWith(`\n${text}\n`));
    assert.match(shown, /three times\.\n +Anchored in a file of the task\. Match 1 for the task/);
    const link = ui.code.locator('.detected-link').first();
    await link.waitFor();
    await editor.screenshot('given-pack');
    // The editor follows a link only once it has seen the pointer on it with the key held.
    await editor.page.keyboard.down('ControlOrMeta');
    await link.hover({ force: true });
    await ui.code.locator('.detected-link-active').first().waitFor();
    await editor.page.mouse.down();
    await editor.page.mouse.up();
    await editor.page.keyboard.up('ControlOrMeta');
    await editor.panel().getByText('The bank drops about one call in fifty.').first().waitFor();
  });

  describe('a failing command', () => {
    const hint = () => editor.page.locator('[id="mooring.mooring.knownError"]');
    const inTerminal = (file: string, message: string) =>
      editor.evaluate(
        async (vscode, { cwd, command }, { state }) => {
          state.terminal ??= vscode.window.createTerminal({ cwd });
          const terminal = state.terminal as import('vscode').Terminal;
          terminal.show();
          while (!terminal.shellIntegration) await new Promise((resolve) => setTimeout(resolve, 50));
          const ended = new Promise((resolve) => vscode.window.onDidEndTerminalShellExecution(resolve));
          terminal.shellIntegration.executeCommand(command);
          await ended;
        },
        { cwd: shop, command: `node check.cjs ${file} "${message}"` },
      );
    const asTask = (file: string, message: string) =>
      editor.evaluate(
        async (vscode, args) => {
          const execution = new vscode.ProcessExecution('node', args);
          const task = new vscode.Task(
            { type: 'process' },
            vscode.workspace.workspaceFolders[0],
            'check',
            'test',
            execution,
          );
          task.presentationOptions = { showReuseMessage: false };
          const ended = new Promise((resolve) => vscode.tasks.onDidEndTask(resolve));
          await vscode.tasks.executeTask(task);
          await ended;
        },
        ['check.cjs', file, message],
      );

    it('brings up its lesson in the status bar, once', async () => {
      await inTerminal('db', REFUSED);
      await hint().getByText('Known error: Start the database').hover();
      await editor.page.locator('.monaco-hover').getByText('A lesson matches this error').waitFor();
      await editor.screenshot('known-error');
      assert.equal(await ui.toast(/./).count(), 0);
      await hint().click();
      await editor.panel().getByText('Start the database').first().waitFor();
      await hint().waitFor({ state: 'hidden' });
      await inTerminal('db', REFUSED);
      await inTerminal('port', IN_USE);
      assert.equal(await hint().isVisible(), false);
    });

    it('offers to record the fix once it passes, with the symptom filled in', async () => {
      writeFiles(shop, { port: '' });
      await inTerminal('port', IN_USE);
      await hint().getByText('Record the fix?').click();
      await eventually(async () => assert.equal(await ui.input.inputValue(), IN_USE));
      await editor.screenshot('record-fix');
      await editor.page.keyboard.press('Enter');
      await ui.answer('What fixed it?', 'Stop the preview server.');
      await ui.toast('Saved as a lesson').waitFor();
      const { text, details } = (await engine.list({ kind: 'lesson' })).at(-1);
      assert.match(text, /^When `node check\.cjs port .*` fails: Stop the preview server\.$/);
      assert.deepEqual(details, { symptom: IN_USE });
    });

    it('is noticed in a task too, until that is turned off', async () => {
      await asTask('venv', NO_YAML);
      await hint().getByText('Activate the virtual environment').waitFor();
      await editor.evaluate((vscode) =>
        vscode.workspace.getConfiguration('mooring.knownErrors').update('offerLessons', false, true),
      );
      await hint().waitFor({ state: 'hidden' });
    });
  });

  describe('@mooring', () => {
    const response = () => editor.page.locator('.interactive-response.chat-most-recent-response');
    const prompts = () => editor.evaluate((_vscode, _arg, { state }) => state.prompts as string[]);
    async function ask(query: string, expected: string | RegExp) {
      await ui.command('workbench.action.chat.open', { query: `@mooring ${query}`, mode: 'ask' });
      await response().getByText(expected).first().waitFor();
      await editor.page.locator('.chat-response-loading').waitFor({ state: 'detached' });
    }
    async function assertInert() {
      const links = await response().locator('.rendered-markdown a').allTextContents();
      assert.deepEqual(links, ['Open']);
      assert.equal(await response().locator('.rendered-markdown img').count(), 0);
    }

    it('answers from memory, with warnings and a link to what it used', async () => {
      await editor.scriptModel(
        (_prompt, id) =>
          `It retries **three times** [${id}], but \`gateway.py\` has changed since.\n\n- Check it with:\n\`\`\`sh\ngrep RETRIES $(git ls-files)\n\`\`\``,
        retries,
      );
      const token = `ghp_${'a1B2c3D4e5F6'.repeat(3)}`;
      await ask(`How often does the gateway retry a payment? ${token}`, 'gateway.py has changed:');
      assert.match(await response().innerText(), /It retries three times \[1\]/);
      const prompt = (await prompts()).find((sent) => sent.includes('Memories:'));
      assert.match(prompt, /three times\.\n.*one call in fifty[\s\S]*warning: gateway\.py has changed/);
      assert.match(prompt, /payment\? \[redacted\]/);
      await editor.screenshot('chat-answer');
      await response().getByText('Open', { exact: true }).click();
      await editor.panel().getByText('The bank drops about one call in fifty.').first().waitFor();
    });

    it('lets neither a memory nor the model make a link or an image', async () => {
      await editor.scriptModel(
        (prompt, tricks) =>
          `${tricks}\n[x]\n\n[x]: command:mooring.archive\n\n**${tricks}** ${/\[m-\w+\](?=.*Invoices)/.exec(prompt)}`,
        TRICKS,
      );
      await ask('How are invoices numbered?', 'Invoices are numbered by year');
      await assertInert();
    });

    it('lists the matches when the model refuses', async () => {
      await editor.scriptModel(() => Promise.reject(new Error('Quota used up')));
      await ask('invoices numbered', /did not answer.*Quota used up/);
      await response().getByText('Invoices are numbered by year').waitFor();
      await assertInert();
    });

    it('shows the brief and what is out of date', async () => {
      await ask('/brief', 'Nothing is remembered yet');
      assert.match(
        await response().innerText(),
        /Goal: Take card payments\s+Re-verify before relying on\s+The gateway retries/,
      );
      await editor.screenshot('chat-brief');
      await ask('/stale', 'The project no longer agrees with 1 memory');
      await response().getByText('Compare', { exact: true }).click();
      await editor.page.locator('.editor-instance .monaco-diff-editor').waitFor();
    });

    it('remembers in the project that the user means', async () => {
      await ask('/remember Prices are kept in cents.', 'several projects are open');
      await response().getByRole('button', { name: 'Choose a Project' }).waitFor();
      await ui.open(`${shop}/gateway.py`);
      await ask('/remember Prices are kept in cents.', 'Remembered:');
      assert.equal((await engine.list()).at(-1).text, 'Prices are kept in cents.');
      await editor.screenshot('chat-remember');
    });

    it('ships a skill that the editor offers', async () => {
      await ui.command('workbench.action.chat.open', { query: '', isPartialQuery: true, mode: 'agent' });
      await editor.page.keyboard.press('ControlOrMeta+A');
      await editor.page.keyboard.press('Backspace');
      await editor.page.keyboard.type('/project-mem');
      await editor.page.locator('.suggest-widget').getByText('/project-memory').first().waitFor();
      await editor.page.keyboard.press('Escape');
    });
  });
});
