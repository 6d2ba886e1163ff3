import { z } from 'zod';
import { LIMITS } from '../core/limits';
import { isLoose, NOTHING_CLOSE, trailingLoose } from '../core/memory/match';
import { SCOPES } from '../core/memory/memory';
import { plainLine } from '../core/replies/layout';
import { buildPack } from '../core/replies/pack';
import { also, kind, optionalList, optionalText } from './arguments';
import { defineTool } from './tool';

/** Room for fifty short memories in full, and well under what clients cut a reply at. */
const REPLY_BUDGET = 8_000;
const REWORD = 'Try again with "also": two other wordings in English, in the terms that an answer would use.';

export const recall = defineTool({
  name: 'recall',
  title: 'Recall',
  description:
    'Search memory by meaning and words, before deciding, debugging or asking the user. Returns matches, best first, checked against the code: heed their warnings. One marked loose may not answer. With filters and no query, the newest first.',
  progress: 'Searching memory',
  readOnly: true,
  input: z.strictObject({
    query: optionalText,
    also,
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
    const { results, isWorthRewording, ...recalled } = await session.recall(input);
    const notices = [...recalled.notices, ...(isWorthRewording ? [REWORD] : [])];
    if (results.length === 0) return ['No relevant memory.', ...notices.map(plainLine)].join('\n');
    const heading = results.every(isLoose) ? NOTHING_CLOSE : undefined;
    const section = { heading, memories: results, inBrief: trailingLoose(results) };
    return buildPack([section], { budget: REPLY_BUDGET, now: await session.now(), notices }).text;
  },
});
