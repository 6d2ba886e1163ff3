import { installed } from '../support/setup';
import type { Driver } from './driver';

export const claudeCode: Driver = {
  name: 'claude-code',
  program: () => [installed('@anthropic-ai/claude-code-linux-x64/claude')],
  env: (modelUrl) => ({
    ANTHROPIC_BASE_URL: modelUrl,
    ANTHROPIC_API_KEY: 'dummy',
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
    DISABLE_AUTOUPDATER: '1',
    DISABLE_TELEMETRY: '1',
  }),
  ask: (prompt, resume) => ['-p', prompt, ...(resume ? ['--continue'] : [])],
  allowWork: ['--permission-mode', 'acceptEdits', '--allowedTools', 'Bash'],
  toolPrefix: 'mcp__mooring__',
  read: (file_path) => ({ tool: 'Read', input: { file_path } }),
  edit: (file_path, old_string, new_string) => ({
    tool: 'Edit',
    input: { file_path, old_string, new_string },
  }),
  shell: (command) => ({ tool: 'Bash', input: { command } }),
  delegate: (prompt, step) => [
    {
      tool: 'Agent',
      input: { description: 'Look', prompt, subagent_type: 'general-purpose', run_in_background: false },
    },
    step,
    { text: 'Seen.' },
  ],
  asksForSummary: /create a detailed summary/,
};
