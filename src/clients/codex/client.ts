import { join } from 'node:path';
import { type Client, userFolder } from '../client';

export const codex: Client = {
  name: 'codex',
  title: 'Codex',
  aliases: ['codex-cli', 'openai-codex'],
  instructions: { reader: 'codex', agentName: /codex/i },
  nextStep: "Start Codex again. It reads a project's settings only once you trust the project.",
  server: (root) => ({
    files: [join(root ? join(root, '.codex') : userFolder('CODEX_HOME', '.codex'), 'config.toml')],
  }),
};
