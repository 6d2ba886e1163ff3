import { join } from 'node:path';
import { userFolder } from '../client';
import type { ClientHooks } from '../hooks/adapter';
import { readCommonPayload } from '../hooks/payload';
import { PROJECT_PLUGIN, pluginScript } from './plugin-script';

/** OpenCode runs no commands as hooks. A plugin does, and speaks Claude Code's format. */
export const hooks: ClientHooks = {
  file: (root) =>
    root
      ? join(root, PROJECT_PLUGIN)
      : join(userFolder('XDG_CONFIG_HOME', '.config'), 'opencode/plugins/mooring.js'),
  script: pluginScript,
  read: readCommonPayload,
  answer: (context) => ({ context }),
};
