import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SqlJsStatic } from 'sql.js';
import type { Turn } from '../../core/capture/conversation';
import { fieldsOf, itemsOf, textOf } from '../../core/json';
import { withSqliteFile } from '../../platform/sqlite-file';
import { ANY_NAME, type Line, pathsBelow, type TranscriptFormat } from '../transcripts/format';
import { called, said, task } from '../transcripts/turns';
import { home } from './home';

export const copilotFormat: TranscriptFormat = {
  client: 'copilot',
  files: () => pathsBelow(join(home(), 'session-state'), ANY_NAME, /^events\.jsonl$/),
  turnsIn,
  folderIn({ type, data, agentId }) {
    const { context = data } = fieldsOf(data);
    return !agentId && textOf(type)?.startsWith('session.') ? textOf(fieldsOf(context).cwd) : undefined;
  },
};

/** Not every event of the command line names its transcript. */
export function copilotTranscriptOf(session: string): string | undefined {
  return /^[\w-]+$/.test(session) ? join(home(), 'session-state', session, 'events.jsonl') : undefined;
}

/** Its task list is a table beside the transcript, which the model edits with SQL. */
export function copilotTasks(sqlite: SqlJsStatic, transcript: string): Turn[] {
  const path = join(dirname(transcript), 'session.db');
  if (!existsSync(path)) return [];
  const rows = withSqliteFile(sqlite, path, (query) =>
    query('SELECT id, title, status FROM todos ORDER BY rowid'),
  );
  const tasks = rows.map(([id, title, status]) => task(id, title, status));
  return [{ type: 'planned', tasks, isWholeList: true }];
}

function turnsIn({ type, data, agentId }: Line): Turn[] | undefined {
  if (!data) return undefined;
  const {
    content,
    source = 'user',
    isAutopilotContinuation,
    toolRequests,
    parentToolCallId,
  } = fieldsOf(data);
  if (agentId || parentToolCallId || isAutopilotContinuation) return [];
  if (type === 'user.message') return source === 'user' ? said('user', content) : [];
  if (type !== 'assistant.message') return [];
  const requests = itemsOf(toolRequests).map(fieldsOf);
  return [
    ...said('agent', content),
    ...requests.flatMap((request) => called(request.name, request.arguments)),
  ];
}
