import { join } from 'node:path';
import type { Client } from '../client';
import { home } from './home';
import { hooks } from './hooks';

export const copilot: Client = {
  name: 'copilot',
  title: 'GitHub Copilot',
  aliases: ['github-copilot', 'copilot-cli', 'vscode'],
  instructions: { reader: 'copilot', agentName: /copilot|vs ?code|visual studio code/i },
  dropsInstructions: true,
  nextStep:
    'Start a new Copilot session. In VS Code, set mooring.agentAccess to "off", or its agent gets every tool twice.',
  server: (root) =>
    root
      ? { files: [join(root, '.mcp.json')], fields: { type: 'stdio' } }
      : { files: [join(home(), 'mcp-config.json')], fields: { type: 'stdio', tools: ['*'] } },
  hooks,
};
