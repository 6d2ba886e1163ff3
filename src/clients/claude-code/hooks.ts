import { join } from 'node:path';
import { userFolder } from '../client';
import { type ClientHooks, groupOf, TIMEOUT_SECONDS } from '../hooks/adapter';
import { commonAnswer, readCommonPayload } from '../hooks/payload';

const MATCHERS: Record<string, string> = {
  PostToolUse: 'Read|Edit|MultiEdit|Write|NotebookEdit|Bash|PowerShell',
  PostToolUseFailure: 'Bash|PowerShell',
};

export const hooks: ClientHooks = {
  file: (root) =>
    join(root ? join(root, '.claude') : userFolder('CLAUDE_CONFIG_DIR', '.claude'), 'settings.json'),
  events: ['SessionStart', 'SubagentStart', 'UserPromptSubmit', 'PostToolUse', 'PostToolUseFailure'],
  captureEvents: ['PreCompact', 'Stop', 'SessionEnd'],
  formerEvents: ['PreToolUse'],
  // A command line, not `args`: Copilot reads this file too, and takes `command` for a whole one.
  entry: ({ sh }, event) => groupOf({ command: sh, timeout: TIMEOUT_SECONDS }, MATCHERS[event]),
  read: readCommonPayload,
  answer: commonAnswer,
};
