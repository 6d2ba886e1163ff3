import { join } from 'node:path';
import { fieldsOf, textOf } from '../../core/json';
import { userFolder } from '../client';
import { type ClientHooks, groupOf, TIMEOUT_SECONDS } from '../hooks/adapter';
import type { Payload } from '../hooks/event';
import { commonAnswer, readCommonPayload } from '../hooks/payload';
import { lastLineWith } from '../hooks/transcript-end';

/** Codex warns of a longer one. */
const SESSION_END_SECONDS = 3;
const SOUNDS_FAILED = /error|fail|fatal|exception|panic|not found|denied|cannot/i;

export const hooks: ClientHooks = {
  file: (root) => join(root ? join(root, '.codex') : userFolder('CODEX_HOME', '.codex'), 'hooks.json'),
  events: ['SessionStart', 'SubagentStart', 'UserPromptSubmit', 'PostToolUse'],
  captureEvents: ['PreCompact', 'Stop', 'SessionEnd'],
  // Codex skips an entry that has changed until the person accepts it again, so change these sparingly.
  entry: ({ sh, powershell }, event) =>
    groupOf(
      {
        command: sh,
        commandWindows: powershell,
        timeout: event === 'SessionEnd' ? SESSION_END_SECONDS : TIMEOUT_SECONDS,
      },
      event === 'PostToolUse' ? 'Bash|apply_patch' : undefined,
    ),
  recognises: ({ transcript_path }) => /[\\/]rollout-[^\\/]*\.jsonl$/.test(textOf(transcript_path) ?? ''),
  read: (payload, flags) => readCommonPayload({ ...payload, error: failureIn(payload) }, flags),
  answer: commonAnswer,
};

/** The payload has a command's output, and only the transcript its exit code. That may lag, or not be kept. */
function failureIn({ tool_name, tool_response, tool_use_id, transcript_path }: Payload): string | undefined {
  const output = tool_name === 'Bash' ? textOf(tool_response) : undefined;
  if (!output) return undefined;
  const { payload } = lastLineWith(transcript_path, `"id":"${textOf(tool_use_id)}"`);
  const code = fieldsOf(fieldsOf(payload).item).exit_code;
  return (typeof code === 'number' ? code !== 0 : SOUNDS_FAILED.test(output)) ? output : undefined;
}
