import type { AssessedMemory } from '../../core/memory/memory';
import { type Context, requireProject } from '../context';
import { assess } from './assess';
import { inForce } from './selecting';

export interface VerifyInput {
  /** Only memories about files that changed since this git ref's merge base. */
  since?: string;
  /** Leaves out the memories that have nothing to check. */
  anchoredOnly?: boolean;
}

/** Checks the project's memories against the working tree. */
export async function verify(
  context: Context,
  { since, anchoredOnly }: VerifyInput = {},
): Promise<AssessedMemory[]> {
  const { tree } = requireProject(context);
  const touched = since === undefined ? undefined : new Set(await tree.filesChangedSince(since));
  const anchored = anchoredOnly || touched !== undefined;
  const memories = await assess(context, context.stores.select({ ...inForce(context), anchored }, 'project'));
  if (!touched) return memories;
  return memories.filter(({ checks }) =>
    checks.some(({ anchor, now }) => touched.has(anchor.path) || (now && touched.has(now.path))),
  );
}
