import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { SqlJsStatic } from 'sql.js';
import type { Turn } from '../../core/capture/conversation';
import { fieldsOf, textOf, tryParse } from '../../core/json';
import { withSqliteFile } from '../../platform/sqlite-file';
import { userFolder } from '../client';
import type { Line } from '../transcripts/format';
import { called, said } from '../transcripts/turns';

export interface OpenCodeSession {
  id: string;
  folder: string;
  changedAt: number;
}

// Tools' output and diffs are most of the database, and stay in it. A session with a parent is a sub-agent's.
const PARTS = `
  SELECT message.time_created, message.data ->> 'role', json_remove(part.data, '$.state.output', '$.state.metadata', '$.state.attachments')
  FROM session JOIN message ON message.session_id = session.id JOIN part ON part.message_id = message.id
  WHERE session.id = ? AND parent_id IS NULL AND message.time_created > ?
    AND CASE WHEN json_valid(message.data) AND json_valid(part.data)
      THEN json_type(message.data, '$.summary') IS NOT 'true' AND part.data ->> 'type' IN ('text', 'tool') END
  ORDER BY message.time_created, message.id, part.id`;

/** It has one for all projects. Undefined where it has never run. */
export function openCodeDatabase(): string | undefined {
  const folder = join(userFolder('XDG_DATA_HOME', '.local/share'), 'opencode');
  const path = resolve(folder, process.env.OPENCODE_DB || 'opencode.db');
  return existsSync(path) ? path : undefined;
}

export function openCodeSessions(sqlite: SqlJsStatic, path: string, since: number): OpenCodeSession[] {
  return withSqliteFile(sqlite, path, (query) =>
    query(
      'SELECT id, directory, time_updated FROM session WHERE parent_id IS NULL AND time_updated >= ?',
      since,
    ),
  ).map(([id, folder, changedAt]) => ({
    id: String(id),
    folder: String(folder),
    changedAt: Number(changedAt),
  }));
}

/** What was said after a time. `askedAt` is that of the user's last message, whose answer may still grow. */
export function openCodeTurns(
  sqlite: SqlJsStatic,
  path: string,
  session: string,
  after = 0,
): { turns: Turn[]; askedAt: number } {
  const rows = withSqliteFile(sqlite, path, (query) => query(PARTS, session, after));
  return {
    turns: rows.flatMap(([, role, part]) => turnsIn(role === 'user', fieldsOf(tryParse(String(part))))),
    askedAt: Number(rows.findLast(([, role]) => role === 'user')?.[0] ?? after),
  };
}

function turnsIn(isUsers: boolean, { type, text, synthetic, ignored, tool, state }: Line): Turn[] {
  // Attached files and what plugins add are synthetic.
  if (synthetic || ignored) return [];
  if (type === 'text') return isUsers ? said('user', unquoted(textOf(text) ?? '')) : said('agent', text);
  const { status, input } = fieldsOf(state);
  return status === 'completed' ? called(tool, input) : [];
}

/** `opencode run` puts quotation marks around an argument that has a space. */
function unquoted(text: string): string {
  const inner = /^"([\s\S]*)"\n?$/.exec(text)?.[1];
  return inner === undefined || /(?<!\\)"/.test(inner) ? text : inner.replaceAll('\\"', '"');
}
