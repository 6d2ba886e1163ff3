import { redactSecrets } from '../../../core/secrets/redact';
import { count, shorten } from '../../../core/text';
import type { ImportedFile } from '../../../store/sqlite/import-queries';
import { type Context, requireProject } from '../../context';
import { write } from '../../memories/writing';
import { fileNote } from './file-notes';
import { planLocalChanges } from './local-changes';
import { survey } from './survey';

/** Brings this checkout's memories in line with these files. False when one was written again meanwhile. */
export async function takeIn(context: Context, changed: readonly ImportedFile[]): Promise<boolean> {
  const { importedFiles } = requireProject(context);
  const store = context.stores.of('project');
  const looks = await survey(context, changed);
  if (looks.length === 0) return true;
  const name = changed.length > 1 ? count(changed.length, 'file') : (changed[0]?.path ?? '');
  const reason = `From ${shorten(redactSecrets(name).text, 200)}`;
  return write(context, { scope: 'project', reason }, () => {
    const isStale = looks.some(
      ({ path, followed: { digest } }) => digest && digest !== importedFiles.digestOf(path),
    );
    // Another process may have been quicker.
    const isDone = importedFiles.changedAmong(store.imports.files()).length === 0;
    if (isStale || isDone) return { action: 'scan', changes: [], result: isDone };
    const changes = planLocalChanges(context, looks);
    const notes = looks.map(({ path, followed, drafted }) => ({
      ...fileNote(store, path, followed, drafted?.report),
      view: store.view,
    }));
    // The timeline leaves scans out.
    return { action: changes.length > 0 ? 'mirror' : 'scan', changes: [...changes, ...notes], result: true };
  });
}
