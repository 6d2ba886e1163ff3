import { join } from 'node:path';
import type { FileEdits } from './file-edits';
import { markAdded, takeAdded } from './ledger';
import { appendBlock, cutBlock, lineEndOf } from './text';

const HEADING = '# Personal settings, which "mooring connect" made';

/** Keeps a file out of commits in this clone alone. `path` is relative to the project. */
export function exclude(draft: FileEdits, gitFolder: string, path: string): void {
  draft.edit(fileIn(gitFolder), (text, receipt) => {
    if (text.includes(path)) return text;
    markAdded(receipt, path);
    return appendBlock(text, `${HEADING}\n/${path}`);
  });
}

export function stopExcluding(draft: FileEdits, gitFolder: string, path: string): void {
  if (!draft.isRecorded(fileIn(gitFolder))) return;
  draft.edit(fileIn(gitFolder), (text, receipt) => {
    const block = `${HEADING}${lineEndOf(text)}/${path}`;
    const start = text.indexOf(block);
    return takeAdded(receipt, path) && start >= 0 ? cutBlock(text, start, start + block.length) : text;
  });
}

function fileIn(gitFolder: string): string {
  return join(gitFolder, 'info/exclude');
}
