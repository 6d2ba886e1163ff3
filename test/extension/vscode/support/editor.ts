import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FrameLocator, Page } from 'playwright-core';
import type * as vscode from 'vscode';
import { ROOT } from '../../../../scripts/commands.mjs';
import { createProfile } from '../../../../scripts/editor/profile';
import { listenForDriver } from './driver-link';
import { editorSetup } from './setup';
import { openInBrowser, openOnDesktop, type WindowRequest } from './windows';

export interface EditorOptions {
  /** None gives an empty window, several a multi-root workspace. */
  folders: string[];
  /** MOORING_HOME. */
  home: string;
  settings?: Record<string, unknown>;
  /** False opens the folders in Restricted Mode. */
  trusted?: boolean;
  /** Those of the heavy built-in extensions that are to stay. */
  needs?: string[];
}

/** What an evaluated function has besides the API. `state` lasts from one call to the next. */
export interface Host {
  require: NodeJS.Require;
  state: Record<string, unknown>;
}

export interface Editor {
  page: Page;
  /** The window's console errors and uncaught exceptions so far, VS Code's own among them. */
  errors: string[];
  /** Runs `action` in the extension host. It sees no variable of the test, and `arg` and the result travel as JSON. */
  evaluate<Result, Arg = undefined>(
    action: (api: typeof vscode, arg: Arg, host: Host) => Result,
    arg?: Arg,
  ): Promise<Awaited<Result>>;
  /** Offers a language model of vendor `scripted`. `reply` runs as in `evaluate`; prompts gather in `state.prompts`. */
  scriptModel<Arg = undefined>(
    reply: (prompt: string, arg: Arg) => string | Promise<string>,
    arg?: Arg,
  ): Promise<void>;
  /** Picks the command with exactly this title, such as "View: Toggle Minimap", from the Command Palette. */
  runCommand(title: string): Promise<void>;
  /** The content of the visible webview. */
  panel(): FrameLocator;
  /** Saves .cache/screenshots/NAME.png and returns its path. */
  screenshot(name: string): Promise<string>;
  /** Whether VS Code has backed up an unsaved editor with this text, which it does a while after typing. */
  hasBackedUp(text: string): boolean;
  /** Reloads the window and waits for the new extension host. */
  reload(): Promise<void>;
  close(): Promise<void>;
}

/** Playwright cannot reach the system's own menus and dialogs. */
const DRIVABLE_SETTINGS = {
  'window.dialogStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.titleBarStyle': 'custom',
  'files.simpleDialog.enable': true,
  'workbench.reduceMotion': 'on',
};

/** Built-in extensions that start with every window, or start servers. They are left out unless a test needs one. */
const HEAVY_EXTENSIONS = [
  'GitHub.copilot-chat',
  ...['vscode.typescript-language-features', 'vscode.json-language-features', 'vscode.emmet', 'vscode.npm'],
  ...[
    'vscode.github',
    'vscode.github-authentication',
    'vscode.microsoft-authentication',
    'vscode.terminal-suggest',
  ],
  ...['vscode.git', 'vscode.git-base', 'vscode.merge-conflict', 'vscode.debug-auto-launch'],
  ...['vscode.configuration-editing', 'vscode.extension-editing'],
];

/** Opens a real VS Code with a clean profile and the packaged extension. */
export async function launchEditor({
  folders,
  home,
  settings,
  trusted = true,
  needs = [],
}: EditorOptions): Promise<Editor> {
  const { kind, executable, extensions } = editorSetup();
  // A short path, because VS Code keeps sockets in it.
  const folder = mkdtempSync(join(tmpdir(), 'mooring-'));
  const skipped = HEAVY_EXTENSIONS.filter((id) => !needs.includes(id));
  const driver = await listenForDriver();
  const errors: string[] = [];
  const closingSteps: (() => Promise<void>)[] = [];

  async function close() {
    driver.close();
    for (const step of closingSteps.splice(0).reverse()) await step();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  let page: Page;
  try {
    page = await (kind === 'desktop' ? openOnDesktop : openInBrowser)({
      executable,
      profile: createProfile(folder, {
        extensions,
        settings: { ...DRIVABLE_SETTINGS, ...settings },
        env: {
          MOORING_HOME: home,
          MOORING_DRIVER_PORT: String(driver.port),
          VSCODE_SKIP_BUILTIN_EXTENSIONS: skipped.join(),
        },
      }),
      flags: trusted ? ['--disable-workspace-trust'] : [],
      target: targetFor(folders, folder),
      onClose: (step) => closingSteps.push(step),
      watch: (opened) => collectErrors(opened, errors),
    });
    await driver.call('() => {}');
    await page.locator('.monaco-workbench .statusbar').waitFor({ timeout: 120_000 });
    page.setDefaultTimeout(20_000);
  } catch (error) {
    await close();
    throw error;
  }

  return {
    page,
    errors,
    close,
    evaluate: (action, arg) => driver.call(String(action), arg) as never,
    async scriptModel(reply, arg) {
      await driver.call(`(_, arg, host) => host.scriptModel((prompt) => (${reply})(prompt, arg))`, arg);
    },
    async runCommand(title) {
      // Not by key, which a focused webview or terminal may swallow.
      await driver.call(
        `(api, text) => api.commands.executeCommand('workbench.action.quickOpen', text)`,
        `>${title}`,
      );
      await page
        .locator('.quick-input-list .monaco-list-row')
        .filter({ has: page.getByText(title, { exact: true }) })
        .first()
        .click();
    },
    panel: () => page.locator('iframe.webview.ready:visible').contentFrame().frameLocator('#active-frame'),
    async screenshot(name) {
      const path = join(ROOT, '.cache/screenshots', `${name}.png`);
      await page.screenshot({ path });
      return path;
    },
    hasBackedUp: (text) =>
      readdirSync(join(folder, 'data'), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && entry.parentPath.includes('Backups'))
        .some(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(text)),
    async reload() {
      const reconnected = driver.nextConnection();
      await driver.call(
        `(api) => void setTimeout(() => api.commands.executeCommand('workbench.action.reloadWindow'))`,
      );
      await reconnected;
    },
  };
}

function targetFor(folders: string[], profileFolder: string): WindowRequest['target'] {
  if (folders.length <= 1) return folders[0] ? { kind: 'folder', path: folders[0] } : undefined;
  const path = join(profileFolder, 'test.code-workspace');
  writeFileSync(path, JSON.stringify({ folders: folders.map((folder) => ({ path: folder })) }));
  return { kind: 'workspace', path };
}

function collectErrors(page: Page, errors: string[]) {
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
  });
}
