import { boardToMarkdown } from '../../core/board/markdown';
import { requirePrivate } from '../../core/board/visibility';
import { withoutFollowing } from '../../core/journal/following';
import { type Scope, STATUSES } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { writeLines, writePages } from '../../formats/export/files';
import { type ExportLine, exportLines } from '../../formats/export/lines';
import { pagesOf } from '../../formats/export/pages';
import { board } from '../board/board';
import { visibilityOf } from '../board/visibility/records';
import type { Context } from '../context';

export interface ExportInput {
  /** By default, both stores. */
  scope?: Scope;
}

export interface ExportTarget extends ExportInput {
  /** Absolute: a file for JSON Lines, a folder for Markdown. */
  path: string;
  format: 'jsonl' | 'markdown';
  /** The user has agreed to replace the file. */
  overwrite?: boolean;
}

/** Every store's history. */
export function exportHistory({ stores, actor }: Context, { scope }: ExportInput): ExportLine[] {
  requirePerson(actor, 'export memory');
  const entries = stores.within(scope).flatMap((store) =>
    store.entries
      .select({ except: 'rollback' })
      .reverse()
      // Those two are about this journal, and not about any memory.
      .filter(({ adopts }) => !adopts)
      .flatMap(({ undone: _undone, ...entry }) => withoutFollowing(entry) ?? [])
      .map((entry) => ({ scope: store.scope, ...entry })),
  );
  return exportLines(entries);
}

export async function exportTo(
  context: Context,
  { path, format, scope, overwrite = false }: ExportTarget,
): Promise<{ path: string; memories: number }> {
  requirePerson(context.actor, 'export memory');
  const inside = context.project?.tree.relativePath(path);
  if (inside !== undefined && (inside === '.' || !context.project?.tree.files.isIgnored(inside)))
    requirePrivate(visibilityOf(context), 'memory cannot be exported into it', 'Choose a place outside it');
  const memories = context.stores.select({ statuses: STATUSES }, scope);
  if (format === 'jsonl') {
    writeLines(path, exportHistory(context, { scope }), overwrite);
  } else {
    const shown = context.project && scope !== 'user' ? await board(context) : undefined;
    const onBoard = new Set(shown?.cards.map(({ id }) => id));
    const pages = memories.filter(({ id }) => !onBoard.has(id));
    const hasBoard = shown && (onBoard.size > 0 || Object.keys(shown.plan).length > 0);
    writePages(path, pagesOf(pages, hasBoard ? boardToMarkdown(shown) : undefined));
  }
  return { path, memories: memories.length };
}
