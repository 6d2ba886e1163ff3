import { setUp } from '../../support/engine';
import { scratchRepository } from '../../support/scratch';
import { pretendHome, setVariables } from '../connect/support';
import { CONVERSE, type Talk } from './conversations';

/** A repository, and a user's home in which the clients can be made to have talked about it. */
export async function setUpConversations() {
  const userHome = pretendHome();
  setVariables({ XDG_DATA_HOME: undefined, OPENCODE_DB: undefined });
  const project = await setUp({}, scratchRepository({ 'src/money.ts': 'export const cents = 1;\n' }));
  let talks = 0;
  return {
    ...project,
    userHome,
    talk: async (client, prompt: string, more: Partial<Talk> = {}) =>
      CONVERSE[client](userHome, { id: `talk-${++talks}`, folder: project.folder, prompt, ...more }),
    proposed: async () => (await project.engine.list({ status: 'proposed' })).map(({ text }) => text).sort(),
  };
}
