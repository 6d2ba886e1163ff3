import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { packageExtension, vsce } from '../build/vsix';
import { ROOT, runQuietly } from '../commands.mjs';
import { ensureChromium } from '../editor/chromium';
import { installInCodeServer } from '../editor/code-server';
import { EDITOR_CACHE } from '../editor/code-server-install';
import { createProfile, installFlags } from '../editor/profile';
import { hasDisplay, isRoot } from '../editor/programs';

/** What the tests are told, as JSON in MOORING_TEST_SETUP. */
export interface EditorSetup {
  kind: 'desktop' | 'browser';
  /** VS Code itself, or the browser that shows it. */
  executable: string;
  vsix: string;
  /** A folder with Mooring and the test driver installed. */
  extensions: string;
}

/** Does, under `folder`, all that needs the network or is the same for every launch of the editor. */
export async function setUpEditor(folder: string): Promise<EditorSetup> {
  const [vsix, driver, extensions] = [
    join(folder, 'mooring.vsix'),
    join(folder, 'driver.vsix'),
    join(folder, 'extensions'),
  ];
  packageExtension(vsix);
  vsce(
    join(ROOT, 'test/extension/vscode/support/driver'),
    driver,
    '--skip-license',
    '--allow-star-activation',
  );

  const profile = createProfile(folder, { extensions });
  const desktop = await downloadDesktop();
  if (desktop) {
    const flags = [...profile.flags, ...installFlags([vsix, driver]), ...(isRoot() ? ['--no-sandbox'] : [])];
    // Under WSL the launcher would otherwise stop to ask a question.
    const env = { ...profile.env, DONT_PROMPT_WSL_INSTALL: '1' };
    runQuietly(resolveCliPathFromVSCodeExecutablePath(desktop), flags, { env });
    return { kind: 'desktop', executable: desktop, vsix, extensions };
  }
  const executable = ensureChromium();
  installInCodeServer(profile, [vsix, driver]);
  return { kind: 'browser', executable, vsix, extensions };
}

/** Gives `setUpEditor` a head start where it is sure to need the browser. A failure here is met again there. */
export async function installEditorMeanwhile(): Promise<void> {
  if (process.env.MOORING_TEST_EDITOR !== 'browser' && hasDisplay()) return;
  const args = ['--import', 'tsx', 'scripts/editor/install.ts'];
  await once(spawn(process.execPath, args, { cwd: ROOT, stdio: 'ignore' }), 'exit');
}

async function downloadDesktop(): Promise<string | undefined> {
  const wanted = process.env.MOORING_TEST_EDITOR;
  if (wanted && wanted !== 'desktop' && wanted !== 'browser') {
    throw new Error(
      `MOORING_TEST_EDITOR is "${wanted}". Set it to "desktop" or "browser", or leave it unset.`,
    );
  }
  if (wanted === 'browser') return undefined;
  try {
    if (!hasDisplay()) throw new Error('there is no display');
    return await downloadAndUnzipVSCode({ cachePath: EDITOR_CACHE });
  } catch (error) {
    const problem = `Desktop VS Code is not available (${error instanceof Error ? error.message : error}).`;
    if (wanted) throw new Error(`${problem} Set MOORING_TEST_EDITOR=browser to use the browser.`);
    console.error(`${problem} Using VS Code in the browser.`);
    return undefined;
  }
}
