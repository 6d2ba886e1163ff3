import { join } from 'node:path';
import { type Client, userFolder } from '../client';
import { hooks } from './hooks';

const HOOK_REVIEW = 'Codex runs no hook until you accept it at its next start, under "Hooks need review".';

const home = (): string => userFolder('CODEX_HOME', '.codex');

export const codex: Client = {
  name: 'codex',
  title: 'Codex',
  aliases: ['codex-cli', 'openai-codex'],
  instructions: { reader: 'codex', agentName: /codex/i },
  nextStep: 'Start Codex again.',
  trustSteps: {
    project: `Codex will ask whether you trust this folder. ${HOOK_REVIEW}`,
    user: HOOK_REVIEW,
  },
  traces: () => ({ program: 'codex', folders: [home()] }),
  server: (root) => ({
    files: [join(root ? join(root, '.codex') : home(), 'config.toml')],
    // Otherwise the model sees one line of the instructions, and no tool.
    fields: { omit_tools_from: ['deferred'] },
    // The longest wait for servers before the first request. `required` would stop Codex where Mooring is missing.
    beside: { mcp_optional_startup_grace_ms: 5000 },
  }),
  hooks,
};
