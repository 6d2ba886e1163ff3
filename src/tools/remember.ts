import { z } from 'zod';
import { pick } from '../core/collections';
import { SCOPES } from '../core/memory/memory';
import { describedContent, optionalText } from './arguments';
import { pastedFrom } from './pasted';
import { describeRemembered } from './replies';
import { defineTool } from './tool';

export const remember = defineTool({
  name: 'remember',
  title: 'Remember',
  description:
    'Save one durable fact for later conversations: a decision (with rationale, alternatives), convention, user preference or lesson (symptom, cause, fix, tried). Anchor it to its code, so it is flagged when that changes. Not for what the code shows, progress notes or secrets. Returns its id.',
  progress: 'Saving a memory',
  readOnly: false,
  input: z.strictObject({
    text: z.string().describe('A statement that stands alone'),
    ...describedContent,
    source: optionalText,
    scope: z.enum(SCOPES).optional().describe('user: applies in every project'),
  }),
  async run(session, input) {
    const known = await pastedFrom(session, input.text);
    const repeat = known && pick(known, ['text', 'kind', 'scope']);
    return describeRemembered(await session.remember({ ...input, ...repeat }));
  },
});
