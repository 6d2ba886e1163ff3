import { join } from 'node:path';
import { type Client, userFolder } from '../client';
import { hooks } from './hooks';

export const claudeCode: Client = {
  name: 'claude-code',
  title: 'Claude Code',
  aliases: ['claude'],
  instructions: { reader: 'claude', agentName: /claude/i },
  nextStep: 'Start Claude Code again, and approve the server if it asks.',
  server: (root) => ({
    files: [root ? join(root, '.mcp.json') : join(userFolder('CLAUDE_CONFIG_DIR'), '.claude.json')],
    fields: { type: 'stdio' },
  }),
  projectVariable: 'CLAUDE_PROJECT_DIR',
  hooks,
};
