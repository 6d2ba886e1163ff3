import { resolve } from 'node:path';
import { textOf } from '../../core/json';
import { filesEditedBy } from './editing-tools';
import type { HookEvent, HookFlags, Moment, Payload } from './event';
import { toolResult } from './tool-result';

const MOST_ID_CHARACTERS = 200;

/**
 * Claude Code's format, which most clients follow. An adapter first renames what its client calls otherwise, and puts
 * the output of a command that failed in `error`.
 */
export function readCommonPayload(payload: Payload, flags: HookFlags): Omit<HookEvent, 'client'> | undefined {
  const text = (name: string): string | undefined => textOf(fieldIn(payload, name));
  const folder = resolve(flags.project ?? text('cwd') ?? '.');
  const cwd = resolve(text('cwd') ?? folder);
  const moment = momentOf(payload, flags, cwd);
  const transcript = text('transcript_path');
  return (
    moment && {
      moment,
      folder,
      session: text('session_id')?.slice(0, MOST_ID_CHARACTERS),
      subagent: text('agent_id'),
      transcript: transcript && resolve(cwd, transcript),
      name: text('hook_event_name') ?? flags.event,
    }
  );
}

function momentOf(payload: Payload, flags: HookFlags, cwd: string): Moment | undefined {
  const tool = textOf(fieldIn(payload, 'tool_name')) ?? '';
  const input = fieldIn(payload, 'tool_input') ?? fieldIn(payload, 'tool_args');
  switch (eventNameIn(payload, flags)) {
    case 'subagentstart':
      return { type: 'start', emptied: false };
    case 'sessionstart':
      return { type: 'start', emptied: payload.source === 'compact' || payload.source === 'clear' };
    case 'userpromptsubmit': {
      const prompt = textOf(payload.prompt);
      return prompt ? { type: 'prompt', prompt } : undefined;
    }
    case 'pretooluse': {
      const files = filesEditedBy(tool, input);
      return files.length > 0 ? { type: 'edit', files: files.map((file) => resolve(cwd, file)) } : undefined;
    }
    case 'posttooluse':
    case 'posttoolusefailure':
      return payload.is_interrupt ? undefined : toolResult(tool, input, cwd, textOf(payload.error));
    case 'precompact':
      return { type: 'compact', startFollows: true };
    case 'stop':
    case 'sessionend':
      return { type: 'stop', lastMessage: textOf(fieldIn(payload, 'last_assistant_message')) };
    default:
      return undefined;
  }
}

/** In lower case. */
export function eventNameIn(payload: Payload, flags: HookFlags): string | undefined {
  return (textOf(fieldIn(payload, 'hook_event_name')) ?? flags.event)?.toLowerCase();
}

/** Reads a field by its snake_case name, however the client spells it. */
export function fieldIn(payload: Payload, name: string): unknown {
  return payload[name] ?? payload[name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())];
}

export function commonAnswer(additionalContext: string, { name }: HookEvent): object {
  return { hookSpecificOutput: { hookEventName: name, additionalContext } };
}
