import { join } from 'node:path';
import { type Plugin, userFolder } from '../client';
import { MANIFEST } from '../plugins/manifest';

const POLICY = `# Lets Mooring's tools run without asking.
[[rule]]
mcpName = "mooring"
toolName = "*"
decision = "allow"
priority = 100
`;

/** Gemini CLI itself drops an extension's server and hooks where its settings have the same. */
export function plugin(): Plugin {
  const home = join(userFolder('GEMINI_CLI_HOME'), '.gemini');
  const folder = join(home, 'extensions/mooring');
  return {
    noun: 'extension',
    nextStep: 'Start Gemini CLI again. It runs servers only in folders that you trust.',
    server: { files: [join(folder, 'gemini-extension.json')], beside: MANIFEST },
    hooksFile: join(folder, 'hooks/hooks.json'),
    // An extension may not approve its own tools.
    permission: { file: join(home, 'policies/mooring.toml'), text: POLICY },
  };
}
