import { join } from 'node:path';
import { fieldsOf, textOf } from '../../core/json';
import { userFolder } from '../client';
import { type ClientHooks, groupOf, nativeCommand, TIMEOUT_SECONDS } from '../hooks/adapter';
import type { HookEvent, HookFlags, Payload } from '../hooks/event';
import { commonAnswer, eventNameIn, readCommonPayload } from '../hooks/payload';
import type { HookCommands } from '../launcher/start-command';
import { latestSummary, runningSubagent } from './context';

const COMMON_NAMES = new Map([
  ['beforeagent', 'userpromptsubmit'],
  ['beforetool', 'subagentstart'],
  ['aftertool', 'posttooluse'],
  ['precompress', 'precompact'],
  ['afteragent', 'stop'],
]);
const MATCHERS: Record<string, string> = {
  BeforeTool: '^invoke_agent$',
  AfterTool: '^(read_file|replace|write_file|run_shell_command)$',
  // "auto" comes before every request to the model, whether or not anything is compacted.
  PreCompress: 'manual',
};
/** Without a terminal, the answer to the start is put before the prompt. */
const EARLIER_ANSWER = /^<hook_context>[^<]*<\/hook_context>\s*/;
const FAILED = /^(?:Exit Code: -?[1-9]\d*|Signal: \w+)$/m;

export const hooks: ClientHooks = {
  file: (root) => join(root ?? userFolder('GEMINI_CLI_HOME'), '.gemini/settings.json'),
  events: ['SessionStart', 'BeforeAgent', 'BeforeTool', 'AfterTool'],
  captureEvents: ['PreCompress', 'AfterAgent'],
  entry: (commands, event) =>
    groupOf(
      { command: nativeCommand(quietWhereMissing(commands)), timeout: TIMEOUT_SECONDS * 1_000 },
      MATCHERS[event],
    ),
  recognises: (payload) =>
    COMMON_NAMES.has(eventNameIn(payload, {}) ?? '') ||
    /[\\/]chats[\\/]session-[^\\/]*$/.test(textOf(payload.transcript_path) ?? ''),
  read,
  answer,
};

/** Gemini shows a hook's standard error as a message, which a teammate without Mooring would get at every step. */
function quietWhereMissing({ sh, powershell }: HookCommands): HookCommands {
  return {
    sh: `test -e ~/.mooring/launch || exit 0; ${sh}`,
    powershell: `if (-not (Test-Path ~/.mooring/launch.cmd)) { exit 0 }; ${powershell}`,
  };
}

function read(payload: Payload, flags: HookFlags): Omit<HookEvent, 'client'> | undefined {
  const name = eventNameIn(payload, flags) ?? '';
  // No event marks a sub-agent's start, so its brief is added to the call that starts it.
  const startsSubagent = name === 'beforetool' && payload.tool_name === 'invoke_agent';
  const task = startsSubagent ? fieldsOf(payload.tool_input) : undefined;
  if (
    (name === 'beforetool' && !textOf(task?.prompt)) ||
    (name === 'precompress' && payload.trigger !== 'manual')
  )
    return undefined;
  const common = {
    ...payload,
    hook_event_name: COMMON_NAMES.get(name) ?? name,
    prompt: textOf(payload.prompt)?.replace(EARLIER_ANSWER, ''),
    last_assistant_message: payload.prompt_response,
    error: failureIn(fieldsOf(payload.tool_response)),
  };
  const event = readCommonPayload(common, flags);
  if (!event) return undefined;
  event.name = textOf(payload.hook_event_name) ?? flags.event;
  if (task) return { ...event, task, subagent: `${textOf(payload.timestamp)} ${task.prompt}` };
  if (event.moment.type === 'compact') event.moment.startFollows = false;
  const subagent = event.moment.type === 'tool' ? runningSubagent(event) : undefined;
  return subagent ? { ...event, subagent } : { ...event, summary: latestSummary(event) };
}

function answer(text: string, event: HookEvent): object {
  const { task, name } = event;
  if (!task) return commonAnswer(text, event);
  // These replace the call's arguments, though the documentation says that they are merged.
  const tool_input = { ...task, prompt: `${task.prompt}\n\n${text}` };
  return { hookSpecificOutput: { hookEventName: name, tool_input } };
}

function failureIn({ llmContent, error }: Payload): string | undefined {
  const output = textOf(llmContent);
  if (error) return output ?? textOf(fieldsOf(error).message);
  if (!output || !FAILED.test(output)) return undefined;
  return output.replace(/^<\/?untrusted_context>$|^Output: |^Process Group PGID: .*/gm, '').trim();
}
