import { join } from 'node:path';
import type { Turn } from '../../core/capture/conversation';
import { fieldsOf, itemsOf, textOf } from '../../core/json';
import { userFolder } from '../client';
import { ANY_NAME, type Line, pathsBelow, type TranscriptFormat } from '../transcripts/format';
import { called, said } from '../transcripts/turns';

const FILE = /^rollout-.*\.jsonl$/;
/** Its editor extension puts the open files and the selection above this heading. */
const REQUEST_HEADING = '## My request for Codex:';

export const codexFormat: TranscriptFormat = {
  client: 'codex',
  files() {
    const home = userFolder('CODEX_HOME', '.codex');
    return [
      ...pathsBelow(join(home, 'sessions'), ANY_NAME, ANY_NAME, ANY_NAME, FILE),
      ...pathsBelow(join(home, 'archived_sessions'), FILE),
    ];
  },
  turnsIn,
  folderIn: ({ type, payload }) =>
    type === 'session_meta' || type === 'turn_context' ? textOf(fieldsOf(payload).cwd) : undefined,
  opensSubagent: ({ payload }) => 'subagent' in fieldsOf(fieldsOf(payload).source),
};

/** Speech comes from events alone: what the model was sent as the user's also holds AGENTS.md and other context. */
function turnsIn({ type, payload }: Line): Turn[] | undefined {
  if (!payload) return undefined;
  const fields = fieldsOf(payload);
  if (type === 'response_item') return called(fields.name, fields.arguments ?? fields.input);
  if (type !== 'event_msg') return [];
  const event = fields.type === 'item_completed' ? fieldsOf(fields.item) : fields;
  const texts = [event.message, ...itemsOf(event.content).map((part) => fieldsOf(part).text)];
  const text = texts.flatMap((part) => textOf(part) ?? []).join('\n');
  // The second spelling of each is that of earlier versions.
  switch (event.type) {
    case 'UserMessage':
    case 'user_message':
      return said('user', text.split(REQUEST_HEADING).at(-1));
    case 'AgentMessage':
    case 'agent_message':
      return said('agent', text);
    // The model calls tools from a script, so only these events name them.
    case 'McpToolCall':
      return called([event.server, event.tool].map(textOf).join('__'), undefined);
    case 'FileChange':
      return event.status === 'completed'
        ? [{ type: 'called', tool: 'apply_patch', editedFiles: Object.keys(fieldsOf(event.changes)) }]
        : [];
    default:
      return [];
  }
}
