import { z } from 'zod';
import { LIMITS } from '../core/limits';
import { SCOPES } from '../core/memory/memory';
import { plainLine } from '../core/replies/layout';
import { buildPack } from '../core/replies/pack';
import { kind, optionalList, optionalText } from './arguments';
import { defineTool } from './tool';

/** Room for fifty short memories in full, and well under what clients cut a reply at. */
const REPLY_BUDGET = 8_000;

export const recall = defineTool({
  name: 'recall',
  title: 'Recall',
  description:
    'Search memory by meaning and words, before deciding, debugging or asking the user. Returns matches, best first, checked against the code: heed their warnings. With filters and no query, the newest first.',
  progress: 'Searching memory',
  readOnly: true,
  input: z.strictObject({
    query: optionalText,
    limit: z.int().min(1).max(LIMITS.recallResults).optional(),
    kind,
    tags: optionalList,
    path: optionalText.describe('File or folder'),
    author: optionalText,
    since: optionalText.describe('Date, or duration such as 7d'),
    until: optionalText,
    status: z.enum(['active', 'superseded', 'retracted', 'archived', 'all']).optional(),
    scope: z.enum(SCOPES).optional(),
    project: optionalText.describe('Only if the user asks: another project, or all'),
  }),
  async run(session, input) {
    const { results, notices } = await session.recall(input);
    if (results.length === 0) return ['No relevant memory.', ...notices.map(plainLine)].join('\n');
    return buildPack([{ memories: results }], { budget: REPLY_BUDGET, now: await session.now(), notices })
      .text;
  },
});
