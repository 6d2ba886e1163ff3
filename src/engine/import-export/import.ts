import { MooringError } from '../../core/errors';
import type { Change } from '../../core/journal/entry';
import { requirePerson } from '../../core/memory/revision';
import { redactSecrets } from '../../core/secrets/redact';
import { count, formatNumber, shorten } from '../../core/text';
import { MOST_FILES } from '../../formats/import/find';
import { readFile } from '../../formats/import/read-file';
import { pacer } from '../../platform/pacing';
import { type Context, requireProject } from '../context';
import { writeEntry } from '../memories/writing';
import { type DraftedFile, draftFile } from './drafting';
import { fileNote } from './following/file-notes';
import { isFollowable } from './following/file-states';
import { ImportedMemories } from './following/imported-memories';
import { adoptHistory } from './import-history';
import { oldSplitKeeper } from './old-split';
import { planImport } from './planning';
import { emptyReport, type FileReport, type ImportOutcome, type ImportReport } from './report';
import { foundSources, namedSources } from './sources';

export interface ImportInput {
  /** Files and folders, absolute or from the project's root. Without any, the known files in the project. */
  paths?: string[];
  /** Leaves out the files that these include. */
  withoutIncludes?: boolean;
  /** Only say what would happen. */
  preview?: boolean;
  /** Of files that are not Unicode. By default it is guessed. */
  encoding?: string;
  onProgress?(done: number, total: number): void;
}

const MOST_MEMORIES = 100_000;

export async function importFiles(
  context: Context,
  { paths = [], withoutIncludes = false, preview = false, encoding, onProgress }: ImportInput,
): Promise<ImportReport> {
  requirePerson(context.actor, 'import files');
  const { checkout, importedFiles } = requireProject(context);
  const { sources, leftOut } =
    paths.length > 0 ? namedSources(context, paths, !withoutIncludes) : foundSources(context);
  requireAtMost(sources.length, MOST_FILES, 'files');
  const keepingOldSplit = oldSplitKeeper(context.stores.of('project'));
  const result = { files: [] as FileReport[], leftOut, entryIds: [] as string[], history: 0 };
  const drafted: DraftedFile[] = [];
  const digests = new Map<string, string | undefined>();
  const exports: [FileReport, Parameters<typeof adoptHistory>[1]][] = [];
  const breathe = pacer();
  let size = 0;
  for (const [index, { absolute, path, isInProject, isNamed, loading }] of sources.entries()) {
    const report = emptyReport(path);
    result.files.push(report);
    // Before the reading, so that an edit in between is not taken for imported.
    if (isFollowable(path)) digests.set(path, importedFiles.digestOf(path));
    try {
      const reading = keepingOldSplit(
        path,
        await readFile(absolute, path, { encoding, readers: loading?.readers }),
      );
      Object.assign(report, {
        format: reading.format.name,
        skipped: reading.skipped,
        includedBy: loading?.includedBy,
        problems: [...reading.problems, ...(loading?.problems ?? [])],
      });
      // An export can pin and approve, which no file that merely lies in a folder may do.
      if (reading.entries && !isNamed)
        report.refused = 'It is a Mooring export. To import it, name the file itself.';
      else if (reading.entries) exports.push([report, reading.entries]);
      else drafted.push(await draftFile(context, reading, report, isInProject));
      size += reading.items.length;
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      report.refused = error.message;
    }
    requireAtMost(size, MOST_MEMORIES, 'memories');
    onProgress?.(index + 1, sources.length);
    await breathe();
  }
  for (const [report, entries] of exports) {
    const { entryIds, history } = await adoptHistory(context, entries, report, preview);
    result.entryIds.push(...entryIds);
    result.history += history;
  }
  const plan = (): Change[] => {
    const store = context.stores.of('project');
    const memories = new ImportedMemories(store);
    const { changes } = planImport(store, checkout.root, drafted, { known: memories.known });
    const followed = drafted.map(({ report }) => report).filter(({ path }) => digests.get(path));
    const all = [
      ...changes,
      ...followed
        .filter(({ path }) => encoding || !memories.isImported(path))
        .flatMap(({ path }) => store.records.changeTo('imports', path, { encoding })),
    ];
    if (all.length === 0) return [];
    return [
      ...all,
      ...followed.map((report) => fileNote(store, report.path, { digest: digests.get(report.path) }, report)),
    ];
  };
  if (preview) plan();
  else if (drafted.length > 0) {
    const reason = `From ${drafted.length > 1 ? count(drafted.length, 'file') : shorten(redactSecrets(drafted[0]?.report.path ?? '').text, 200)}`;
    const { entryId } = await writeEntry(context, { scope: 'project', reason }, () => ({
      action: 'import',
      changes: plan(),
      result: undefined,
    }));
    if (entryId) result.entryIds.push(entryId);
  }
  return { ...tally(result.files), ...result };
}

function tally(files: readonly FileReport[]): Record<ImportOutcome, number> {
  const counts = { added: 0, updated: 0, archived: 0, unchanged: 0, repeated: 0, kept: 0 };
  for (const { memories } of files) for (const { outcome } of memories) counts[outcome]++;
  return counts;
}

function requireAtMost(amount: number, limit: number, what: string): void {
  if (amount <= limit) return;
  throw new MooringError(
    'invalid',
    `One import takes at most ${formatNumber(limit)} ${what}, so nothing was imported. Import one folder at a time.`,
  );
}
