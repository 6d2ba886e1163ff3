import { join } from 'node:path';
import { type Plugin, userFolder } from '../client';
import { MANIFEST } from '../plugins/manifest';

const SETTINGS_IN_USE = `"$CLAUDE_PROJECT_DIR/.claude/settings.json" "\${CLAUDE_CONFIG_DIR:-$HOME/.claude}/settings.json"`;

export function plugin(): Plugin {
  const home = userFolder('CLAUDE_CONFIG_DIR', '.claude');
  // A plugin among the skills is loaded without a marketplace.
  const folder = join(home, 'skills/mooring');
  return {
    noun: 'plugin',
    nextStep: 'Start Claude Code again. /plugin lists it as mooring@skills-dir.',
    server: {
      files: [join(folder, '.claude-plugin/plugin.json')],
      fields: { type: 'stdio', alwaysLoad: true },
      beside: MANIFEST,
      // Claude Code starts a plugin's server beside any other whose command differs.
      args: ['--unless-connected', 'claude-code'],
    },
    inheritsServers: true,
    hooksFile: join(folder, 'hooks/hooks.json'),
    // It runs a plugin's hooks as well as the same ones in its settings. The shell can tell without starting Node.
    hookGuard: (event) => `grep -qsw -e 'client claude-code --event ${event}' ${SETTINGS_IN_USE} && exit 0; `,
    permission: {
      file: join(home, 'settings.json'),
      list: ['permissions', 'allow'],
      item: 'mcp__plugin_mooring_mooring',
    },
  };
}
