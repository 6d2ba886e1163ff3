import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { lint } from '../../src/engine/standing/lint';
import { commitAll, DIST, git, scratchRepository, writeFiles } from '../support/scratch';

/** Writes files, and deletes those that are `null`. */
export function change(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    if (content === null) rmSync(join(folder, path), { recursive: true });
    else writeFiles(folder, { [path]: content });
  }
}

/** Commits a change, and returns the commit as findings name it. */
export function commit(folder, files) {
  change(folder, files);
  commitAll(folder);
  return git(folder, 'rev-parse', '--short=7', 'HEAD');
}

export async function findingsIn(folder, ...paths) {
  return (await lint({ folder, assetsDir: DIST, paths })).findings;
}

/** The messages for an AGENTS.md after one change, with `COMMIT` for the commit that made it. */
export async function messagesAfter(text, before, after) {
  const folder = scratchRepository({ ...before, 'AGENTS.md': `${text}\n` });
  const id = commit(folder, after);
  commit(folder, { 'later.txt': 'Something else.' });
  return (await findingsIn(folder)).map(({ message }) => message.replaceAll(id, 'COMMIT'));
}
