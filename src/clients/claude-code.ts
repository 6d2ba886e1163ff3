import { join } from 'node:path';
import { fieldsOf, itemsOf } from '../core/json';
import { type Client, userFolder } from './client';
import { commonAnswer, readCommonPayload } from './hooks/payload';
import { called, said } from './transcripts/turns';

/** On lines that neither the user nor the main agent wrote. */
const FOREIGN_MARKS = [
  'isSidechain',
  'isMeta',
  'isCompactSummary',
  'isVisibleInTranscriptOnly',
  'isApiErrorMessage',
  'toolUseResult',
];

export const claudeCode: Client = {
  name: 'claude-code',
  title: 'Claude Code',
  aliases: ['claude'],
  instructions: { reader: 'claude', agentName: /claude/i },
  nextStep: 'Start Claude Code again, and approve the server if it asks.',
  server: (root) => ({
    files: [root ? join(root, '.mcp.json') : join(userFolder('CLAUDE_CONFIG_DIR'), '.claude.json')],
    fields: { type: 'stdio' },
  }),
  projectVariable: 'CLAUDE_PROJECT_DIR',
  hooks: {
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
  },
  turnsIn(line) {
    if (!line.message) return undefined;
    const by = line.type === 'user' ? 'user' : line.type === 'assistant' ? 'agent' : undefined;
    if (!by || FOREIGN_MARKS.some((mark) => line[mark])) return [];
    const { content } = fieldsOf(line.message);
    const blocks = itemsOf(content).map(fieldsOf);
    if (blocks.some(({ type }) => type === 'tool_result')) return [];
    return [
      ...said(by, content),
      ...blocks.flatMap(({ type, text, name, input }) =>
        type === 'text' ? said(by, text) : type === 'tool_use' ? called(name, input) : [],
      ),
    ];
  },
};
