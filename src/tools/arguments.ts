import { z } from 'zod';
import { EVIDENCE_TYPES, PROBABILITIES, SEVERITIES } from '../core/board/cards';
import { recordOf } from '../core/collections';
import { CERTAINTIES, DETAIL_NAMES, KINDS, RELATIONS } from '../core/memory/memory';
import type { ContentInput } from '../engine/memories/remember';

export const optionalText = z.string().optional();
export const optionalList = z.array(z.string()).optional();
export const also = optionalList.describe(
  'Always give 2 other wordings (3 at most), in English, in the terms that a note on it would use',
);
export const kind = z.enum(KINDS).optional();

/** What `remember` and `revise` both take. Only `remember` describes them, to keep the tool list short. */
export const content = {
  when: optionalText,
  title: optionalText,
  kind,
  tags: optionalList,
  anchors: optionalList,
  links: optionalList,
  certainty: z.enum(CERTAINTIES).optional(),
  expires: optionalText,
  ...recordOf(DETAIL_NAMES, () => optionalText),
  state: optionalText,
  evidenceType: z.enum(EVIDENCE_TYPES).optional(),
  command: optionalText,
  exitCode: z.int().optional(),
  severity: z.enum(SEVERITIES).optional(),
  probability: z.enum(PROBABILITIES).optional(),
  owner: optionalText,
  due: optionalText,
} satisfies Record<keyof ContentInput, z.ZodType>;

export const describedContent = {
  ...content,
  when: optionalText.describe(
    'Always give it: one English line on the task or question that will need this, in other words than the text',
  ),
  anchors: optionalList.describe('Code it is about: path, path#symbol, path:10-20 or a glob'),
  links: optionalList.describe(`RELATION:ID, with ${RELATIONS.join(', ')}`),
  state: optionalText.describe('Of a claim (idea, active, supported…), evidence, risk or action'),
  expires: optionalText.describe('Date, or duration such as 30d'),
};
