import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readUpkeepMark, upkeepMarkPath } from '../../../../src/store/upkeep-mark';
import { writeFiles } from '../../../support/scratch';
import { editor, ui } from '../support/suite';
import { holdTimers } from '../support/timers';
import { eventually } from '../support/workbench';
import {
  archiveAll,
  button,
  engine,
  field,
  folder,
  holds,
  inPanelsWindow,
  panel,
  press,
  scriptToRename,
} from './project';

const HTML = '<img src=x onerror="alert(1)"> <b>Banners</b> stay text.';
/** Longer than any test, and unlike any other timer of the extension host. */
const IDLE_SECONDS = 4_321;

describe('upkeep in the editor', () => {
  let agent;
  let storeFolder;

  const rows = () => panel().getByRole('listbox').getByRole('option');
  const current = (text) => panel().locator('.list-row.current', { hasText: text }).waitFor();
  const listed = (total) => eventually(async () => assert.equal(await rows().count(), total));
  const told = (text) => panel().locator('.outcome', { hasText: text }).waitFor();
  /** No click: a panel must take the keyboard as it opens. */
  const open = async (command) => {
    await ui.command(command);
    await panel().locator('.list:focus').waitFor();
  };
  const becomes = (id, expected) =>
    eventually(async () => {
      const memory = await engine.show(id);
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((name) => [name, memory[name]])),
        expected,
      );
    });
  const saved = async (text, more = {}) => (await agent.remember({ text, ...more })).id;
  const pick = (text) => ui.picks.filter({ hasText: text }).first().click();
  const dialog = () => editor.page.locator('.monaco-dialog-box');
  const agree = (name) => dialog().getByRole('button', { name, exact: true }).click();
  const prompts = () => editor.evaluate((_, __, { state }) => state.prompts as string[]);
  const configure = (name, value) =>
    editor.evaluate(
      (vscode, [key, to]) => vscode.workspace.getConfiguration('mooring.upkeep').update(key, to, true),
      [name, value],
    );

  inPanelsWindow();
  before(async () => {
    writeFiles(folder, { 'limits.ts': 'export const LIMIT = 3;\n' });
    agent = engine.as({ type: 'agent', name: 'test-agent', session: 's-one' });
    storeFolder = (await engine.health()).project.storeFolder;
  });
  afterEach(archiveAll);

  it('leads from the status bar to triage, where single keys decide and undo', async () => {
    await ui.status.click();
    await panel().getByText('Nothing waits for you').waitFor();
    const drifted = await saved('The limit is three.', { anchors: ['limits.ts'] });
    const html = await saved(HTML);
    const tabs = await saved('Always use tabs for indentation.');
    const noTabs = await saved('Never use tabs for indentation.');
    writeFiles(folder, { 'limits.ts': 'export const LIMIT = 5;\n' });
    await ui.status.getByText('2 to review').waitFor();
    await editor.page.locator('.activitybar [aria-label*="2 to review in Triage"]').first().waitFor();
    await open('mooring.openTriage');
    await panel().getByText('2 to review').waitFor();
    await press('Home');
    await current('Always use tabs');
    assert.deepEqual(await panel().locator('mark').allInnerTexts(), ['Always', 'Never']);

    await press('2');
    await becomes(tabs, { status: 'superseded' });
    await press('u');
    await current('Always use tabs');
    await press('a');
    await current('The limit is three');
    assert.equal(await panel().locator('ins').innerText(), '5');
    await press('e');
    await panel().locator('textarea:focus').fill('The limit is five.');
    await press('Control+Enter');
    await becomes(drifted, { text: 'The limit is five.', freshness: 'fresh', review: 'approved' });

    await panel().getByText('3 can wait', { exact: true }).waitFor();
    await press('End');
    await current(HTML);
    assert.equal(await panel().locator('main img, main b').count(), 0);
    await press('r');
    await becomes(html, { status: 'archived' });
    await press('Control+a');
    await panel().getByText('2 items selected').waitFor();
    await press('a');
    await told('Decided 2 items');
    for (const id of [tabs, noTabs]) await becomes(id, { status: 'active', review: 'approved' });
  });

  it('keeps a draft, and decides nothing, when its item changes under the keyboard', async () => {
    const id = await saved('Uploads are capped at five files.', { anchors: ['limits.ts'] });
    await open('mooring.openTriage');
    await current('Uploads are capped');
    await press('e');
    await panel().locator('textarea:focus').fill('Uploads are');
    writeFiles(folder, { 'limits.ts': 'export const LIMIT = 7;\n' });
    await panel().getByText('This may no longer be true', { exact: true }).waitFor();
    await press('r', 'Escape');
    await holds('New text', 'Uploads are');
    assert.equal((await engine.show(id)).status, 'active');
  });

  it('applies a correction by its own key, and never in bulk', async () => {
    const rename = scriptToRename('tools/gen.sh', 'tools/generate.sh');
    const text = 'Run `tools/gen.sh` after changing the schema.';
    const id = await saved(text);
    rename();
    await open('mooring.openTriage');
    await panel().locator('.correction ins', { hasText: 'generate' }).waitFor();
    await press('Control+a');
    await panel().getByText('corrections are accepted one at a time').waitFor();
    await press('c', 'a');
    await told('Still True');
    await becomes(id, { text, review: 'approved' });
    await press('u');
    await current('after changing the schema');
    await press('c');
    await told('Corrected');
    await becomes(id, { text: text.replace('gen.', 'generate.'), standing: 'holds', freshness: 'fresh' });
    await press('u');
    await becomes(id, { text, standing: 'outdated' });
  });

  it('opens the line that an outdated memory was imported from', async () => {
    writeFiles(folder, {
      'RULES.md': '# Rules\n\nThe fixtures are made.\nRun `tools/seed.sh` to make them.\n',
    });
    const rename = scriptToRename('tools/seed.sh', 'tools/fixtures.sh');
    await engine.importFiles({ paths: [join(folder, 'RULES.md')] });
    rename();
    await open('mooring.openTriage');
    await button('Open RULES.md:4').click();
    await editor.page.getByText('Ln 4, Col 1').waitFor();
    await ui.command('workbench.action.closeAllEditors');
    await ui.command('mooring.open', (await engine.list())[0].id);
    await panel().getByRole('region', { name: 'Imported from' }).getByText('RULES.md').waitFor();
    assert.equal(await button('Accept Correction').count(), 0);
  });

  it('merges an edited draft, but not over a source that has changed', async () => {
    const first = await saved('The API gateway times out after 30 seconds.');
    await saved('The API gateway will time out after 30 seconds of waiting.');
    await ui.command('mooring.openMerges');
    await panel().getByText('No repeats to merge').waitFor();
    await eventually(async () =>
      assert.ok(
        await panel()
          .locator('body')
          .evaluate((body) => body.ownerDocument.hasFocus()),
      ),
    );
    await press('s');
    await rows().first().waitFor({ timeout: 90_000 });
    await press('e');
    const merged = field('Merged text');
    await panel()
      .locator('textarea:focus')
      .fill(`The API gateway times out. token=ghp_${'a1B2c3'.repeat(6)}`);
    await panel().getByText('This text leaves out: 30').waitFor();
    await ui.command('workbench.action.closeAllEditors');
    await open('mooring.openMerges');
    await holds('Merged text', 'The API gateway times out. token=[redacted]');

    await merged.fill('The API gateway gives up after 30 seconds.');
    await agent.revise({ id: first, text: 'The API gateway always times out after 30 seconds.' });
    await panel().getByText('has changed since you began this text').waitFor();
    await press('Control+Enter');
    await told('Keep or discard your text first');
    await panel().getByRole('button', { name: 'Keep My Text' }).press('Enter');
    await press('m');
    await becomes(first, { status: 'superseded' });
    assert.deepEqual(
      (await engine.list()).map(({ text }) => text),
      ['The API gateway gives up after 30 seconds.'],
    );
    await press('u');
    await rows().first().waitFor();
    await press('r');
    await told('Keep Apart');
    assert.deepEqual(await engine.review({ types: ['merge'] }), []);
  });

  it('shows what is new in the timeline, and undoes an action or a conversation', async () => {
    await open('mooring.openTimeline');
    // A panel's messages arrive in order, so once this one has opened a memory, the look has been noted.
    await press('Enter');
    await editor.page.locator('.tabs-container .tab').nth(1).waitFor();
    await ui.command('workbench.action.closeAllEditors');
    const rogue = engine.as({ type: 'agent', name: 'rogue', session: 's-two' });
    const ids = [];
    for (const text of [
      'Fridays are for jokes.',
      'Semicolons attract bees.',
      HTML.replace('Banners', 'Toasts'),
    ])
      ids.push((await rogue.remember({ text })).id);
    const bystander = await saved('Invoices are numbered by year.');
    await open('mooring.openTimeline');
    await panel().getByText('4 since you last looked').waitFor();
    await panel().getByRole('combobox', { name: 'Actor' }).selectOption({ label: 'rogue' });
    await listed(3);
    await press('Escape', 'Home');
    await current('<b>Toasts</b>');
    await press('u');
    await becomes(ids[2], { status: 'archived' });

    await press('End', 'a');
    await panel().getByRole('button', { name: 'Undo 2 Actions' }).waitFor();
    await panel()
      .getByRole('button', { name: /Semicolons attract bees.*archived/ })
      .waitFor();
    await becomes(ids[0], { status: 'active' });
    await press('Control+Enter');
    for (const id of ids) await becomes(id, { status: 'archived' });
    await becomes(bystander, { status: 'active' });
  });

  it('undoes and purges by command, each after a preview', async () => {
    const id = await saved('The door code of the lab is quokka.');
    await editor.runCommand('Mooring: Undo Last Action...');
    await dialog().getByText('quokka. (archived)').waitFor();
    await agree('Undo');
    await becomes(id, { status: 'archived' });
    await ui.command('mooring.edit', id);
    const purging = ui.command('mooring.purge', id);
    await dialog().getByText('quokka').waitFor();
    await agree('Purge');
    await purging;
    assert.doesNotMatch(readFileSync(join(storeFolder, 'journal.jsonl'), 'utf8'), /quokka/);
    await editor.page.getByRole('tab', { name: id }).waitFor({ state: 'detached' });
  });

  it('shows on the memory page what a memory disagrees with, and nothing once it is purged', async () => {
    await saved('Always squash commits before merging.');
    const id = await saved('Never squash commits before merging.');
    await ui.command('mooring.open', id);
    await panel()
      .getByText(/Disagrees with .*Always squash/)
      .waitFor();
    await engine.purge({ ids: [id] });
    await panel().getByText('This memory cannot be shown').waitFor();
    await editor.page.getByRole('tab', { name: /Never squash/ }).waitFor({ state: 'detached' });
  });

  it('asks a language model only after consent, within the cap, and when idle', async () => {
    await editor.scriptModel(() => '{"verdict": "junk", "sure": true, "reason": "A joke."}');
    await editor.runCommand('Mooring: Set Review Policy...');
    await pick('Strict');
    await pick('All projects');
    await ui.toast('held back until you approve').waitFor();
    const jokes = [
      await saved('Bugs are features on Mondays.'),
      await saved('The cat approves all releases.'),
    ];
    const statuses = async () =>
      (await Promise.all(jokes.map((id) => engine.show(id)))).map(({ status }) => status).sort();

    // A proposal is found by its words, and undoing its rejection does not approve it.
    const spared = await saved('Penguins sign every invoice.');
    const rejecting = ui.command('mooring.reject');
    await ui.answer('Which memory to reject?', 'penguins sign');
    await rejecting;
    await ui.toast('Rejected "Penguins').getByRole('button', { name: 'Undo' }).click();
    await becomes(spared, { status: 'proposed', review: 'unreviewed' });
    await engine.archive(spared);

    await ui.command('mooring.tidy');
    assert.deepEqual(await prompts(), []);

    await configure('maxModelCalls', 1);
    // Waits for the command, not its notification: VS Code shows no toast that follows others too closely.
    const choosing = ui.command('mooring.chooseModel');
    await pick('Scripted');
    await agree('Use This Model');
    await choosing;
    await ui.command('mooring.tidy');
    assert.deepEqual(await statuses(), ['archived', 'proposed']);

    await ui.open(join(folder, 'limits.ts'));
    // As if the last run were long ago.
    rmSync(upkeepMarkPath(storeFolder), { force: true });
    const idle = await holdTimers(IDLE_SECONDS * 1_000);
    await configure('idleSeconds', IDLE_SECONDS);
    let timer = await idle.onlyOneAfter(0);
    for (let keystroke = 0; keystroke < 10; keystroke++) {
      await editor.evaluate((vscode) =>
        vscode.window.activeTextEditor?.insertSnippet(new vscode.SnippetString(' ')),
      );
      timer = await idle.onlyOneAfter(timer);
    }
    assert.equal(readUpkeepMark(storeFolder), undefined);
    await idle.fireAndRelease();
    await eventually(async () => assert.deepEqual(await statuses(), ['archived', 'archived']));
  });

  it("brings an edited memory to triage on a model's word, with its reason and its text", async () => {
    const code = (more) =>
      `export function price(cart) {\n  const total = sum(cart);\n${more}  return total;\n}\n`;
    writeFiles(folder, { 'price.ts': code('') });
    const { id } = await engine.remember({ text: 'Shipping is free.', anchors: ['price.ts#price'] });
    writeFiles(folder, { 'price.ts': code('  addPostage(cart);\n') });
    await becomes(id, { standing: 'edited' });
    await editor.scriptModel(
      () =>
        '{"verdict": "outdated", "sure": true, "reason": "<b>Postage</b> is added.", "draft": "Shipping costs postage."}',
    );
    const choosing = ui.command('mooring.chooseModel');
    await pick('Scripted');
    await agree('Use This Model');
    await choosing;
    await ui.command('mooring.tidy');
    await ui.command('mooring.open', id);
    await panel().getByRole('status').getByText('<b>Postage</b> is added.').waitFor();
    await ui.command('workbench.action.closeAllEditors');
    await open('mooring.openTriage');
    await panel().locator('.advice', { hasText: '<b>Postage</b> is added.' }).waitFor();
    await panel().locator('.code ins', { hasText: 'addPostage' }).waitFor();
    await becomes(id, { text: 'Shipping is free.', standing: 'edited' });
    await button('Accept Correction').click();
    await becomes(id, { text: 'Shipping costs postage.', standing: 'holds' });
  });

  it('has a model say when memories are needed, keeps what came before Cancel, and undoes it', async () => {
    const ids: string[] = [];
    for (let port = 9000; port <= 9020; port++)
      ids.push((await engine.remember({ text: `Service ${port} speaks plain HTTP.` })).id);
    const withLine = async () => (await engine.list()).filter(({ when }) => when).length;
    // The second request, about the one memory that is left, is never answered.
    await editor.scriptModel((prompt) =>
      prompt.includes('"n":2,')
        ? JSON.stringify({
            lines: Array.from({ length: 20 }, (_, at) => ({ n: at + 1, when: 'choosing a protocol' })),
          })
        : new Promise(() => undefined),
    );
    await configure('maxModelCalls', 2);
    const choosing = ui.command('mooring.chooseModel');
    await pick('Scripted');
    await agree('Use This Model');
    await choosing;
    await ui.command('notifications.clearAll');
    const adding = ui.command('mooring.addWhen');
    await dialog().getByText('Send 21 memories to Scripted').waitFor();
    await editor.screenshot('add-when-question');
    await agree('Add Lines');
    await ui.toast('20 of 21').waitFor();
    await editor.screenshot('add-when-progress');
    await ui.toast('20 of 21').getByRole('button', { name: 'Cancel' }).click();
    await adding;
    await becomes(ids[20], { when: 'choosing a protocol' });
    await ui.command('mooring.open', ids[20]);
    await panel().locator('.details', { hasText: 'choosing a protocol' }).waitFor();
    await editor.screenshot('add-when-done');
    await ui.toast('Stopped. Added a line to 20 memories.').getByRole('button', { name: 'Undo' }).click();
    await eventually(async () => assert.equal(await withLine(), 0));
    await button('Edit').click();
    await editor.screenshot('when-editor');
    await field('Needed when').fill('calling another service');
    await button('Save').click();
    await becomes(ids[20], { when: 'calling another service' });
  });
});
