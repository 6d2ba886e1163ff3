import { installed, NODE } from '../support/setup';
import type { Step } from '../support/wires';
import type { Driver } from './driver';

/** Its default model calls every tool from JavaScript. */
const byScript = (tool: string, input: unknown): Step => ({
  tool: 'exec',
  input: `text(await tools.${tool}(${JSON.stringify(input)}))`,
});

export const codex: Driver = {
  name: 'codex',
  program: (modelUrl) => [
    NODE,
    installed('@openai/codex/bin/codex.js'),
    ...[
      'model_provider="mock"',
      `model_providers.mock={name="mock",base_url="${modelUrl}/v1",env_key="MOCK_KEY",wire_api="responses"}`,
      'check_for_update_on_startup=false',
      'analytics.enabled=false',
      'feedback.enabled=false',
    ].flatMap((setting) => ['-c', setting]),
  ],
  env: () => ({ MOCK_KEY: 'dummy' }),
  ask: (prompt, resume) => ['exec', ...(resume ? ['resume', '--last'] : []), prompt],
  allowWork: [],
  prepare: (stage) =>
    stage.write({ '../home/.codex/config.toml': `[projects."${stage.project}"]\ntrust_level = "trusted"\n` }),
  toolPrefix: 'mcp__mooring__',
  call: (tool, input) => byScript(`mcp__mooring__${tool}`, input),
  read: (file) => byScript('exec_command', { cmd: `sed -n '1,200p' ${file}` }),
  edit: (file, before, after) =>
    byScript(
      'apply_patch',
      `*** Begin Patch\n*** Update File: ${file}\n@@\n-${before}\n+${after}\n*** End Patch`,
    ),
  shell: (cmd) => byScript('exec_command', { cmd }),
};
