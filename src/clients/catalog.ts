import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { CLAUDE_HOOKS, COPILOT_HOOKS, type HookFormat } from './config/hooks';
import { CODEX_SERVERS, mcpServers, OPENCODE_SERVERS, type ServerFormat } from './config/servers';
import type { ClientName } from './names';

/** Where a client keeps its settings for one project, or for the user. */
export interface Setup {
  /** A new entry goes into the first. An existing one is found in any. */
  serverFiles: [string, ...string[]];
  servers: ServerFormat;
  hooks?: { file: string; format: HookFormat };
}

export interface Client {
  title: string;
  project(root: string): Setup;
  user(): Setup;
  /** What the person has to do before the client uses a new entry. */
  nextStep: string;
}

const STDIO = mcpServers({ type: 'stdio' });
// Cursor may start a server in any folder.
const CURSOR = mcpServers({ type: 'stdio', env: { MOORING_PROJECT: `\${workspaceFolder}` } });

export const CLIENTS: Record<ClientName, Client> = {
  'claude-code': {
    title: 'Claude Code',
    project: (root) => ({
      serverFiles: [join(root, '.mcp.json')],
      servers: STDIO,
      hooks: { file: join(root, '.claude/settings.json'), format: CLAUDE_HOOKS },
    }),
    user: () => ({
      serverFiles: [join(folder('CLAUDE_CONFIG_DIR', ''), '.claude.json')],
      servers: STDIO,
      hooks: { file: join(folder('CLAUDE_CONFIG_DIR', '.claude'), 'settings.json'), format: CLAUDE_HOOKS },
    }),
    nextStep: 'Start Claude Code again, and approve the server if it asks.',
  },
  copilot: {
    title: 'GitHub Copilot',
    project: (root) => ({
      serverFiles: [join(root, '.mcp.json')],
      servers: STDIO,
      hooks: { file: join(root, '.github/hooks/mooring.json'), format: COPILOT_HOOKS },
    }),
    user: () => ({
      serverFiles: [join(folder('COPILOT_HOME', '.copilot'), 'mcp-config.json')],
      servers: mcpServers({ type: 'stdio', tools: ['*'] }),
      hooks: { file: join(folder('COPILOT_HOME', '.copilot'), 'hooks/mooring.json'), format: COPILOT_HOOKS },
    }),
    nextStep:
      'Start a new Copilot session. In VS Code, set mooring.agentAccess to "off", or its agent gets every tool twice.',
  },
  cursor: {
    title: 'Cursor',
    project: (root) => ({ serverFiles: [join(root, '.cursor/mcp.json')], servers: CURSOR }),
    user: () => ({ serverFiles: [join(homedir(), '.cursor/mcp.json')], servers: CURSOR }),
    nextStep: "Turn the server on in Cursor's MCP settings.",
  },
  codex: {
    title: 'Codex',
    project: (root) => ({ serverFiles: [join(root, '.codex/config.toml')], servers: CODEX_SERVERS }),
    user: () => ({
      serverFiles: [join(folder('CODEX_HOME', '.codex'), 'config.toml')],
      servers: CODEX_SERVERS,
    }),
    nextStep: "Start Codex again. It reads a project's settings only once you trust the project.",
  },
  gemini: {
    title: 'Gemini CLI',
    project: (root) => ({ serverFiles: [join(root, '.gemini/settings.json')], servers: mcpServers() }),
    user: () => ({
      serverFiles: [join(folder('GEMINI_CLI_HOME', ''), '.gemini/settings.json')],
      servers: mcpServers(),
    }),
    nextStep: 'Start Gemini CLI again, in a folder that you trust.',
  },
  opencode: {
    title: 'OpenCode',
    project: openCodeIn,
    user: () => openCodeIn(join(folder('XDG_CONFIG_HOME', '.config'), 'opencode')),
    nextStep: 'Start OpenCode again.',
  },
  windsurf: {
    title: 'Windsurf (Devin Desktop)',
    project: (root) => ({ serverFiles: [join(root, '.devin/mcp_config.json')], servers: mcpServers() }),
    user: () => {
      const settings =
        process.platform === 'win32' ? folder('APPDATA', 'AppData/Roaming') : join(homedir(), '.config');
      const devin = join(settings, 'devin/mcp_config.json');
      const windsurf = join(homedir(), '.codeium/windsurf/mcp_config.json');
      return {
        serverFiles: existsSync(join(settings, 'devin')) ? [devin, windsurf] : [windsurf, devin],
        servers: mcpServers(),
      };
    },
    nextStep: 'Refresh the MCP servers. Versions still named Windsurf need a connection for all projects.',
  },
};

/** For the project at `root`, or without one for the user. */
export function setupOf(client: ClientName, root: string | undefined): Setup {
  return root === undefined ? CLIENTS[client].user() : CLIENTS[client].project(root);
}

function folder(variable: string, otherwiseUnderHome: string): string {
  return resolve(process.env[variable] || join(homedir(), otherwiseUnderHome));
}

function openCodeIn(parent: string): Setup {
  const [json, jsonc] = [join(parent, 'opencode.json'), join(parent, 'opencode.jsonc')];
  return { serverFiles: existsSync(jsonc) ? [jsonc, json] : [json, jsonc], servers: OPENCODE_SERVERS };
}
