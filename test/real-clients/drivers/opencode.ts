import { installed } from '../support/setup';
import type { Driver } from './driver';

export const opencode: Driver = {
  name: 'opencode',
  program: () => [installed('opencode-linux-x64/bin/opencode')],
  env: (modelUrl) => ({
    OPENCODE_DISABLE_AUTOUPDATE: '1',
    OPENCODE_DISABLE_DEFAULT_PLUGINS: '1',
    OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
    OPENCODE_DISABLE_MODELS_FETCH: '1',
    // With a plugin in the project, it would wait a minute and a half for the registry.
    npm_config_offline: 'true',
    OPENCODE_CONFIG_CONTENT: JSON.stringify({
      model: 'mock/m',
      share: 'disabled',
      provider: {
        mock: {
          npm: '@ai-sdk/openai-compatible',
          options: { baseURL: `${modelUrl}/v1`, apiKey: 'dummy' },
          models: { m: { limit: { context: 200_000, output: 8_000 } } },
        },
      },
    }),
  }),
  ask: (prompt, resume) => ['run', ...(resume ? ['--continue'] : []), prompt],
  allowWork: [],
  toolPrefix: 'mooring_',
  read: (filePath) => ({ tool: 'read', input: { filePath } }),
  edit: (filePath, oldString, newString) => ({ tool: 'edit', input: { filePath, oldString, newString } }),
  shell: (command) => ({ tool: 'bash', input: { command, description: 'Run it' } }),
  delegate: (prompt, step) => [
    { tool: 'task', input: { description: 'Look', prompt, subagent_type: 'general' } },
    step,
    { text: 'Seen.' },
  ],
};
