import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Client, userFolder } from '../client';

export const windsurf: Client = {
  name: 'windsurf',
  title: 'Windsurf (Devin Desktop)',
  aliases: ['devin', 'devin-desktop'],
  instructions: { reader: 'windsurf', agentName: /windsurf/i },
  nextStep: 'Refresh the MCP servers. Versions still named Windsurf need a connection for all projects.',
  server(root) {
    if (root) return { files: [join(root, '.devin/mcp_config.json')] };
    const settings =
      process.platform === 'win32' ? userFolder('APPDATA', 'AppData/Roaming') : join(homedir(), '.config');
    const devin = join(settings, 'devin/mcp_config.json');
    const codeium = join(homedir(), '.codeium/windsurf/mcp_config.json');
    return { files: existsSync(join(settings, 'devin')) ? [devin, codeium] : [codeium, devin] };
  },
};
