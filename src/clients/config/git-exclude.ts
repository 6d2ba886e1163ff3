import { join } from 'node:path';
import type { FileEdits } from './file-edits';
import { markAdded, takeAdded } from './ledger';
import { appendBlock, cutBlock, lineEndOf } from './text';

const HEADING = '# Personal settings, which "mooring connect" made';

/** Keeps `file`, at `path` in the project, out of this clone's commits. Its worktrees share the line. */
export function exclude(draft: FileEdits, gitFolder: string, path: string, file: string): void {
  draft.edit(fileIn(gitFolder), (text, receipt) => {
    if (text.includes(path)) return text;
    markAdded(receipt, file);
    return appendBlock(text, `${HEADING}\n/${path}`);
  });
}

export function stopExcluding(draft: FileEdits, gitFolder: string, path: string, file: string): void {
  if (!draft.isRecorded(fileIn(gitFolder))) return;
  draft.edit(fileIn(gitFolder), (text, receipt) => {
    const block = `${HEADING}${lineEndOf(text)}/${path}`;
    const start = text.indexOf(block);
    return takeAdded(receipt, file) && start >= 0 ? cutBlock(text, start, start + block.length) : text;
  });
}

function fileIn(gitFolder: string): string {
  return join(gitFolder, 'info/exclude');
}
