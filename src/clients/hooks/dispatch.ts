import { fieldsOf } from '../../core/json';
import { claudeCode } from '../claude-code/client';
import { CLIENTS, clientNamed } from '../registry';
import type { HookEvent, HookFlags } from './event';

/** Undefined for an event that Mooring has nothing to do with. */
export function eventFrom(input: unknown, flags: HookFlags): HookEvent | undefined {
  const payload = fieldsOf(input);
  // Other clients also run the hooks that were set up for Claude Code, so the payload outweighs that one name.
  const others = CLIENTS.filter((client) => client.hooks && client !== claudeCode);
  const sender =
    others.find(({ name }) => name === flags.client) ??
    others.find(({ hooks }) => hooks?.recognises?.(payload)) ??
    claudeCode;
  const event = sender.hooks?.read(payload, flags);
  return event && { ...event, client: sender.name };
}

export function answerTo(event: HookEvent, text: string): string {
  return JSON.stringify(clientNamed(event.client).hooks?.answer(text, event));
}
