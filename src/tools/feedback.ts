import { z } from 'zod';
import { VERDICTS } from '../core/journal/entry';
import { optionalText } from './arguments';
import { defineTool } from './tool';

export const feedback = defineTool({
  name: 'feedback',
  title: 'Give feedback',
  description: 'Rate a memory after relying on it. Helpful ones rank higher and do not fade; others sink.',
  progress: 'Rating a memory',
  readOnly: false,
  input: z.strictObject({ id: z.string(), verdict: z.enum(VERDICTS), reason: optionalText }),
  async run(session, input) {
    const { id, trust } = await session.feedback(input);
    const isComplaint = input.verdict === 'outdated' || input.verdict === 'wrong';
    return `[${id}] rated ${input.verdict}; trust is now ${trust}.${isComplaint ? ' If you know what holds instead, revise it.' : ''}`;
  },
});
