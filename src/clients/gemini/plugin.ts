import { join } from 'node:path';
import { type Plugin, userFolder } from '../client';
import { MANIFEST } from '../plugins/manifest';

// Under the same name as a server in its settings, Gemini CLI would start that one twice.
const SERVER = 'mooring-extension';
const POLICY = `# Lets Mooring's tools run without asking.
[[rule]]
mcpName = "${SERVER}"
toolName = "*"
decision = "allow"
priority = 100
`;

export function plugin(): Plugin {
  const home = join(userFolder('GEMINI_CLI_HOME'), '.gemini');
  const folder = join(home, 'extensions/mooring');
  return {
    noun: 'extension',
    nextStep: 'Start Gemini CLI again. It runs servers only in folders that you trust.',
    server: {
      files: [join(folder, 'gemini-extension.json')],
      path: () => ['mcpServers', SERVER],
      beside: MANIFEST,
      args: ['--unless-connected', 'gemini'],
    },
    // Gemini CLI itself drops a hook that its settings have too.
    hooksFile: join(folder, 'hooks/hooks.json'),
    // An extension may not approve its own tools.
    permission: { file: join(home, 'policies/mooring.toml'), text: POLICY },
  };
}
