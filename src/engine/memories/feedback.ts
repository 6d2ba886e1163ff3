import type { FeedbackVerdict } from '../../core/journal/entry';
import { Intake } from '../../core/memory/intake';
import type { AssessedMemory } from '../../core/memory/memory';
import type { Context } from '../context';
import { assessOne } from '../reading/assess';
import { latest, write } from './writing';

export interface FeedbackInput {
  id: string;
  verdict: FeedbackVerdict;
  reason?: string;
}

/** Rates a memory. A rating changes its trust, and never its text or status. */
export async function feedback(context: Context, input: FeedbackInput): Promise<AssessedMemory> {
  const memory = context.stores.require(input.id, context.actor);
  const reason = new Intake().line('reason', input.reason);
  await write(context, { scope: memory.scope, reason }, () => ({
    action: 'feedback',
    changes: [{ type: 'feedback', id: memory.id, verdict: input.verdict }],
    result: undefined,
  }));
  return assessOne(context, latest(context, memory));
}
