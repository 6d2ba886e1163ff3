import { homedir } from 'node:os';
import { join } from 'node:path';
import { fieldsOf, itemsOf, textOf, tryParse } from '../../core/json';
import { type ClientHooks, nativeCommand, TIMEOUT_SECONDS } from '../hooks/adapter';
import type { Payload } from '../hooks/event';
import { eventNameIn, readCommonPayload } from '../hooks/payload';

/** Cursor takes no context at a prompt, a sub-agent's start or a tool's failure. */
const EVENTS = ['sessionStart', 'postToolUse', 'preCompact'];

/** Written from Cursor's documentation, and not tried in Cursor. */
export const hooks: ClientHooks = {
  file: (root) => join(root ?? homedir(), '.cursor/hooks.json'),
  version: 1,
  events: EVENTS,
  entry: (commands, event) => ({
    command: nativeCommand(commands),
    ...(event === 'postToolUse' && { matcher: 'Read|Write|Delete|Shell' }),
    timeout: TIMEOUT_SECONDS,
  }),
  recognises: (payload) => 'cursor_version' in payload || 'workspace_roots' in payload,
  read(payload, flags) {
    // Claude Code's hooks bring other events too, and what is in a dropped answer would pass for told.
    if (!EVENTS.some((name) => name.toLowerCase() === eventNameIn(payload, flags))) return undefined;
    // On Windows a root is written /c:/project.
    const root = textOf(itemsOf(payload.workspace_roots)[0])?.replace(/^\/(?=[a-z]:)/i, '');
    const common = {
      ...payload,
      cwd: textOf(payload.cwd) ?? root,
      session_id: payload.conversation_id ?? payload.session_id,
      error: failureIn(payload),
    };
    const event = readCommonPayload(common, flags);
    if (event?.moment.type === 'compact') event.moment.startFollows = false;
    return event;
  },
  answer: (text) => ({ additional_context: text }),
};

function failureIn({ tool_output }: Payload): string | undefined {
  const { exitCode, output, stdout, stderr } = fieldsOf(tryParse(textOf(tool_output) ?? ''));
  return exitCode ? [output, stdout, stderr].flatMap((part) => textOf(part) ?? []).join('\n') : undefined;
}
