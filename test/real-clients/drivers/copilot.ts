import { installed } from '../support/setup';
import type { Driver } from './driver';

export const copilot: Driver = {
  name: 'copilot',
  program: () => [installed('@github/copilot-linux-x64/copilot')],
  env: (modelUrl) => ({
    COPILOT_AUTO_UPDATE: 'false',
    COPILOT_MODEL: 'gpt-4.1',
    COPILOT_OFFLINE: 'true',
    COPILOT_PROVIDER_API_KEY: 'dummy',
    COPILOT_PROVIDER_BASE_URL: `${modelUrl}/v1`,
  }),
  ask: (prompt, resume) => ['-p', prompt, ...(resume ? ['--continue'] : [])],
  allowWork: ['--allow-tool', 'write', '--allow-tool', 'shell'],
  prepare: (stage) =>
    stage.write({ '../home/.copilot/config.json': JSON.stringify({ trustedFolders: [stage.root] }) }),
  toolPrefix: 'mooring-',
  read: (path) => ({ tool: 'view', input: { path } }),
  edit: (path, old_str, new_str) => ({ tool: 'edit', input: { path, old_str, new_str } }),
  shell: (command) => ({ tool: 'bash', input: { command, description: 'Run it' } }),
  delegate: (prompt, step) => [
    {
      tool: 'task',
      input: { description: 'Look', name: 'look', prompt, agent_type: 'general-purpose', mode: 'sync' },
    },
    step,
    { text: 'Seen.' },
  ],
  asksForSummary: /detailed summary/,
};
