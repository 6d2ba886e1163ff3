import { MooringError } from '../../../core/errors';
import { FOLLOWER } from '../../../core/journal/following';
import type { ImportedFile } from '../../../store/sqlite/import-queries';
import type { Context } from '../../context';

/** A file may be written again while it is read, as during a checkout. */
const ATTEMPTS = 3;

/** Takes in what has happened to this checkout's imported files since the last read. It never changes a file. */
export async function followImports(context: Context): Promise<void> {
  const { project, stores } = context;
  if (!project) return;
  const changed = (): ImportedFile[] =>
    project.importedFiles.changedAmong(stores.of('project').imports.files());
  if (changed().length === 0) return;
  // Loaded late, since it brings the Markdown parser.
  const { takeIn } = await import('./take-in');
  try {
    await project.following.run(async () => {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const files = changed();
        if (files.length === 0 || (await takeIn({ ...context, actor: FOLLOWER }, files))) return;
      }
    });
  } catch (error) {
    // Reading must work on a full or read-only disk.
    if (!(error instanceof MooringError) || error.code !== 'storage') throw error;
  }
}

/** For a host that shows memories: when one of these changes, it should read again. */
export function followedFiles({ stores }: Context): string[] {
  const files = stores.within('project').flatMap((store) => store.imports.files());
  return files.flatMap(({ path, followed }) => (followed?.digest ? [path] : []));
}
