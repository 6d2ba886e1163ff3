import type { BrokenFile } from '../../core/memory/sharing';
import { oneLine } from '../../core/text';
import type { Context } from '../context';

export function brokenSharedFiles({ project }: Context): BrokenFile[] {
  return (project?.sharingProblems ?? []).filter((problem) => 'path' in problem);
}

/** All that is wrong with the shared files, each as a line that names its place. */
export function sharingProblems({ project }: Context): string[] {
  return (project?.sharingProblems ?? []).map((problem) =>
    'path' in problem ? oneLine(`${problem.path}:${problem.line}: ${problem.message}`) : problem.message,
  );
}
