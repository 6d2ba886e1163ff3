import { runGit } from '../../../platform/git';

const CONFLICT_MARKS = [/^<{7}( |$)/m, /^={7}$/m, /^>{7}( |$)/m];
/** A block that is never closed matches too, or each later fence would search to the end again. */
const FENCED = /^ *(`{3,}(?!`)|~{3,}(?!~))[\s\S]*?(?:^ *(\1)|(?![\s\S]))/gm;

/** Whether a file that is not there was deleted, or belongs to another commit. A scratch file is merely not there. */
export async function isRemoved(root: string, path: string): Promise<boolean> {
  const inIndex = await runGit(root, ['ls-files', '-t', '--', `:(literal)${path}`]);
  // An S marks what a sparse checkout leaves out.
  if (inIndex !== '') return inIndex !== undefined && !inIndex.startsWith('S');
  return Boolean(await runGit(root, ['rev-list', '--all', '-1', '--', `:(literal)${path}`]));
}

/** Markers in a code block may be an example, so there git decides. */
export async function isInConflict(root: string, path: string, text: string): Promise<boolean> {
  if (!CONFLICT_MARKS.every((mark) => mark.test(text))) return false;
  const prose = text.replace(FENCED, (block, _, closing) => (closing ? '' : block));
  if (CONFLICT_MARKS.some((mark) => mark.test(prose))) return true;
  return Boolean(await runGit(root, ['ls-files', '--unmerged', '--', `:(literal)${path}`]));
}
