import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../../../support/scratch';
import { editor, ui } from '../support/suite';
import { eventually } from '../support/workbench';
import {
  button,
  engine,
  field,
  focused,
  folder,
  holds,
  inPanelsWindow,
  panel,
  press,
  scriptToRename,
} from './project';

const HTML = '<img src=x onerror="alert(1)"> <b>bold</b>';

describe('the board and the brief', () => {
  const tile = (label) => panel().locator('.tile', { has: panel().getByText(label, { exact: true }) });
  const labels = (selector = '.tile') => panel().locator(`${selector} .label`).allTextContents();
  const shows = (expected, selector?) =>
    eventually(async () => assert.deepEqual(await labels(selector), expected));
  const pick = async (menu, words) => {
    await focused(panel().getByRole('combobox', { name: menu }));
    await editor.page.keyboard.type(words);
    await press('Enter');
  };

  before(() => writeFiles(folder, { 'results/latency.csv': 'p95,40\n' }));
  inPanelsWindow({ tidies: false });
  before(() => ui.command('mooring.openBoard'));

  it('shows the chain that an agent builds, as it is built', async () => {
    await button('What are we trying to show?').waitFor();
    for (const card of [
      { kind: 'claim', text: 'The cache halves latency' },
      { kind: 'evidence', text: 'Load test', anchors: ['results/latency.csv'], links: ['supports:CLM-001'] },
      { kind: 'risk', text: 'Cold starts miss it', links: ['threatens:CLM-001'] },
      { kind: 'action', text: 'Warm it on deploy', links: ['resolves:RSK-001'] },
      { kind: 'claim', text: HTML, state: 'idea' },
    ]) {
      await ui.tool('remember', card);
    }
    await ui.tool('revise', { id: 'CLM-001', state: 'supported' });
    await tile('CLM-001').getByText('Supported').waitFor();
    await tile('ACT-001').click();
    await shows(['CLM-001', 'EVD-001', 'RSK-001', 'ACT-001'], '.tile.lit');
    assert.equal(await panel().locator('.flags').count(), 0);
  });

  it('shows HTML as text', async () => {
    await tile('CLM-002').click();
    assert.equal(await panel().locator('.statement').innerText(), HTML);
    assert.equal(await tile('CLM-002').locator('.tile-text').innerText(), HTML);
    assert.equal(await panel().locator('img, b').count(), 0);
  });

  it('flags the claim on the board and in the next brief when the result file is edited', async () => {
    assert.doesNotMatch(await ui.tool('context', {}), /Re-verify/);
    writeFiles(folder, { 'results/latency.csv': 'p95,90\n' });
    await tile('CLM-001').getByText('Rests on stale results/latency.csv').click();
    await tile('EVD-001').getByText('Stale', { exact: true }).waitFor();
    await panel().getByText('Check it against the new result').waitFor();
    assert.match(await ui.tool('context', {}), /Re-verify.*\n.*CLM-001.*\n.*results\/latency\.csv/);
  });

  it('creates, links, changes and unlinks by keyboard alone, with refusals in place', async () => {
    await press('ArrowRight', 'n');
    await focused(field('Text'));
    await editor.page.keyboard.type('Soak test');
    await press('Tab', 'Tab', 'x', 'Control+Enter');
    await panel().getByRole('alert').getByText('must be a whole number').waitFor();
    await press('Backspace', '0', 'Escape');
    await focused(tile('EVD-001'));
    await press('n');
    await focused(field('Text'));
    await holds('Text', 'Soak test');
    await press('Control+Enter');
    await focused(tile('EVD-002'));

    await press('ArrowLeft', 'End', 's');
    await pick('State of CLM-002', 'supported');
    await panel().getByRole('dialog').getByText('Nothing supports it yet').waitFor();
    await press('Escape', 'l');
    await focused(panel().getByRole('combobox', { name: 'Link CLM-002' }));
    assert.deepEqual(await panel().locator('.menu .truncated').allTextContents(), [
      ...['Supported by…', 'Weakened by…', 'Threatened by…'],
      ...['Derived from…', 'Source of…', 'Relates to…'],
    ]);
    await pick('Link CLM-002', 'supported');
    await pick('CLM-002: supported by', 'soak');
    await shows(['CLM-002', 'EVD-002'], '.tile.lit');
    await press('s');
    await pick('State of CLM-002', 'supported');
    await tile('CLM-002').getByText('Supported').waitFor();
    await press('u');
    await pick('Remove a link', 'soak');
    await tile('CLM-002').getByText('No evidence').waitFor();
    const { text, exitCode, links } = await engine.show('EVD-002');
    assert.deepEqual({ text, exitCode, links }, { text: 'Soak test', exitCode: 0, links: [] });
  });

  it("keeps an edit that someone else's has overtaken", async () => {
    await tile('RSK-001').press('Enter');
    await field('Text').fill('Cold starts bypass it');
    await engine.revise({ id: 'RSK-001', text: 'Restarts empty it' });
    await button('Keep Mine').click();
    await button('Save').click();
    await tile('RSK-001').getByText('Cold starts bypass it').waitFor();
  });

  it('filters, draws the graph, and keeps an unrated risk in sight', async () => {
    await button('Graph').click();
    await eventually(async () =>
      assert.deepEqual((await panel().locator('.arrow text').allTextContents()).sort(), [
        'resolves',
        'supports',
        'threatens',
      ]),
    );
    const width = async () => (await tile('CLM-001').boundingBox()).width;
    const fitted = await width();
    for (let step = 0; step < 4; step++) await button('Zoom in').click();
    assert.ok((await width()) > 1.5 * fitted);
    await button('Fit the whole graph').click();
    assert.ok((await width()) <= fitted + 1);
    await button('Risks').click();
    await shows(['RSK-001'], '[aria-label="Not rated"]');
    await engine.revise({ id: 'RSK-001', severity: 'fatal', probability: 'low' });
    await shows(['RSK-001'], '[aria-label="Fatal severity, low probability"]');
    await button('Columns').click();
    await field('Filter').fill('latency.csv');
    await shows(['CLM-001', 'EVD-001']);
    await press('Escape');
  });

  it('pans the graph by dragging, scrolling and keys, and zooms it around the pointer', async () => {
    const { mouse, keyboard } = editor.page;
    const viewport = panel().locator('.viewport');
    const scrolled = () => viewport.evaluate(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]);
    const comesTo = (read, expected) =>
      eventually(async () => {
        const actual = await read();
        assert.ok(
          actual.every((value, axis) => Math.abs(value - expected[axis]) <= 2),
          `${actual} is not ${expected}`,
        );
      });
    const wheelWithControl = async (delta, zoom) => {
      await keyboard.down('Control');
      await mouse.wheel(0, delta);
      await keyboard.up('Control');
      await panel().locator('.zoom output').getByText(zoom, { exact: true }).waitFor();
    };
    const drag = async ([x, y], across, down) => {
      await mouse.move(x, y);
      await mouse.down();
      await mouse.move(x + across, y + down, { steps: 4 });
      await mouse.up();
    };
    const centreOf = async (locator) => {
      const { x, y, width, height } = await locator.boundingBox();
      return [x + width / 2, y + height / 2];
    };
    await button('Graph').click();
    await viewport.hover();
    await wheelWithControl(-4_000, '200%');

    await viewport.evaluate((area) => area.scrollTo(100, 40));
    const { x, y } = await viewport.boundingBox();
    await mouse.wheel(-1_000, -1_000);
    await comesTo(scrolled, [0, 0]);
    // The drawing has a margin, so its corner is ground.
    await drag([x + 30, y + 30], -20, -15);
    await comesTo(scrolled, [20, 15]);

    await tile('CLM-001').click();
    const grabbed = await scrolled();
    await drag(await centreOf(tile('CLM-001')), -20, -15);
    assert.deepEqual(await scrolled(), grabbed);

    await press('ArrowRight');
    const next = panel().locator('.tile:focus');
    await eventually(async () => assert.ok((await scrolled())[0] > grabbed[0]));
    const [under] = await centreOf(next);
    await next.hover();
    await wheelWithControl(50, '183%');
    await comesTo(async () => (await centreOf(next)).slice(0, 1), [under]);
    await press('ArrowLeft');
    await eventually(async () => assert.ok((await panel().locator('.tile:focus').boundingBox()).x >= x - 1));
    await button('Columns').click();
  });

  it('edits the plan, opens a source, and exports', async () => {
    await button('Edit the plan').click();
    await focused(field('Goal'));
    await field('Gate').fill('CLM-001 holds');
    await press('Control+Enter');
    await panel().getByRole('checkbox', { name: 'Passed' }).click();
    await panel().getByText('The board says otherwise').waitFor();

    await tile('EVD-001').press('o');
    await editor.page.getByRole('tab', { name: /latency\.csv/ }).waitFor();
    await button('Export as Markdown').click();
    await eventually(async () =>
      assert.match(
        await editor.evaluate((vscode) => vscode.window.activeTextEditor?.document.getText() ?? ''),
        /\| EVD-001 \| {2}\| stale [\s\S]*```mermaid/,
      ),
    );
    await ui.tidy();
  });

  it('sets up the project and the branch, and hands work over through the brief', async () => {
    const answer = async (step, text) => {
      await editor.page.locator('.quick-input-title', { hasText: step }).waitFor();
      await ui.input.fill(text);
      await press('Enter');
    };
    const asking = async (name, answers) => {
      await Promise.all([ui.command(name), answers()]);
    };
    await asking('mooring.setUpProject', async () => {
      await ui.picks.getByText('Sells boats online.').click();
      await answer('2/4', 'Proto');
      await editor.page.locator('.quick-input-title', { hasText: '3/4' }).waitFor();
      await ui.picks.getByText('Skip').click();
      await editor.page.locator('.quick-input-title', { hasText: '4/4' }).waitFor();
      await press('Escape');
    });
    await asking('mooring.setBranchPurpose', async () => {
      await answer('1/2', 'Try the cache');
      await answer('2/2', 'It is measured');
    });
    assert.deepEqual(JSON.parse(JSON.stringify(await engine.plans())), {
      plan: { gate: 'CLM-001 holds', purpose: 'Sells boats online.', phase: 'Proto' },
      branch: { name: 'main', purpose: 'Try the cache', exit: 'It is measured' },
    });
    await asking('mooring.saveCheckpoint', async () => {
      for (const [index, text] of [HTML, 'Measure again', '', 'codex'].entries())
        await answer(`${index + 1}/4`, text);
    });

    await ui.command('mooring.resumeWork');
    await panel()
      .getByRole('region', { name: /Re-verify/ })
      .getByText('Rests on EVD-001')
      .waitFor();
    await panel().getByText(`Done: ${HTML}`).waitFor();
    await button('Acknowledge').click();
    await panel().getByText('Acknowledged', { exact: true }).waitFor();
    await button('Copy for Chat').click();
    await button('Copied').waitFor();
    assert.equal(
      await editor.evaluate((vscode) => vscode.env.clipboard.readText()),
      (await engine.contextPack()).text,
    );
  });

  it('names labels and states in the tree and on the memory page, which leads back to the board', async () => {
    await ui.tidy();
    await ui.command('mooring.memories.focus');
    await ui.row('EVD-001 · stale · Load test').first().click();
    await panel()
      .locator('header', { hasText: /EVD-001\s*Stale/ })
      .waitFor();
    await button('Show on the board').click();
    await editor.page.getByRole('tab', { name: /^Board/ }).waitFor();
    await shows(['EVD-001'], '.tile[aria-selected=true]');
  });

  it('offers the correction of an outdated card in the brief and on the board', async () => {
    await ui.tidy();
    const rename = scriptToRename('tools/warm.sh', 'tools/preload.sh');
    const { id, memory } = await engine.remember({ kind: 'action', text: 'Call `tools/warm.sh` hourly' });
    rename();
    await ui.command('mooring.resumeWork');
    await panel().locator('.correction ins', { hasText: 'preload' }).waitFor();
    await button('Accept Correction').waitFor();
    await ui.tidy();
    await ui.command('mooring.openBoard', id);
    await tile(memory.label).getByText('Outdated: tools/warm.sh').waitFor();
    await button('Accept Correction').click();
    await tile(memory.label).getByText('Call tools/preload.sh hourly').waitFor();
    assert.equal(await tile(memory.label).locator('.flags').count(), 0);
  });

  it('runs a check that the project offers once its command is agreed to, and follows the tree', async () => {
    writeFiles(folder, { Makefile: 'lint:\n' });
    const check = panel().getByRole('region', { name: 'Check lint' });
    await panel().getByRole('button', { name: 'Checks' }).click();
    await button('Add the check lint').click();
    await button('Edit lint').click();
    await holds('Command', 'make lint');
    await field('Command').fill('echo "<b>clean</b>"');
    await press('Control+Enter');
    await button('Run lint').click();
    const dialog = editor.page.getByRole('dialog').filter({ hasText: 'lint: echo "<b>clean</b>"' });
    await dialog.waitFor();
    assert.equal((await engine.checks())[0].state, 'never');
    await dialog.getByRole('button', { name: 'Run' }).click();
    await check.getByText('Passed', { exact: true }).waitFor();
    assert.equal(await check.locator('pre').textContent(), '<b>clean</b>');
    rmSync(join(folder, 'Makefile'));
    await check.getByText('Makefile changed since').waitFor();
    await engine.removeCheck('lint');
  });
});
