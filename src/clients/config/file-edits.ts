import { existsSync, rmdirSync, statSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { namesSignpost } from '../launcher/start-command';
import { hasGuidance } from './agents-md';
import { type Receipt, readLedger, writeLedger } from './ledger';
import { explaining, readSettingsFile, type SettingsFile, writeSettingsFile } from './settings-file';

const SCRIPT_MODE = 0o700;

export interface FileChange {
  path: string;
  /** Differs from `path` when that leads through a link. */
  realPath: string;
  /** Undefined for a new file. */
  before?: string;
  /** Undefined for a file that goes. */
  after?: string;
  /** One of Mooring's own scripts, not somebody's settings. */
  isLauncher: boolean;
}

interface Edit {
  file: SettingsFile;
  after?: string;
  isLauncher: boolean;
}

/** Changes to several files, which can be shown first and are made together or not at all. */
export class FileEdits {
  private readonly ledger = readLedger();
  private readonly edits = new Map<string, Edit>();

  /** Looks at a file as the draft has it. Undefined if it holds nothing of ours, whether or not it parses. */
  inspect<Result>(path: string, look: (text: string, receipt: Receipt) => Result): Result | undefined {
    const { file, after } = this.open(path);
    if (after === undefined || !holdsOurs(after)) return undefined;
    return explaining(path, () => look(after, this.receiptOf(file, after)));
  }

  edit(path: string, change: (text: string, receipt: Receipt) => string): void {
    const edit = this.open(path);
    const receipt = this.receiptOf(edit.file, edit.after);
    const text = explaining(path, () => change(edit.after ?? '', receipt));
    edit.after = text === '' && !receipt.existed ? undefined : text;
    if (holdsOurs(text)) this.ledger.files[edit.file.realPath] = receipt;
    else delete this.ledger.files[edit.file.realPath];
  }

  /** Without `text`, removes the script. */
  putScript(path: string, text: string | undefined): void {
    Object.assign(this.open(path), { after: text, isLauncher: true });
  }

  /** Whether any project or user on this machine would still be connected. */
  get hasConnections(): boolean {
    return Object.values(this.ledger.files).some(({ clients }) => clients.length > 0);
  }

  isRecorded(path: string): boolean {
    return this.open(path).file.realPath in this.ledger.files;
  }

  get changes(): FileChange[] {
    return this.changed().map(({ file: { path, realPath, text }, after, isLauncher }) => ({
      path,
      realPath,
      before: text,
      after,
      isLauncher,
    }));
  }

  apply(): void {
    const edits = this.changed();
    const folders = [
      ...new Set([...this.ledger.folders, ...edits.flatMap(({ file }) => missingFolders(file.realPath))]),
    ];
    const write = ({ file, isLauncher }: Edit, text: string | undefined): void =>
      writeSettingsFile(file, text, isLauncher ? SCRIPT_MODE : undefined);
    const done: Edit[] = [];
    try {
      for (const edit of edits) {
        write(edit, edit.after);
        done.push(edit);
      }
      writeLedger({ ...this.ledger, folders });
    } catch (error) {
      for (const edit of done) write(edit, edit.file.text);
      throw error;
    } finally {
      const emptied = folders.filter((folder) =>
        edits.some(({ file }) => file.realPath.startsWith(folder + sep)),
      );
      for (const folder of emptied.sort().reverse()) removeIfEmpty(folder);
    }
  }

  private changed(): Edit[] {
    return [...this.edits.values()].filter(
      ({ file, after, isLauncher }) => after !== file.text || (isLauncher && lacksScriptMode(file.realPath)),
    );
  }

  private open(path: string): Edit {
    const known = [...this.edits.values()].find(({ file }) => file.path === path);
    if (known) return known;
    const file = readSettingsFile(path);
    const edit = this.edits.get(file.realPath) ?? { file, after: file.text, isLauncher: false };
    this.edits.set(file.realPath, edit);
    return edit;
  }

  private receiptOf({ realPath }: SettingsFile, text: string | undefined): Receipt {
    // A receipt is out of date once our part was taken out by other means. A teammate's entry comes without one.
    const isOurs = text !== undefined && holdsOurs(text);
    const recorded = isOurs ? this.ledger.files[realPath] : undefined;
    return recorded ?? { existed: text !== undefined && !isOurs, containers: {}, clients: [] };
  }
}

function holdsOurs(text: string): boolean {
  return namesSignpost(text) || hasGuidance(text);
}

function lacksScriptMode(path: string): boolean {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode ?? SCRIPT_MODE;
  return process.platform !== 'win32' && (mode & SCRIPT_MODE) !== SCRIPT_MODE;
}

function missingFolders(path: string): string[] {
  const folder = dirname(path);
  return existsSync(folder) || folder === path ? [] : [folder, ...missingFolders(folder)];
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Something else has moved in.
  }
}
