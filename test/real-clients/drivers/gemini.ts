import { installed, NODE } from '../support/setup';
import type { Driver } from './driver';

const SETTINGS = {
  security: { auth: { selectedType: 'gemini-api-key' } },
  privacy: { usageStatisticsEnabled: false },
  telemetry: { enabled: false },
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
};

export const gemini: Driver = {
  name: 'gemini',
  program: () => [NODE, installed('@google/gemini-cli/bundle/gemini.js')],
  env: (modelUrl) => ({ GEMINI_API_KEY: 'dummy', GOOGLE_GEMINI_BASE_URL: modelUrl }),
  ask: (prompt, resume) => ['-m', 'gemini-2.5-pro', '-p', prompt, ...(resume ? ['--resume', 'latest'] : [])],
  allowWork: ['--approval-mode', 'auto_edit', '--allowed-tools', 'run_shell_command'],
  prepare: (stage) =>
    stage.write({
      '../home/.gemini/settings.json': JSON.stringify(SETTINGS),
      '../home/.gemini/trustedFolders.json': JSON.stringify({ [stage.root]: 'TRUST_FOLDER' }),
    }),
  toolPrefix: 'mcp_mooring_',
  read: (file_path) => ({ tool: 'read_file', input: { file_path } }),
  edit: (file_path, old_string, new_string) => ({
    tool: 'replace',
    input: { file_path, instruction: 'Change the line', old_string, new_string },
  }),
  shell: (command) => ({ tool: 'run_shell_command', input: { command } }),
  delegate: (prompt, step) => [
    { tool: 'invoke_agent', input: { agent_name: 'generalist', prompt } },
    step,
    { tool: 'complete_task', input: { result: { response: 'Seen.' } } },
  ],
};
