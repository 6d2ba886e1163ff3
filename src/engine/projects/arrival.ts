import { basename, join } from 'node:path';
import { MooringError } from '../../core/errors';
import { readProject, updateProjects } from '../../store/projects/records';
import type { Store } from '../../store/store';
import type { Context } from '../context';

/** Whether the checkout has gone to another store since this one was opened. */
export function hasMoved({ project }: Pick<Context, 'project'>): boolean {
  return Boolean(project?.writer && readProject(project.storeFolder)?.left?.includes(project.writer.stamp));
}

export function requireSameProject(context: Context): void {
  if (!hasMoved(context)) return;
  throw new MooringError(
    'refused',
    'This checkout now belongs to another project store. Reload the window, or try again.',
  );
}

/** Fetches what a clone wrote in the store that it has just left. */
export async function finishArrival(
  shared: Omit<Context, 'actor'>,
  open: (storeFolder: string) => Promise<Store>,
): Promise<void> {
  const { home, project, stores } = shared;
  if (!project?.arrival) return;
  const { from, writer } = project.arrival;
  const { moveMemories, shareOfWriter } = await import('./moving');
  const source = await open(join(home, 'projects', basename(from)));
  try {
    await moveMemories(
      { ...shared, actor: { type: 'system', name: 'projects' } },
      {
        source,
        target: stores.of('project'),
        shareOf: (entries) => shareOfWriter(source, writer, entries),
        writer: project.writer,
      },
    );
  } finally {
    await source.close();
  }
  await updateProjects(home, (known) =>
    known
      .filter(({ storeFolder, arrival }) => storeFolder === project.storeFolder && arrival?.from === from)
      .map((record) => ({ ...record, arrival: undefined })),
  );
}
