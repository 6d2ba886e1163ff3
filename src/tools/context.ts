import { z } from 'zod';
import { also, optionalList, optionalText } from './arguments';
import { defineTool } from './tool';

export const context = defineTool({
  name: 'context',
  title: 'Get context',
  description:
    'Call at the start of a task. Returns pinned rules, then memories about the task and files. With no task, the brief: goal, where work stopped, risks and what to re-verify.',
  progress: 'Gathering context from memory',
  readOnly: true,
  input: z.strictObject({
    task: optionalText,
    also,
    files: optionalList,
    budget: z.int().optional().describe('Tokens, default 2000'),
  }),
  run: async (session, input) => (await session.contextPack(input)).text || 'No relevant memory.',
});
