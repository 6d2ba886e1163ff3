import { z } from 'zod';
import { optionalText } from './arguments';
import { describeRemembered } from './replies';
import { defineTool } from './tool';

export const checkpoint = defineTool({
  name: 'checkpoint',
  title: 'Save a checkpoint',
  description:
    'Before stopping, record where work stands on this branch. It replaces the last one in the brief.',
  progress: 'Saving a checkpoint',
  readOnly: false,
  input: z.strictObject({
    done: z.string().describe('Include what failed and what was decided'),
    next: z.string(),
    blockers: optionalText,
    to: optionalText.describe('Agent to hand over to'),
  }),
  run: async (session, input) => describeRemembered(await session.checkpoint(input)),
});
