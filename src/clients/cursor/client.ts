import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Client } from '../client';
import { hooks } from './hooks';

export const cursor: Client = {
  name: 'cursor',
  title: 'Cursor',
  aliases: ['cursor-agent'],
  instructions: { reader: 'cursor', agentName: /cursor/i },
  nextStep: "Turn the server on in Cursor's MCP settings.",
  traces: () => ({ program: 'cursor', folders: [join(homedir(), '.cursor')] }),
  server: (root) => ({
    files: [join(root ?? homedir(), '.cursor/mcp.json')],
    // Cursor may start a server in any folder.
    fields: { type: 'stdio', env: { MOORING_PROJECT: `\${workspaceFolder}` } },
  }),
  hooks,
};
