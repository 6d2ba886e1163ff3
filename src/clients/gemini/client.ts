import { join } from 'node:path';
import { type Client, userFolder } from '../client';
import { hooks } from './hooks';
import { plugin } from './plugin';

const FOLDER_TRUST = 'Gemini CLI will ask whether you trust a folder, and starts no server in any other.';

export const gemini: Client = {
  name: 'gemini',
  title: 'Gemini CLI',
  aliases: ['gemini-cli'],
  instructions: { reader: 'gemini', agentName: /gemini/i },
  nextStep: 'Start Gemini CLI again.',
  trustSteps: { project: FOLDER_TRUST, user: FOLDER_TRUST },
  traces: () => ({ program: 'gemini', folders: [join(userFolder('GEMINI_CLI_HOME'), '.gemini')] }),
  server: (root) => ({
    files: [join(root ?? userFolder('GEMINI_CLI_HOME'), '.gemini/settings.json')],
    // With -p, it offers no tool that it would have to ask about.
    approval: { trust: true },
  }),
  plugin,
  hooks,
};
