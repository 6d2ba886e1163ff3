import { join } from 'node:path';
import { type ClientHooks, userFolder } from '../client';
import { commonAnswer, readCommonPayload } from '../hooks/payload';

export const hooks: ClientHooks = {
  file: (root) =>
    join(root ? join(root, '.claude') : userFolder('CLAUDE_CONFIG_DIR', '.claude'), 'settings.json'),
  events: ['SessionStart', 'UserPromptSubmit', 'PreToolUse', 'PreCompact', 'Stop', 'SessionEnd'],
  // A command line, not `args`: Copilot reads this file too, and takes `command` for a whole one.
  entry: ({ sh }, event) => ({
    ...(event === 'PreToolUse' && { matcher: 'Edit|Write|MultiEdit|NotebookEdit' }),
    hooks: [{ type: 'command', command: sh, timeout: 10 }],
  }),
  read: readCommonPayload,
  answer: commonAnswer,
};
