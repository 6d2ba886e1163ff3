import type { Kind, Memory } from '../../core/memory/memory';
import { headline } from '../../core/text';
import type { LeftOut } from '../../formats/import/find';
import type { Remark } from '../../formats/import/parsed-file';

/**
 * `kept` is left as the user has it, against the file. `repeated` is remembered already, from elsewhere.
 * `archived` is no longer in the file.
 */
export type ImportOutcome = 'added' | 'updated' | 'archived' | 'unchanged' | 'repeated' | 'kept';

export interface ImportedMemory {
  id: string;
  outcome: ImportOutcome;
  kind: Kind;
  headline: string;
}

export interface FileReport {
  path: string;
  format?: string;
  /** The instruction file that led to it. */
  includedBy?: string;
  /** Why nothing of it could be read. */
  refused?: string;
  memories: ImportedMemory[];
  /** What holds no knowledge, and why. */
  skipped: Remark[];
  /** What the user should know or mend. */
  problems: Remark[];
}

export interface ImportReport extends Record<ImportOutcome, number> {
  files: FileReport[];
  /** What was found, but waits to be named. */
  leftOut: LeftOut[];
  /** What to undo: one entry for each store that changed. */
  entryIds: string[];
  /** Of an export, how many entries of history were new. */
  history: number;
}

export function emptyReport(path: string): FileReport {
  return { path, memories: [], skipped: [], problems: [] };
}

export function note(report: FileReport, memory: Memory, outcome: ImportOutcome): void {
  report.memories.push({ id: memory.id, outcome, kind: memory.kind, headline: headline(memory) });
}
