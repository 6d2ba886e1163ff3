import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../../core/json';
import { type Client, userFolder } from '../client';
import { hooks } from './hooks';

const home = (): string => join(userFolder('XDG_CONFIG_HOME', '.config'), 'opencode');

export const opencode: Client = {
  name: 'opencode',
  title: 'OpenCode',
  instructions: { reader: 'codex', agentName: /opencode/i },
  nextStep: 'Start OpenCode again.',
  traces: () => ({ program: 'opencode', folders: [home()] }),
  server(root) {
    const folder = root ?? home();
    const [json, jsonc] = [join(folder, 'opencode.json'), join(folder, 'opencode.jsonc')];
    return {
      files: existsSync(jsonc) ? [jsonc, json] : [json, jsonc],
      fields: { type: 'local' },
      // OpenCode would add this itself, and disconnecting could then not give the file back.
      beside: { $schema: 'https://opencode.ai/config.json' },
      path(get) {
        // Version 2 keeps servers one level down, and reads the older form as well.
        const isNested = isRecord(get(['mcp', 'servers'])) && !get(['mcp', 'servers', 'type']);
        return isNested && !get(['mcp', 'mooring']) ? ['mcp', 'servers', 'mooring'] : ['mcp', 'mooring'];
      },
      commandFields: (command) => ({ command }),
    };
  },
  hooks,
};
