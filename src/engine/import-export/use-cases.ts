import type { ExportLine } from '../../formats/export/lines';
import type { Context } from '../context';
import { refreshTopics } from '../topics/largest';
import type { ExportInput, ExportTarget } from './export';
import type { ImportInput } from './import';
import type { ImportReport } from './report';

// Loaded late, so that no other command waits for the parsers.

export async function importFiles(context: Context, input: ImportInput = {}): Promise<ImportReport> {
  const report = await (await import('./import')).importFiles(context, input);
  if (report.entryIds.length > 0) await refreshTopics(context);
  return report;
}

/** The files that an import would find, while the project has no memories. */
export async function filesToOffer(context: Context): Promise<string[]> {
  if (!context.project || context.stores.of('project').memories.count('active') > 0) return [];
  return (await import('./sources')).foundSources(context).sources.map(({ path }) => path);
}

export async function exportHistory(context: Context, input: ExportInput = {}): Promise<ExportLine[]> {
  return (await import('./export')).exportHistory(context, input);
}

export async function exportTo(
  context: Context,
  target: ExportTarget,
): Promise<{ path: string; memories: number }> {
  return (await import('./export')).exportTo(context, target);
}
