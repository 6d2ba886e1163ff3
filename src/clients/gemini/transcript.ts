import { dirname, join } from 'node:path';
import type { Turn } from '../../core/capture/conversation';
import { fieldsOf, itemsOf, textOf } from '../../core/json';
import { tryReadFile } from '../../platform/files';
import { userFolder } from '../client';
import { ANY_NAME, type Line, pathsBelow, type TranscriptFormat } from '../transcripts/format';
import { called, said } from '../transcripts/turns';

/** The reply that it makes up for the model. */
const AFTER_SUMMARY = 'Got it. Thanks for the additional context!';
const INJECTED = /<(hook_context|session_context|state_snapshot)>[\s\S]*?(?:<\/\1>|$)/g;

const projectFolders = (): string[] =>
  pathsBelow(join(userFolder('GEMINI_CLI_HOME'), '.gemini', 'tmp'), ANY_NAME);

export const geminiFormat: TranscriptFormat = {
  client: 'gemini',
  files: () => projectFolders().flatMap((folder) => pathsBelow(join(folder, 'chats'), /^session-.*\.jsonl$/)),
  turnsIn,
  folderIn: ({ projectHash }, path) => (projectHash ? rootOf(dirname(dirname(path))) : undefined),
  opensSubagent: ({ kind }) => kind === 'subagent',
};

/** Where it keeps its own notes: one folder for each folder that it was started in. */
export function geminiMemoryFolders(isWanted: (root: string) => boolean): string[] {
  return projectFolders()
    .filter((folder) => isWanted(rootOf(folder) ?? ''))
    .map((folder) => join(folder, 'memory'));
}

function rootOf(projectFolder: string): string | undefined {
  return tryReadFile(join(projectFolder, '.project_root'))?.toString().trim();
}

/** A message is written again each time that it gains something. */
function turnsIn({ type, content, displayContent, toolCalls }: Line): Turn[] | undefined {
  if (content === undefined || (type !== 'user' && type !== 'gemini')) return undefined;
  const shown = displayContent ?? content;
  const parts = typeof shown === 'string' ? [{ text: shown }] : itemsOf(shown).map(fieldsOf);
  if (type === 'gemini') {
    if (parts[0]?.text === AFTER_SUMMARY) return [{ type: 'compacted' }];
    const calls = itemsOf(toolCalls).map(fieldsOf);
    return [
      ...parts.flatMap((part) => ('thought' in part ? [] : said('agent', part.text))),
      ...calls.flatMap(({ name, args, status }) => (status === 'success' ? called(name, args) : [])),
    ];
  }
  if (parts.some((part) => 'functionResponse' in part)) return [];
  // The later parts are attached files.
  return said('user', textOf(parts[0]?.text)?.replace(INJECTED, '').trim());
}
