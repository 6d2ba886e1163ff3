import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import { CONVERSE } from '../../engine/capture/conversations';
import { writeFiles } from '../../support/scratch';
import { editor, ui } from './support/suite';
import { cli } from './support/workbench';

/** For a window whose user has a throw-away home. */
export async function captureFromPastConversations({ userHome, home, folder }) {
  const pick = (text: string) => ui.picks.filter({ hasText: text }).first().click();
  const prompts = () => editor.evaluate((_, __, { state }) => (state.prompts ?? []) as string[]);
  const proposed = () =>
    cli(home, folder, 'list', '--status', 'proposed')
      .results.map(({ text }) => text)
      .sort();
  async function capture(whileChoosing = async () => {}) {
    await editor.runCommand('Mooring: Capture from Past Conversations...');
    await pick('The last 30 days');
    await ui.picks.filter({ hasText: 'read the conversations too' }).waitFor();
    await whileChoosing();
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  }
  const transcript = CONVERSE['claude-code'](userHome, { id: 'one', folder, prompt: 'Never push to main.' });
  writeFiles(dirname(transcript), { 'memory/MEMORY.md': '- Staging listens on port 8443.\n' });
  CONVERSE.codex(userHome, { id: 'two', folder, prompt: 'Bei uns laufen Migrationen immer mit dbmate.' });
  await editor.scriptModel((prompt) => {
    const from = [Number(/"n":(\d+),"user":"Bei uns/.exec(prompt)?.[1])];
    return JSON.stringify({ notes: [{ kind: 'convention', text: 'Migrationen laufen mit dbmate.', from }] });
  });
  const choosing = ui.command('mooring.chooseModel');
  await pick('Scripted');
  await editor.page.getByRole('button', { name: 'Use This Model' }).click();
  await choosing;
  await ui.tidy();
  const asked = (await prompts()).length;

  await capture(async () => void (await editor.screenshot('capture-choices')));
  await ui.toast('Proposed 2 memories. Read 2 conversations.').waitFor();
  await editor.screenshot('capture-done');
  assert.deepEqual(proposed(), ['Never push to main.', 'Staging listens on port 8443.']);
  assert.equal((await prompts()).length, asked);

  await ui.tidy();
  await capture(() => pick('read the conversations too'));
  await ui.toast('Proposed 1 memory.').getByRole('button', { name: 'Open Triage' }).click();
  await editor.panel().getByText('Migrationen laufen mit dbmate.').first().click();
  await editor.screenshot('capture-triage');
  assert.equal((await prompts()).length, asked + 1);
}
