import type { AssessedMemory } from '../../core/memory/memory';
import { type Context, requireProject } from '../context';
import { assess, assessCheckable } from './assess';
import { inForce } from './selecting';

export interface VerifyInput {
  /** Only memories about files that changed since this git ref's merge base. */
  since?: string;
  /** Leaves out the memories that have nothing to check. */
  checkableOnly?: boolean;
}

/** Checks the project's memories against the working tree. */
export async function verify(
  context: Context,
  { since, checkableOnly }: VerifyInput = {},
): Promise<AssessedMemory[]> {
  const { tree } = requireProject(context);
  const touched = since === undefined ? undefined : new Set(await tree.filesChangedSince(since));
  const all = context.stores.select(inForce(context), 'project');
  const memories = await (checkableOnly || touched ? assessCheckable : assess)(context, all);
  if (!touched) return memories;
  const isTouched = (path: string): boolean =>
    touched.has(path) || [...touched].some((file) => file.startsWith(`${path}/`));
  return memories.filter(
    ({ checks, mentionedFiles }) =>
      mentionedFiles.some(isTouched) ||
      checks.some(({ anchor, now }) => touched.has(anchor.path) || (now && touched.has(now.path))),
  );
}
