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
  traces: () => ({ program: 'windsurf', folders: [join(homedir(), '.codeium/windsurf'), devinFolder()] }),
  server(root) {
    if (root) return { files: [join(root, '.devin/mcp_config.json')] };
    const devin = join(devinFolder(), 'mcp_config.json');
    const codeium = join(homedir(), '.codeium/windsurf/mcp_config.json');
    return { files: existsSync(devinFolder()) ? [devin, codeium] : [codeium, devin] };
  },
};

function devinFolder(): string {
  const settings =
    process.platform === 'win32' ? userFolder('APPDATA', 'AppData/Roaming') : join(homedir(), '.config');
  return join(settings, 'devin');
}
