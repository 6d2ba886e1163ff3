import { existsSync, statSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { tryRealPath } from '../../platform/real-path';
import { removeIfEmpty } from '../../platform/remove';
import { namesSignpost } from '../launcher/start-command';
import { hasGuidance } from './agents-md';
import { type Receipt, readLedger, writeLedger } from './ledger';
import { explaining, readSettingsFile, type SettingsFile, writeSettingsFile } from './settings-file';

const SCRIPT_MODE = 0o700;

export interface FileChange extends SettingsFile {
  /** Undefined for a file that goes. */
  after?: string;
  /** One of Mooring's own scripts, not somebody's settings. */
  isLauncher: boolean;
}

/** Changes to several files, which can be shown first and are made together or not at all. */
export class FileEdits {
  private readonly ledger = readLedger();
  private readonly edits = new Map<string, FileChange>();

  /** Looks at a file as the draft has it. Undefined if it holds nothing of ours, whether or not it parses. */
  inspect<Result>(path: string, look: (text: string, receipt: Receipt) => Result): Result | undefined {
    const file = this.open(path);
    const { after } = file;
    if (after === undefined || !holdsOurs(after)) return undefined;
    return explaining(path, () => look(after, this.receiptOf(file)));
  }

  edit(path: string, change: (text: string, receipt: Receipt) => string): void {
    const edit = this.open(path);
    const receipt = this.receiptOf(edit);
    const text = explaining(path, () => change(edit.after ?? '', receipt));
    edit.after = text === '' && !receipt.existed ? undefined : text;
    if (holdsOurs(text) || holdsAdded(text, receipt)) this.ledger.files[edit.realPath] = receipt;
    else delete this.ledger.files[edit.realPath];
  }

  /** Without `text`, removes the script. */
  putScript(path: string, text: string | undefined): void {
    Object.assign(this.open(path), { after: text, isLauncher: true });
  }

  /** Whether any project or user on this machine would still be connected. */
  get hasConnections(): boolean {
    return Object.values(this.ledger.files).some(({ clients }) => clients.length > 0);
  }

  /** Without reading the file, so that one we never touched cannot stand in the way. */
  isRecorded(path: string): boolean {
    return (tryRealPath(path) ?? path) in this.ledger.files;
  }

  get changes(): FileChange[] {
    return [...this.edits.values()].filter(
      ({ realPath, before, after, isLauncher }) =>
        after !== before || (isLauncher && lacksScriptMode(realPath)),
    );
  }

  /** `check` runs once the scripts are in place, and before any settings change. If it throws, they are put back. */
  async apply(check?: () => Promise<void>): Promise<void> {
    const edits = this.changes;
    const folders = [
      ...new Set([...this.ledger.folders, ...edits.flatMap(({ realPath }) => missingFolders(realPath))]),
    ];
    const write = (edit: FileChange, text: string | undefined): void =>
      writeSettingsFile(edit, text, edit.isLauncher ? SCRIPT_MODE : undefined);
    const done: FileChange[] = [];
    const writeAll = (scripts: boolean): void => {
      for (const edit of edits.filter(({ isLauncher }) => isLauncher === scripts)) {
        write(edit, edit.after);
        done.push(edit);
      }
    };
    try {
      writeAll(true);
      await check?.();
      writeAll(false);
      writeLedger({ ...this.ledger, folders });
    } catch (error) {
      for (const edit of done) write(edit, edit.before);
      throw error;
    } finally {
      const emptied = folders.filter((folder) =>
        edits.some(({ realPath }) => realPath.startsWith(folder + sep)),
      );
      for (const folder of emptied.sort().reverse()) removeIfEmpty(folder);
    }
  }

  private open(path: string): FileChange {
    const known = [...this.edits.values()].find((edit) => edit.path === path);
    if (known) return known;
    const file = readSettingsFile(path);
    const edit = this.edits.get(file.realPath) ?? { ...file, after: file.before, isLauncher: false };
    this.edits.set(file.realPath, edit);
    return edit;
  }

  private receiptOf({ realPath, after: text }: FileChange): Receipt {
    // A receipt is out of date once our part was taken out by other means. A teammate's entry comes without one.
    const isOurs = text !== undefined && holdsOurs(text);
    const recorded = this.ledger.files[realPath];
    if (recorded && (isOurs || holdsAdded(text ?? '', recorded))) return recorded;
    return { existed: text !== undefined && !isOurs, containers: {}, clients: [] };
  }
}

function holdsOurs(text: string): boolean {
  return namesSignpost(text) || hasGuidance(text);
}

/** A permission names the server, but not the signpost. */
function holdsAdded(text: string, { added = [] }: Receipt): boolean {
  return added.length > 0 && text.includes('mooring');
}

function lacksScriptMode(path: string): boolean {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode ?? SCRIPT_MODE;
  return process.platform !== 'win32' && (mode & SCRIPT_MODE) !== SCRIPT_MODE;
}

function missingFolders(path: string): string[] {
  const folder = dirname(path);
  return existsSync(folder) || folder === path ? [] : [folder, ...missingFolders(folder)];
}
