import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { open, setUp, textsIn } from '../../../support/engine';
import { git, scratchFolder, scratchRepository, writeFiles } from '../../../support/scratch';

export const TABS = 'Indent every source file with tabs.';
export const NODE = 'Always build the project with Node 20.';
export const NODE_22 = 'Always build the project with Node 22.';
export const SIGN = 'Sign each release tag before you push it.';
export const LOGS = 'Never write customer names into logs.';

export const rules = (...lines) => `# Rules\n\n${lines.map((line) => `- ${line}\n`).join('')}`;

function checkoutOf(engine, folder) {
  return {
    engine,
    folder,
    write: (...lines) => writeFiles(folder, { 'CLAUDE.md': rules(...lines) }),
    texts: async () => (await textsIn(engine)).sort(),
    idOf: async (text) => (await engine.list({ status: 'all' })).find((memory) => memory.text === text)?.id,
  };
}

/** A repository whose CLAUDE.md has been imported. */
export async function following(files = {}) {
  const project = await setUp({}, scratchRepository({ 'CLAUDE.md': rules(TABS, NODE, SIGN), ...files }));
  const { engine, folder, home, journal } = project;
  await engine.importFiles();
  return {
    ...project,
    ...checkoutOf(engine, folder),
    journalText: () => readFileSync(journal, 'utf8'),
    worktree: async () => {
      const other = join(scratchFolder(), 'other');
      git(folder, 'worktree', 'add', '--detach', other);
      return checkoutOf(await open({ home, folder: other }), other);
    },
  };
}
