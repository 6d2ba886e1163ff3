import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { version } from '../../../../package.json';
import type { Editor } from './editor';
import { editorSetup } from './setup';

/** Runs the packaged command line: another process on the same stores. */
export function cli(home: string, folder: string, ...args: string[]) {
  const output = execFileSync(
    process.execPath,
    [
      join(editorSetup().extensions, `mooring.mooring-${version}`, 'dist/cli.js'),
      ...args,
      '--project',
      folder,
      '--json',
    ],
    {
      env: { ...process.env, MOORING_HOME: home },
      encoding: 'utf8',
      stdio: 'pipe',
    },
  );
  return JSON.parse(output);
}

/** Repeats `check` until it no longer throws. */
export async function eventually(check: () => unknown) {
  for (const deadline = Date.now() + 20_000; ; await delay(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The parts of the window that a user of Mooring meets. */
export function workbench(editor: Editor) {
  const { page } = editor;
  const pane = (title: string) =>
    page.locator('.pane', { has: page.locator(`.pane-header h3:text-is("${title}")`) });
  const rows = (title = 'Memories') => pane(title).getByRole('treeitem');
  const input = page.locator('.quick-input-widget input[type=text]');
  const picks = page.locator('.quick-input-list .monaco-list-row:visible');
  const command = (name: string, ...args: unknown[]) =>
    editor.evaluate((vscode, [id, ...rest]) => vscode.commands.executeCommand(id, ...rest), [
      name,
      ...args,
    ] as const);
  return {
    pane,
    rows,
    input,
    picks,
    command,
    row: (text: string, title?: string) => rows(title).filter({ hasText: text }),
    labels: (title?: string) => rows(title).locator('.label-name').allTextContents(),
    status: page.locator('[id="mooring.mooring.health"]'),
    toast: (text: string | RegExp) => page.locator('.notification-toast', { hasText: text }),
    code: page.locator('.editor-group-container.active .monaco-editor .view-lines').first(),
    async answer(title: string | RegExp, text: string) {
      await page.locator('.quick-input-widget').getByPlaceholder(title).fill(text);
      await page.keyboard.press('Enter');
    },
    async choose(row: ReturnType<typeof rows>, item: string) {
      await row.click({ button: 'right' });
      const entry = page.getByRole('menuitem', { name: item });
      // A menu ignores clicks until a timer of its own has run. One in the same page cannot overtake that.
      await entry.evaluate(() => new Promise((resolve) => setTimeout(resolve, 150)));
      await entry.click();
    },
    tool: (name: string, args: object): Promise<string> =>
      editor.evaluate(
        async (vscode, call) => {
          const result = await vscode.lm.invokeTool(call.name, {
            input: call.args,
            toolInvocationToken: undefined,
          });
          return result.content.map((part) => (part as { value: string }).value).join('');
        },
        { name: `mooring_${name}`, args },
      ),
    mcpToolNames: () =>
      editor.evaluate((vscode) =>
        vscode.lm.tools
          .map(({ name }) => name)
          .filter((name) => name.startsWith('mcp_'))
          .sort(),
      ),
    open: (path: string, selection = [0, 0, 0, 0]) =>
      editor.evaluate(
        async (vscode, { file, at: [a, b, c, d] }) =>
          void (await vscode.window.showTextDocument(vscode.Uri.file(file), {
            selection: new vscode.Range(a, b, c, d),
          })),
        { file: path, at: selection },
      ),
    async tidy() {
      await command('workbench.action.closeQuickOpen');
      await command('notifications.clearAll');
      await editor.evaluate(async (vscode) => {
        while (vscode.window.tabGroups.activeTabGroup.activeTab) {
          await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
        }
      });
    },
  };
}

export function idIn(reply: string) {
  return /^\[(m-\w+)\]/m.exec(reply)?.[1] as string;
}
