import { join } from 'node:path';
import type { Task, Turn } from '../../core/capture/conversation';
import { fieldsOf, itemsOf, textOf } from '../../core/json';
import { userFolder } from '../client';
import { ANY_NAME, type Line, pathsBelow, type TranscriptFormat } from '../transcripts/format';
import { called, said, task } from '../transcripts/turns';

/** On lines that neither the user nor the main agent wrote. */
const FOREIGN_MARKS = [
  'isSidechain',
  'isMeta',
  'isCompactSummary',
  'isVisibleInTranscriptOnly',
  'isApiErrorMessage',
];

const projectsFolder = (): string => join(userFolder('CLAUDE_CONFIG_DIR', '.claude'), 'projects');

export const claudeCodeFormat: TranscriptFormat = {
  client: 'claude-code',
  files: () => pathsBelow(projectsFolder(), ANY_NAME, /^(?!agent-).*\.jsonl$/),
  turnsIn,
  folderIn: ({ cwd }) => textOf(cwd),
};

/** Where it keeps its own notes on the repository at `root`. */
export function claudeCodeMemoryFolder(root: string): string {
  return join(projectsFolder(), root.replace(/[^a-zA-Z0-9]/g, '-'), 'memory');
}

function turnsIn(line: Line): Turn[] | undefined {
  if (!line.message && !line.attachment) return undefined;
  if (isForeign(line)) return [];
  if (line.attachment) return typedMeanwhile(fieldsOf(line.attachment));
  if (line.toolUseResult) {
    // A new task gets its id only in the tool's answer.
    const { id, subject, status } = fieldsOf(fieldsOf(line.toolUseResult).task);
    return id && subject ? [changeOf(task(id, subject, status))] : [];
  }
  const { content } = fieldsOf(line.message);
  return line.type === 'user'
    ? turnsOf('user', content)
    : line.type === 'assistant'
      ? turnsOf('agent', content)
      : [];
}

function isForeign(line: Line): boolean {
  const { kind = 'human' } = fieldsOf(line.origin);
  return kind !== 'human' || line.promptSource === 'system' || FOREIGN_MARKS.some((mark) => line[mark]);
}

/** What the user says while the agent works is attached to a tool's answer. */
function typedMeanwhile(attachment: Line): Turn[] {
  const isTyped = attachment.type === 'queued_command' && attachment.commandMode === 'prompt';
  return isTyped && !isForeign(attachment) ? turnsOf('user', attachment.prompt) : [];
}

function turnsOf(by: 'user' | 'agent', content: unknown): Turn[] {
  const blocks = itemsOf(content).map(fieldsOf);
  if (blocks.some(({ type }) => type === 'tool_result')) return [];
  return [
    ...said(by, content),
    ...blocks.flatMap(({ type, text, name, input }) => {
      if (type !== 'tool_use') return type === 'text' ? said(by, text) : [];
      const { taskId, subject, status } = fieldsOf(input);
      return name === 'TaskUpdate' ? changeOf(task(taskId, subject, status)) : called(name, input);
    }),
  ];
}

function changeOf(changed: Task): Turn {
  return { type: 'planned', tasks: [changed], isWholeList: false };
}
