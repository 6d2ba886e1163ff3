import { z } from 'zod';
import { describeBoard } from './board-reply';
import { defineTool } from './tool';

const REPLY_BUDGET = 8_000;

export const board = defineTool({
  name: 'board',
  title: 'Read the board',
  description:
    'List claims, evidence, risks, actions, checks, visibility and audit findings. Add cards with remember, by kind and links; labels such as CLM-001 work as ids.',
  progress: 'Reading the board',
  readOnly: true,
  input: z.strictObject({}),
  run: async (session) => describeBoard(await session.board(), REPLY_BUDGET),
});
