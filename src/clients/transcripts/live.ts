import type { SqlJsStatic } from 'sql.js';
import type { Turn } from '../../core/capture/conversation';
import { MooringError } from '../../core/errors';
import { copilotTasks, copilotTranscriptOf } from '../copilot/transcript';
import type { HookEvent } from '../hooks/event';
import { openCodeDatabase, openCodeTurns } from '../opencode/transcript';
import { type Bookmark, readTranscript, type TranscriptPart } from './read';

/** What the conversation that sent this event has gained since `after`. */
export function readConversation(sqlite: SqlJsStatic, event: HookEvent, after?: Bookmark): TranscriptPart {
  const { client, session } = event;
  const path = transcriptOf(event);
  if (path) return readTranscript(path, after);
  const database = client === 'opencode' && openCodeDatabase();
  if (!database || !session) return { turns: [], bookmark: after };
  const { turns, askedAt } = openCodeTurns(sqlite, database, session, after?.offset);
  return { turns, bookmark: { offset: askedAt, landmark: session } };
}

/** The task list of a client that keeps it outside the transcript. */
export function tasksBeside(sqlite: SqlJsStatic, event: HookEvent): Turn[] {
  const path = event.client === 'copilot' && transcriptOf(event);
  try {
    return path ? copilotTasks(sqlite, path) : [];
  } catch (error) {
    // The model may have dropped the table. Its last report will do.
    if (error instanceof MooringError) return [];
    throw error;
  }
}

function transcriptOf({ transcript, client, session }: HookEvent): string | undefined {
  return transcript ?? (client === 'copilot' && session ? copilotTranscriptOf(session) : undefined);
}
