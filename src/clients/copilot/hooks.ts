import { join } from 'node:path';
import type { ClientHooks } from '../client';
import { commonAnswer, eventNameIn, fieldIn, readCommonPayload } from '../hooks/payload';
import { home } from './home';

const COMMON_NAMES: Record<string, string> = { userpromptsubmitted: 'userpromptsubmit', agentstop: 'stop' };
/** The camelCase payloads do not name their event, so it is told by the first of these fields that is there. */
const TELLING_FIELDS = [
  ['tool_result', 'posttooluse'],
  ['error', 'erroroccurred'],
  ['agent_name', 'subagentstop'],
  ['tool_name', 'pretooluse'],
  ['trigger', 'precompact'],
  ['source', 'sessionstart'],
  ['stop_reason', 'stop'],
  ['reason', 'sessionend'],
  ['prompt', 'userpromptsubmit'],
] as const;

export const hooks: ClientHooks = {
  file: (root) => join(root ? join(root, '.github') : home(), 'hooks/mooring.json'),
  version: 1,
  // Copilot drops a prompt hook's answer, and denies the tool call when a PreToolUse hook cannot run.
  events: ['SessionStart', 'PreCompact', 'Stop', 'SessionEnd'],
  entry: ({ sh, powershell }) => ({ type: 'command', command: sh, powershell, timeout: 10 }),
  recognises: (payload) =>
    'sessionId' in payload || ('timestamp' in payload && !('permission_mode' in payload)),
  read(payload, flags) {
    const telling = TELLING_FIELDS.find(([field]) => fieldIn(payload, field) !== undefined);
    const name = eventNameIn(payload, flags) ?? telling?.[1] ?? '';
    const event = readCommonPayload({ ...payload, hook_event_name: COMMON_NAMES[name] ?? name }, flags);
    if (event?.moment.type === 'compact') event.moment.startFollows = false;
    // What is in a dropped answer would pass for told.
    return event?.moment.type === 'prompt' ? undefined : event;
  },
  // Copilot reads the nested field in VS Code, and the plain one on the command line.
  answer: (text, moment) => ({ ...commonAnswer(text, moment), additionalContext: text }),
};
