import { z } from 'zod';
import { SETTABLE_STATUSES } from '../core/memory/memory';
import { content, optionalList, optionalText } from './arguments';
import { pastedFrom } from './pasted';
import { describeRevised } from './replies';
import { defineTool } from './tool';

export const revise = defineTool({
  name: 'revise',
  title: 'Revise',
  description:
    'Correct, confirm, archive or retract a memory. Give only what changes; a list replaces the old one. History is kept. A change to an approved memory waits for review.',
  progress: 'Revising a memory',
  readOnly: false,
  input: z.strictObject({
    id: z.string(),
    text: optionalText,
    confirm: z.boolean().optional().describe('You re-read its code and it still holds'),
    status: z.enum(SETTABLE_STATUSES).optional().describe('retracted: it was wrong'),
    holdsWith: optionalList.describe(
      'Ids of memories on its subject that hold too, so neither is served as the later',
    ),
    reason: optionalText,
    ...content,
  }),
  async run(session, input) {
    const known = input.text ? await pastedFrom(session, input.text) : undefined;
    return describeRevised(await session.revise({ ...input, text: known?.text ?? input.text }), input);
  },
});
