import { z } from 'zod';
import { MooringError } from '../core/errors';
import { LIMITS, requireCount } from '../core/limits';
import { plainLine } from '../core/replies/layout';
import { describeInspection } from './replies';
import { defineTool } from './tool';

export const inspect = defineTool({
  name: 'inspect',
  title: 'Inspect',
  description:
    'Read memories in full: text, anchors, how their code changed, links, history and why they are trusted.',
  progress: 'Reading memories',
  readOnly: true,
  input: z.strictObject({ ids: z.array(z.string()).min(1) }),
  async run(session, { ids }) {
    requireCount('ids', ids, LIMITS.inspectedIds);
    const now = await session.now();
    const outcomes = await Promise.allSettled([...new Set(ids)].map((id) => session.inspect(id)));
    const isAnyFound = outcomes.some(({ status }) => status === 'fulfilled');
    const parts = outcomes.map((outcome) => {
      if (outcome.status === 'fulfilled') return describeInspection(outcome.value, now);
      if (isAnyFound && outcome.reason instanceof MooringError) return plainLine(outcome.reason.message);
      throw outcome.reason;
    });
    return parts.join('\n');
  },
});
