import { MooringError } from '../../core/errors';
import type { Handlers } from '../../protocol/dispatch';
import type { MENDING } from '../../protocol/mending';
import { anchoredFiles } from '../commands/changes';
import { ensureSaved } from '../commands/unsaved';
import type { Project } from '../project';
import { NAVIGATION_HANDLERS } from './navigation';
import type { PanelContext } from './panel';

export const MENDING_HANDLERS: Handlers<typeof MENDING, PanelContext> = {
  ...NAVIGATION_HANDLERS,

  async correct(input, { project }) {
    await requireSavedCode(project, [input.id]);
    return project.session.correct(input);
  },
};

/** Confirming or correcting a memory anchors it to the code on disk. */
export async function requireSavedCode(project: Project, ids: readonly string[]): Promise<void> {
  const files = await Promise.all(ids.map((id) => anchoredFiles({ project, id })));
  if (!(await ensureSaved(files.flat(), 'Confirm'))) {
    throw new MooringError('refused', 'Nothing was decided. Save or revert the code, then try again.');
  }
}
