import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isRecord } from '../../core/json';
import { replacePrivateFile, tryReadFile } from '../../platform/files';
import { remove } from '../../platform/remove';
import type { Containers } from './json-document';
import { explaining } from './settings-file';

/** What a file's text cannot tell about our part in it. It copies nothing, since settings hold secrets. */
export interface Receipt {
  /** The file was there before us, so it stays even when it is empty. */
  existed: boolean;
  containers: Containers;
  /** Who uses the server in this file. Claude Code and Copilot read the same one. */
  clients: string[];
  /** Names what we added that a person could have written as well, such as a permission. */
  added?: string[];
  /** The project that the server's key stands for on this machine. */
  project?: { key: string; root: string };
}

export interface Ledger {
  /** By real path. */
  files: Record<string, Receipt>;
  /** Those that we made. */
  folders: string[];
}

export function markAdded(receipt: Receipt, name: string): void {
  receipt.added = [...new Set([...(receipt.added ?? []), name])];
}

/** Whether it was ours. From now on it is not. */
export function takeAdded(receipt: Receipt, name: string): boolean {
  const { added = [] } = receipt;
  receipt.added = added.filter((other) => other !== name);
  return added.includes(name);
}

/** The same for every MOORING_HOME, so that a committed file can name it. */
export function fixedFolder(): string {
  return join(homedir(), '.mooring');
}

function ledgerPath(): string {
  return join(fixedFolder(), 'connections.json');
}

/** Losing the ledger costs little: disconnecting may then leave an empty folder, or take an empty list along. */
export function readLedger(): Ledger {
  try {
    const { files, folders }: Ledger = JSON.parse(String(tryReadFile(ledgerPath())));
    const sound = Object.entries(files).filter(
      ([path, { clients, containers, added = [] }]) =>
        [clients, added].every(Array.isArray) && isRecord(containers) && existsSync(path),
    );
    return { files: Object.fromEntries(sound), folders: folders.filter((folder) => existsSync(folder)) };
  } catch {
    return { files: {}, folders: [] };
  }
}

export function writeLedger(ledger: Ledger): void {
  const path = ledgerPath();
  const text = `${JSON.stringify(ledger, null, 2)}\n`;
  explaining(path, () => {
    if (Object.keys(ledger.files).length === 0) remove(path);
    else if (String(tryReadFile(path)) !== text) replacePrivateFile(path, text);
  });
}
