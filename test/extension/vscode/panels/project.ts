import assert from 'node:assert/strict';
import { openEngine } from '../../../../src/engine/engine';
import { commitAll, DIST, git, scratchFolder, scratchRepository, writeFiles } from '../../../support/scratch';
import { editor, inEditor, ui } from '../support/suite';
import { eventually } from '../support/workbench';

export const folder = scratchRepository({ 'README.md': '# Shop\n\nSells boats online.\n' });
const home = scratchFolder();
const WINDOW = {
  folders: [folder],
  home,
  settings: { 'mooring.upkeep.idleSeconds': 0, 'files.autoSave': 'off' },
};

/** Another process on the window's project. */
export let engine;

export const panel = () => editor.panel();
export const button = (name) => panel().getByRole('button', { name, exact: true });
export const field = (name) => panel().getByRole('textbox', { name, exact: true });

/** A form moves the focus a moment after it opens, which would misdirect what is being typed by then. */
export const focused = (locator) => locator.and(panel().locator(':focus')).waitFor();

/** The toolkit draws a field empty, and fills it a moment later. */
export const holds = (name, text) =>
  eventually(async () => assert.equal(await field(name).inputValue(), text));

export async function press(...keys) {
  for (const key of keys) await editor.page.keyboard.press(key);
}

/** Adds a script to the project. Calling the result renames it, which outdates the texts that name it. */
export function scriptToRename(from, to) {
  writeFiles(folder, { [from]: `echo ${from}\n` });
  commitAll(folder);
  return () => {
    git(folder, 'mv', from, to);
    commitAll(folder);
  };
}

export async function archiveAll() {
  for (const { id } of await engine.list()) await engine.archive(id);
}

/** The panels' suites share a window, since starting one takes longer than most of their tests. */
export function inPanelsWindow(options?) {
  before(async () => {
    engine = await openEngine({ assetsDir: DIST, home, folder });
  });
  inEditor(WINDOW, options);
  after(async () => {
    await archiveAll();
    await engine.close();
    await ui.command('workbench.action.closeAllEditors');
  });
}
