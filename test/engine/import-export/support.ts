import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setUp } from '../../support/engine';
import { scratchFolder, writeFiles } from '../../support/scratch';

export const FIXTURES = fileURLToPath(new URL('../../fixtures/import', import.meta.url));

export function fixture(path) {
  return readFileSync(join(FIXTURES, path), 'utf8');
}

export function sampleProject() {
  const folder = scratchFolder();
  cpSync(FIXTURES, folder, { recursive: true });
  return folder;
}

/** A project whose files, by default the fixtures, have been imported. */
export async function imported(files?, input = {}) {
  const project = await setUp({}, files ? scratchFolder(files) : sampleProject());
  const { engine, folder } = project;
  const report = await engine.importFiles(input);
  const all = () => engine.list({ status: 'all' });
  return {
    ...project,
    report,
    all,
    saying: async (words) => (await all()).find(({ text }) => text.includes(words)),
    edit: (path, from, to) =>
      writeFiles(folder, { [path]: readFileSync(join(folder, path), 'utf8').replace(from, to) }),
  };
}
