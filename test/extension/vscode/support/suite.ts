import assert from 'node:assert/strict';
import { type Editor, type EditorOptions, launchEditor } from './editor';
import { workbench } from './workbench';

/** The window of the suite that is running. */
export let editor: Editor;
export let ui: ReturnType<typeof workbench>;

/** VS Code logs errors of its own, such as those of having no network. */
const OURS = /Content Security Policy|mooring\.mooring|dist\/webview/i;
/** It also logs a tool's refusal and a model's, which some tests ask for. */
const REFUSALS = /Error from tool mooring_|ERRORED in STREAM Quota used up/;

export const ownErrors = () => editor.errors.filter((error) => OURS.test(error) && !REFUSALS.test(error));

let openedWith: EditorOptions | undefined;

after(() => editor?.close());

/**
 * Gives the enclosing suite a window, and fails it if Mooring logs an error there. A suite that passes the very
 * options of the one before it keeps that window.
 */
export function inEditor(options: EditorOptions | (() => EditorOptions), { tidies = true } = {}) {
  before('open the editor', async () => {
    const wanted = typeof options === 'function' ? options() : options;
    if (wanted === openedWith) return;
    await editor?.close();
    editor = await launchEditor(wanted);
    openedWith = wanted;
    ui = workbench(editor);
    await ui.status.waitFor();
  });
  afterEach(async function () {
    if (this.currentTest?.state === 'failed') await editor.screenshot(`failed ${this.currentTest.title}`);
    if (tidies) await ui.tidy();
  });
  after('look for errors in the console', () => assert.deepEqual(ownErrors(), []));
}
