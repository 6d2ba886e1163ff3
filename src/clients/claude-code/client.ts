import { join } from 'node:path';
import { type Client, userFolder } from '../client';
import { hooks } from './hooks';
import { plugin } from './plugin';

const home = (): string => userFolder('CLAUDE_CONFIG_DIR', '.claude');

export const claudeCode: Client = {
  name: 'claude-code',
  title: 'Claude Code',
  aliases: ['claude'],
  instructions: { reader: 'claude', agentName: /claude/i },
  nextStep: 'Start Claude Code again.',
  trustSteps: {
    project:
      'Claude Code will ask once whether you trust this folder, and whether to use the server "mooring".',
  },
  traces: () => ({ program: 'claude', folders: [home()] }),
  server: (root) => ({
    files: [root ? join(root, '.mcp.json') : join(userFolder('CLAUDE_CONFIG_DIR'), '.claude.json')],
    // Otherwise the model sees the tools' names alone, and has to search for them.
    fields: { type: 'stdio', alwaysLoad: true },
  }),
  permission: (root) => ({
    // Unlike the project's shared settings, these count in subfolders, in worktrees and with -p.
    file: root ? join(root, '.claude/settings.local.json') : join(home(), 'settings.json'),
    list: ['permissions', 'allow'],
    item: 'mcp__mooring',
  }),
  plugin,
  projectVariable: 'CLAUDE_PROJECT_DIR',
  hooks,
};
