import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { serveHook } from '../../../src/engine/hooks/serve';
import { setUp } from '../../support/engine';
import { DIST, scratchRepository } from '../../support/scratch';

/** A file has no stamp in the moment after it was written. A hook's process takes longer than that to start. */
const SETTLING_MS = 45;

export const START = { type: 'start', emptied: false };
export const prompting = (prompt) => ({ type: 'prompt', prompt });
export const running = (command, failure?) => ({ type: 'tool', read: [], edited: [], command, failure });

/** A repository whose hooks are given moments, in no client's format. */
export async function setUpMoments(files = {}) {
  const project = await setUp({}, scratchRepository(files));
  const { home, folder, engine } = project;
  /** `opened`: whether it took the stores. */
  const serve = async (moment, fields = {}, options = {}) => {
    await sleep(SETTLING_MS);
    const now = await engine.now();
    const event = { moment, client: 'claude-code', folder, session: 'one', ...fields };
    let text = '';
    const opened = await serveHook(event, { home, assetsDir: DIST, clock: () => now, ...options }, (said) => {
      text += said;
    });
    return { text, opened };
  };
  return {
    ...project,
    serve,
    hear: async (moment, fields = {}) => (await serve(moment, fields)).text,
    reading: (path) => ({ type: 'tool', read: [join(folder, path)], edited: [] }),
    editing: (path) => ({ type: 'tool', read: [], edited: [join(folder, path)] }),
    save: async (text, fields = {}) => (await project.agent.remember({ text, ...fields })).id,
  };
}
