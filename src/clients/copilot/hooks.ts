import { join } from 'node:path';
import { fieldsOf, textOf } from '../../core/json';
import { hooks as gemini } from '../gemini/hooks';
import { type ClientHooks, TIMEOUT_SECONDS } from '../hooks/adapter';
import type { HookEvent, HookFlags, Payload } from '../hooks/event';
import { commonAnswer, eventNameIn, fieldIn, readCommonPayload } from '../hooks/payload';
import { home } from './home';

const COMMON_NAMES = new Map([
  ['userpromptsubmitted', 'userpromptsubmit'],
  ['agentstop', 'stop'],
]);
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
const TOOLS = 'Read|Edit|Write|Bash|PowerShell';
/** A command that failed still counts as a tool call that succeeded. */
const FAILED = /exit code -?[1-9]\d*>\s*$/;

export const hooks: ClientHooks = {
  file: (root) => join(root ? join(root, '.github') : home(), 'hooks/mooring.json'),
  version: 1,
  // Never PreToolUse: Copilot denies the tool call when that hook cannot run.
  events: ['SessionStart', 'SubagentStart', 'UserPromptSubmit', 'PostToolUse', 'PreCompact'],
  captureEvents: ['Stop', 'SessionEnd'],
  entry: ({ sh, powershell }, event) => ({
    type: 'command',
    ...(event === 'PostToolUse' && { matcher: TOOLS }),
    command: sh,
    powershell,
    timeout: TIMEOUT_SECONDS,
  }),
  recognises: (payload) =>
    'sessionId' in payload ||
    ('timestamp' in payload && !('permission_mode' in payload) && !gemini.recognises?.(payload)),
  read,
  // Copilot reads the nested field in VS Code, and the plain one on the command line.
  answer: (text, event) => ({ ...commonAnswer(text, event), additionalContext: text }),
};

function read(payload: Payload, flags: HookFlags): Omit<HookEvent, 'client'> | undefined {
  const telling = TELLING_FIELDS.find(([field]) => fieldIn(payload, field) !== undefined);
  const name = eventNameIn(payload, flags) ?? telling?.[1] ?? '';
  const output = textOf(fieldIn(fieldsOf(fieldIn(payload, 'tool_result')), 'text_result_for_llm'));
  const common = {
    ...payload,
    hook_event_name: COMMON_NAMES.get(name) ?? name,
    // A sub-agent starts in its parent's session, and goes on in one of its own.
    session_id: fieldIn(payload, 'parent_agent_id') ?? fieldIn(payload, 'session_id'),
    error: output && FAILED.test(output) ? output : payload.error,
  };
  const event = readCommonPayload(common, flags);
  // A sub-agent's prompt begins with its brief.
  if (!event || (event.subagent && event.moment.type === 'prompt')) return undefined;
  if (event.moment.type === 'compact') event.moment.startFollows = false;
  return { ...event, name: textOf(fieldIn(payload, 'hook_event_name')) ?? flags.event };
}
