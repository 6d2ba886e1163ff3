import type { HookEvent } from '../../clients/hooks/event';
import { harmless } from '../../core/replies/harmless';
import type { Context } from '../context';
import { settings } from '../settings';
import { aboutFiles, aboutPrompt, briefOnce } from './inject';
import { type SessionState, withSessionState } from './session-state';

/** Two starts this close together, with nothing between them, are one that arrived twice. */
const ECHO_MS = 10_000;

/** Does what a moment of a conversation calls for, and gives the text to add to the agent's context, if any. */
export async function respond(context: Context, event: HookEvent): Promise<string> {
  const { hooks, capture } = settings(context);
  const { moment } = event;
  if (hooks === 'off' || (moment.type === 'stop' && capture === 'off')) return '';
  const captures = capture === 'on' && !event.subagent && ['stop', 'compact'].includes(moment.type);
  const text = await withSessionState(context.home, event, (state) => inject(context, state, event));
  if (captures) {
    // Loaded late: the other events hold up the user, and need none of it.
    const capturing = await import('./capture');
    await withSessionState(context.home, event, async (state) => {
      if (moment.type === 'compact') await capturing.checkpointBeforeCompaction(context, event);
      await capturing.capture(context, state, event);
    });
  }
  return harmless(text);
}

async function inject(
  context: Context,
  state: SessionState,
  { moment, session }: HookEvent,
): Promise<string> {
  const now = context.clock().getTime();
  const isEcho = state.begunAt !== undefined && Math.abs(now - state.begunAt) < ECHO_MS;
  if (moment.type !== 'start') state.begunAt = undefined;
  switch (moment.type) {
    case 'start':
      // Without a session's id, any start may be that of another conversation.
      if ((moment.emptied || !session) && !isEcho) Object.assign(state, { told: [], begunAt: now });
      return briefOnce(context, state, moment.emptied ? 'After compaction or clearing' : 'Session start');
    case 'prompt':
      return aboutPrompt(context, state, moment.prompt);
    case 'edit': {
      const brief = state.owesBrief ? await briefOnce(context, state, 'After compaction') : '';
      return [brief, await aboutFiles(context, state, moment.files)].filter(Boolean).join('\n');
    }
    case 'tool':
      return aboutFiles(context, state, moment.read);
    case 'compact':
      Object.assign(state, { told: [], owesBrief: !moment.startFollows });
      return '';
    case 'stop':
      return '';
  }
}
