import { join } from 'node:path';
import { open, textsIn } from '../../support/engine';
import { git, scratchFolder, scratchRepository } from '../../support/scratch';

export const addressOf = (name) => `https://git.example.com/me/${name}.git`;

/** One home, a starter to clone, and each command in an engine of its own, as on the command line. */
export function withStarter(files = {}) {
  const home = scratchFolder();
  const starter = scratchRepository(files);
  const at = (folder, options = {}) => open({ home, folder, ...options });
  const setRemote = (folder, address) => git(folder, 'remote', 'set-url', 'origin', address);
  return {
    home,
    starter,
    at,
    setRemote,
    clone: (address = addressOf('starter'), ...flags) => {
      const folder = join(scratchFolder(), 'app');
      git(starter, 'clone', ...flags, '--no-local', starter, folder);
      setRemote(folder, address);
      return folder;
    },
    save: async (folder, text, more = {}) => (await (await at(folder)).remember({ text, ...more })).id,
    texts: async (folder) => (await textsIn(await at(folder))).sort(),
  };
}
