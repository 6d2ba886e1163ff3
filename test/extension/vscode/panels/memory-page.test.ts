import assert from 'node:assert/strict';
import { writeFiles } from '../../../support/scratch';
import { editor, ui } from '../support/suite';
import {
  button,
  engine,
  field,
  focused,
  folder,
  holds,
  inPanelsWindow,
  panel,
  scriptToRename,
} from './project';

const retryCode = (attempts) => `// Retries.

export function retry(send) {
  for (let attempt = 0; attempt < ${attempts}; attempt++) {
    if (send()) return true;
  }
  return false;
}
`;

describe('the memory page', () => {
  let agent;

  const open = async (id) => {
    await ui.command('mooring.open', id);
    await panel().getByRole('region', { name: 'About' }).getByText(id).waitFor();
  };
  const edit = async () => {
    await button('Edit').click();
    await focused(field('Text'));
  };
  const save = async () => {
    await button('Save').click();
    await button('Edit').waitFor();
  };

  inPanelsWindow({ tidies: false });
  before(() => {
    writeFiles(folder, { 'src/gateway.ts': retryCode(3) });
    agent = engine.as({ type: 'agent', name: 'test-agent', session: 's-page' });
  });
  afterEach(() => ui.command('workbench.action.closeEditorsInOtherGroups'));

  it('discards the drafts of a purged memory, in the page and in an editor', async () => {
    const { id } = await engine.remember({ text: 'The door code is wombat.' });
    await ui.command('mooring.edit', id);
    await editor.page.locator('.monaco-editor').getByText('wombat').click();
    await editor.page.keyboard.type(' typed');
    await editor.page.locator('.tab.dirty').waitFor();
    await open(id);
    await edit();
    await field('Text').fill('The door code is wombat, twice.');
    await editor.page.getByRole('tab', { name: /● The door code/ }).waitFor();
    await engine.purge({ ids: [id] });
    await editor.page.getByRole('tab', { name: id }).waitFor({ state: 'detached' });
    await panel().getByText('This memory cannot be shown').waitFor();
  });

  it('quotes the later memories on its subject, and settles each', async () => {
    const { id } = await engine.remember({ text: 'The staging bastion closes idle shells after an hour.' });
    await agent.remember({ text: 'The production bastion closes idle shells after ten minutes.' });
    await open(id);
    await panel().getByRole('status').getByText('production bastion').waitFor();
    await editor.screenshot('later');
    await button('Both Hold').click();
    await button('Both Hold').waitFor({ state: 'detached' });
    await agent.remember({ text: 'Idle shells on the staging bastion stay open now.' });
    await button('It Replaces This').click();
    await panel().getByText('Superseded. Agents recall the newer memory instead.').waitFor();
  });

  it('renders Markdown, and leaves HTML, images and command links inert', async () => {
    const { id } = await agent.remember({
      text: '**Bold** <img src=x onerror="alert(1)"> [run](command:workbench.action.quit) ![chart](https://example.invalid/a.png) [docs](https://example.invalid/docs)',
    });
    await open(id);
    const article = panel().getByRole('article');
    assert.equal(await article.locator('strong').innerText(), 'Bold');
    assert.match(await article.innerText(), /<img src=x onerror="alert\(1\)"> run\s+chart docs/);
    assert.equal(await article.locator('img').count(), 0);
    assert.deepEqual(await article.locator('a').allInnerTexts(), ['docs']);
  });

  it('follows the code, stays outdated when a tag is edited, and is confirmed', async () => {
    const { id } = await engine.remember({
      text: 'Charges are tried three times.',
      anchors: ['src/gateway.ts#retry'],
    });
    await open(id);
    writeFiles(folder, { 'src/gateway.ts': retryCode(5) });
    const anchors = panel().getByRole('region', { name: 'Anchors' });
    assert.equal(await panel().getByRole('status').locator('ins').innerText(), '5');

    await edit();
    await field('Tags').fill('payments, Retry');
    await save();
    const { tags, standing } = await engine.show(id);
    assert.deepEqual({ tags, standing }, { tags: ['payments', 'retry'], standing: 'outdated' });

    await button('Compare then and now').click();
    await editor.page.getByRole('tab', { name: /Then ↔ Now/ }).waitFor();
    await open(id);
    await button('Still True').click();
    await anchors.getByRole('button', { name: /retry.*unchanged/ }).click();
    await editor.page.getByText('Ln 3, Col 1').waitFor();
    await open(id);
  });

  it('says one quiet word of a harmless edit, and claims nothing for what it cannot check', async () => {
    const badge = (text) => panel().locator('.header .badge', { hasText: text }).waitFor();
    await open((await engine.remember({ text: 'We prefer short meetings.' })).id);
    await badge('Unchecked');
    writeFiles(folder, { 'src/refunds.ts': retryCode(4) });
    await open(
      (await engine.remember({ text: 'Refunds get four attempts.', anchors: ['src/refunds.ts#retry'] })).id,
    );
    await badge('Holds');
    writeFiles(folder, {
      'src/refunds.ts': retryCode(4).replace('  return false', '  log();\n  return false'),
    });
    await badge('Edited');
    assert.equal(await panel().locator('.banner, .main .tone-warning').count(), 0);
    await button('Compare then and now').waitFor();
  });

  it('shows why a memory is outdated, and accepts the corrected text', async () => {
    const rename = scriptToRename('tools/pack.sh', 'tools/bundle.sh');
    await open((await engine.remember({ text: 'Releases are built by `tools/pack.sh`.' })).id);
    rename();
    await panel().getByRole('status').getByText('tools/pack.sh became tools/bundle.sh').waitFor();
    await button('Accept Correction').click();
    await panel().getByRole('article').getByText('tools/bundle.sh').waitFor();
    const anchors = panel().getByRole('region', { name: 'Anchors' }).getByRole('listitem');
    assert.match((await anchors.allInnerTexts()).join('|'), /^tools\/bundle.sh\s+unchanged$/);
  });

  it("shows an agent's waiting change as a diff, to reject or approve", async () => {
    const { id } = await engine.remember({ text: 'Deploy on Monday.' });
    await open(id);
    await agent.revise({ id, text: 'Deploy on Friday.' });
    await panel().locator('ins', { hasText: 'Friday' }).waitFor();
    await button('Reject').click();
    await button('Reject').waitFor({ state: 'detached' });
    await agent.revise({ id, text: 'Deploy on Tuesday.' });
    await button('Approve').click();
    await panel().getByRole('article').getByText('Deploy on Tuesday.').waitFor();
    await panel()
      .getByRole('button', { name: /approved/ })
      .press('Enter');
    await panel().locator('del', { hasText: 'Monday' }).waitFor();
    assert.deepEqual(await panel().locator('del, ins').allInnerTexts(), ['Monday', 'Tuesday']);
  });

  it('shows reports against a memory, and others on its subject', async () => {
    await engine.remember({ text: 'Webhook signatures are checked with the signing secret.' });
    const { id } = await engine.remember({ text: 'The webhook signing secret rotates monthly.' });
    await agent.feedback({ id, verdict: 'outdated' });
    await open(id);
    await panel().getByRole('status').getByText('Reported as outdated').waitFor();
    await panel()
      .getByRole('region', { name: 'Related' })
      .getByText('Webhook signatures')
      .waitFor({ timeout: 60_000 });
  });

  it('links memories both ways, and extends one that is in use', async () => {
    const source = await engine.remember({ text: 'Zebra staging cluster has two nodes.' });
    const { id } = await engine.remember({ text: 'Load tests run at night.', expires: '2d' });
    for (const rater of [engine, agent]) await rater.feedback({ id, verdict: 'helpful' });
    await open(id);
    await button('Extend 90 Days').click();
    await button('Extend 90 Days').waitFor({ state: 'detached' });
    assert.equal(Math.round((Date.parse((await engine.show(id)).expiresAt) - Date.now()) / 86_400_000), 90);

    await edit();
    await button('Add a link…').click();
    await editor.page.locator('.quick-input-list').getByText('Zebra staging').click();
    await panel()
      .getByRole('combobox', { name: /Relation to Zebra/ })
      .selectOption('derived_from');
    await save();
    await panel()
      .getByRole('button', { name: /Derived from Zebra/ })
      .click();
    await panel()
      .getByRole('button', { name: /Source of Load tests/ })
      .waitFor();
    await panel().getByText(source.id, { exact: true }).waitFor();
    await button('Back').click();
    await panel().getByText(id, { exact: true }).waitFor();
  });

  it("keeps a draft through a refusal, closing, reloading and someone else's edit", async () => {
    const { id } = await engine.remember({ text: 'Prices are floats.' });
    await open(id);
    await edit();
    await field('Text').fill('Prices are cents.');
    await field('Expires').fill('soon');
    await field('Expires').press('Control+Enter');
    await panel().getByRole('alert').getByText('"soon" is not a time').waitFor();

    await ui.command('workbench.action.closeAllEditors');
    await open(id);
    await holds('Text', 'Prices are cents.');
    await editor.reload();
    await holds('Text', 'Prices are cents.');
    await holds('Expires', 'soon');
    await field('Expires').fill('');

    await engine.revise({ id, text: 'Prices are decimals.' });
    await button('Save').click();
    await panel().getByRole('alert').getByText('changed by someone else').waitFor();
    await button('Keep Mine').click();
    await save();
    assert.equal((await engine.show(id)).text, 'Prices are cents.');
  });
});
