import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { contributes } from '../../../package.json';
import { createSample } from '../../../scripts/start/sample-project';
import { scratchFolder } from '../../support/scratch';
import { editor, inEditor, ownErrors, ui } from './support/suite';
import { cli, eventually } from './support/workbench';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

describe('a tour of the sample project', () => {
  let sample;

  before(async () => {
    sample = await createSample(scratchFolder());
  });
  inEditor(() => ({
    folders: [sample.project],
    home: sample.home,
    settings: { 'workbench.colorTheme': 'Default Dark Modern' },
  }));

  async function seriousFindings() {
    const body = editor.panel().locator('body');
    await (await (await body.elementHandle()).ownerFrame()).evaluate(AXE);
    const { violations } = await body.evaluate((element) => globalThis.axe.run(element));
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, any }) => `${id}: ${html.slice(0, 120)} ${any[0]?.message ?? ''}`),
      );
  }

  it('starts with its memories in the tree and on the code', async () => {
    await ui.command('mooring.memories.focus');
    await ui.row('Decisions').waitFor();
    await ui.open(join(sample.project, 'src/money.ts'));
    await editor.page.locator('.codelens-decoration a').first().waitFor();
    await editor.screenshot('tour-code');
    await ui.command('workbench.action.closeSidebar');
  });

  it('has an AGENTS.md with two outdated lines', async () => {
    await ui.open(join(sample.project, 'AGENTS.md'));
    await eventually(async () => {
      const messages = await editor.evaluate((vscode) =>
        vscode.languages
          .getDiagnostics(vscode.window.activeTextEditor.document.uri)
          .map(({ message }) => message),
      );
      assert.match(
        messages.join('\n'),
        /^`src\/payments.ts` became `src\/gateway.ts`.*\n`MAX_ATTEMPTS` is `3`.*$/,
      );
    });
  });

  it('has code behind every command that it declares', async () => {
    const registered = await editor.evaluate((vscode) => vscode.commands.getCommands());
    assert.deepEqual(
      contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  const drifted = () =>
    cli(sample.home, sample.project, 'verify').results.find(({ standing }) => standing === 'outdated').id;
  const PANELS = {
    'the memory page': { command: 'open', subject: drifted, shows: 'History' },
    triage: { command: 'openTriage', shows: 'These two disagree' },
    'merge candidates': { command: 'openMerges', shows: 'Merged text' },
    'the timeline': { command: 'openTimeline', shows: 'Entry' },
    'the brief': { command: 'resumeWork', shows: 'Where work stopped' },
    'the board': { command: 'openBoard', shows: 'CLM-003', views: ['Graph', 'Risks'] },
  };
  for (const [name, { command, subject, shows, views = [] }] of Object.entries(PANELS)) {
    it(`shows ${name} without a serious accessibility finding`, async () => {
      await ui.command(`mooring.${command}`, ...(subject ? [subject()] : []));
      await eventually(() => editor.panel().getByText(shows).first().waitFor({ timeout: 5_000 }));
      await editor.screenshot(`tour-${command}`);
      const findings = await seriousFindings();
      for (const view of views) {
        await editor.panel().getByRole('button', { name: view, exact: true }).click();
        findings.push(...(await seriousFindings()));
      }
      assert.deepEqual(findings, []);
    });
  }

  it('opens the manual, whose links and screenshots work', async () => {
    const showsPicture = () =>
      eventually(async () =>
        assert.ok(
          await editor
            .panel()
            .locator('img')
            .first()
            .evaluate((image) => image.naturalWidth),
        ),
      );
    await ui.command('mooring.openManual');
    await showsPicture();
    await editor.screenshot('tour-manual');
    await editor.panel().getByRole('link', { name: 'The board' }).click();
    await eventually(() =>
      editor.panel().getByRole('heading', { name: /board/, level: 1 }).waitFor({ timeout: 5_000 }),
    );
    await showsPicture();
    await ui.command('extension.open', 'mooring.mooring');
    await eventually(() => editor.panel().getByText('Your first minute').waitFor({ timeout: 5_000 }));
    await editor.screenshot('tour-extension-page');
  });

  it("would notice an error in a panel's console", async () => {
    await ui.command('mooring.openTriage');
    await editor
      .panel()
      .getByRole('listbox')
      .evaluate((list) => list.setAttribute('style', 'color: red'));
    await eventually(() => assert.match(ownErrors().join(), /Content Security Policy/));
    editor.errors.length = 0;
  });
});
