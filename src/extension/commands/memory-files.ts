import * as vscode from 'vscode';
import { MooringError, messageOf, unlessNotFound } from '../../core/errors';
import { type EditableText, formatEditable, parseEditable } from '../../core/memory/editable-text';
import { shorten } from '../../core/text';
import type { Revised } from '../../engine/memories/revise';
import { Queue } from '../../platform/queue';
import type { MemoryRef, Projects } from '../projects';
import { inert } from '../ui/inert';
import { showWarning } from '../ui/notify';
import { keysOfPurged } from '../upkeep/purged-keys';
import { argumentIn, queryFor } from './command';

export const EDIT_SCHEME = 'mooring';
const KEY_PREFIX = 'editing ';

export function editUriOf(memory: MemoryRef): vscode.Uri {
  return vscode.Uri.from({ scheme: EDIT_SCHEME, path: `/${memory.id}.md`, query: queryFor(memory) });
}

/** The text that an editor started from, and when it was read. */
interface Base {
  text: string;
  mtime: number;
}

/** Presents each memory's text as a file, with its `when` at the top. */
export class MemoryFiles implements vscode.FileSystemProvider {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  private readonly dropping = new Queue();

  /** Unsaved editors outlast a restart, so `bases` must too. */
  constructor(
    private readonly projects: Projects,
    private readonly bases: vscode.Memento,
  ) {}

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    if (uri.path === '/') return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { text, mtime } = await this.baseOf(uri);
    return { type: vscode.FileType.File, ctime: 0, mtime, size: Buffer.byteLength(text) };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return Buffer.from((await this.baseOf(uri)).text);
  }

  /** When this fails, VS Code shows why and keeps the editor's text unsaved. */
  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const edited = await this.locate(uri);
    const before = parseEditable((this.bases.get<Base>(keyOf(uri)) ?? (await this.baseOf(uri))).text);
    const { text, when } = parseEditable(new TextDecoder().decode(content));
    // A line that was left alone must not overwrite what someone else has made of it.
    const edit = { text, when: when === before.when ? undefined : when };
    try {
      const { memory, notices } = await this.revise(edited, edit, before.text);
      await this.setBase(uri, formatEditable(memory));
      if (notices.length > 0) showWarning(notices.join(' '));
    } catch (error) {
      throw new vscode.FileSystemError(inert(messageOf(error)));
    }
  }

  /** Brings editors without unsaved changes up to date. */
  async reloadChanged(): Promise<void> {
    for (const document of vscode.workspace.textDocuments.filter(({ uri }) => uri.scheme === EDIT_SCHEME)) {
      const { uri } = document;
      const text = await this.currentText(uri).catch(unlessNotFound);
      if (text === undefined) {
        await this.drop(document);
        continue;
      }
      // What the engine merely trimmed is no reason to disturb the editor, but what it redacted is.
      if (document.isDirty || document.getText().replaceAll('\r\n', '\n').trim() === text) continue;
      await this.setBase(uri, text);
      this.changed.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    }
  }

  /** Discards the editors of purged memories, unsaved text included, and what is kept of closed ones. */
  dropPurged(): Promise<void> {
    return this.dropping.run(async () => {
      const keys = this.bases.keys().filter((key) => key.startsWith(KEY_PREFIX));
      for (const key of await keysOfPurged(this.projects, keys)) {
        const uri = vscode.Uri.parse(key.slice(KEY_PREFIX.length));
        if (hasUnsavedEditor(uri)) await discardEdits(uri);
        await this.bases.update(key, undefined);
        await vscode.window.tabGroups.close(tabsOf(uri));
      }
    });
  }

  forget(uri: vscode.Uri): void {
    // Changing an editor's language closes and reopens its document.
    if (!documentAt(uri)?.isDirty) void this.bases.update(keyOf(uri), undefined);
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory = refuse;
  delete = refuse;
  rename = refuse;

  /** The text of a memory that is gone does not stay on show. What the user has typed does, unless it was purged. */
  private async drop({ uri, isDirty }: vscode.TextDocument): Promise<void> {
    if (isDirty) return;
    await this.bases.update(keyOf(uri), undefined);
    await vscode.window.tabGroups.close(tabsOf(uri));
  }

  /** It follows the memory only while no edit rests on it. */
  private async baseOf(uri: vscode.Uri): Promise<Base> {
    const base = this.bases.get<Base>(keyOf(uri));
    if (base && hasUnsavedEditor(uri)) return base;
    const text = await this.currentText(uri);
    return base?.text === text ? base : this.setBase(uri, text);
  }

  private async setBase(uri: vscode.Uri, text: string): Promise<Base> {
    const base = { text, mtime: Date.now() };
    await this.bases.update(keyOf(uri), base);
    return base;
  }

  private async revise(
    { project, id }: MemoryRef,
    edit: Partial<EditableText>,
    previousText: string,
  ): Promise<Revised> {
    try {
      return await project.session.revise({ id, ...edit, previousText });
    } catch (error) {
      if (!(error instanceof MooringError && error.code === 'refused')) throw error;
      const theirs = (await project.session.show(id)).text;
      if (theirs === previousText || !(await mayOverwrite(theirs))) throw error;
      return this.revise({ project, id }, edit, theirs);
    }
  }

  private async currentText(uri: vscode.Uri): Promise<string> {
    const { project, id } = await this.locate(uri);
    return formatEditable(await project.session.show(id));
  }

  private async locate(uri: vscode.Uri): Promise<MemoryRef> {
    const named = argumentIn(uri);
    // Other extensions look for their own files beside every document.
    if (!named || uri.path !== `/${named.id}.md`) throw vscode.FileSystemError.FileNotFound(uri);
    return this.projects.locate(named.id, named.root);
  }
}

async function mayOverwrite(theirs: string): Promise<boolean> {
  const answer = await vscode.window.showWarningMessage(
    'Someone else changed this memory while you edited it.',
    {
      modal: true,
      detail: `It now says:\n\n${inert(shorten(theirs, 600))}\n\nTheir text stays in its history.`,
    },
    'Save Mine Anyway',
  );
  return answer !== undefined;
}

function keyOf(uri: vscode.Uri): string {
  return `${KEY_PREFIX}${uri}`;
}

/** Closing the tab would ask whether to save. The only command that does not ask acts on the active editor. */
async function discardEdits(uri: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(uri, { viewColumn: tabsOf(uri)[0]?.group.viewColumn });
  if (String(vscode.window.activeTextEditor?.document.uri) === String(uri))
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
}

function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => String(document.uri) === String(uri));
}

/** Asks the tabs, since an editor that is being restored has no document yet. */
function hasUnsavedEditor(uri: vscode.Uri): boolean {
  return documentAt(uri)?.isDirty ?? tabsOf(uri).some(({ isDirty }) => isDirty);
}

function tabsOf(uri: vscode.Uri): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof vscode.TabInputText && String(input.uri) === String(uri));
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions('A memory is not a file. Use the Mooring commands instead.');
}
