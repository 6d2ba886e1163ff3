import { join } from 'node:path';
import { type Client, userFolder } from '../client';

export const gemini: Client = {
  name: 'gemini',
  title: 'Gemini CLI',
  aliases: ['gemini-cli'],
  instructions: { reader: 'gemini', agentName: /gemini/i },
  nextStep: 'Start Gemini CLI again, in a folder that you trust.',
  server: (root) => ({ files: [join(root ?? userFolder('GEMINI_CLI_HOME'), '.gemini/settings.json')] }),
};
