import { join } from 'node:path';
import type { Client } from '../client';
import { home } from './home';
import { hooks } from './hooks';

/** Where there are many tools, it may otherwise hide ours behind a search. */
const FIELDS = { type: 'stdio', deferTools: 'never' };

export const copilot: Client = {
  name: 'copilot',
  title: 'GitHub Copilot',
  aliases: ['github-copilot', 'copilot-cli', 'vscode'],
  instructions: { reader: 'copilot', agentName: /copilot|vs ?code|visual studio code/i },
  dropsInstructions: true,
  nextStep:
    'Start a new Copilot session. In VS Code, set mooring.agentAccess to "off", or its agent gets every tool twice.',
  trustSteps: {
    project:
      'Copilot CLI will ask whether you trust this folder. Until it remembers a yes, -p runs without Mooring.',
    user: 'Copilot CLI keeps permissions by repository, so it will ask in each before it first saves a memory.',
  },
  traces: () => ({ program: 'copilot', folders: [home()] }),
  server: (root) =>
    root
      ? { files: [join(root, '.mcp.json')], fields: FIELDS }
      : { files: [join(home(), 'mcp-config.json')], fields: { ...FIELDS, tools: ['*'] } },
  permission: (_, mainRoot) =>
    mainRoot === undefined
      ? undefined
      : {
          file: join(home(), 'permissions-config.json'),
          list: ['locations', mainRoot, 'tool_approvals'],
          item: { kind: 'mcp', serverName: 'mooring', toolName: null },
        },
  hooks,
};
