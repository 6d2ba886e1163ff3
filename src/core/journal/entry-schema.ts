import * as z from 'zod';
import { EVIDENCE_TYPES, PROBABILITIES, SEVERITIES, STATES } from '../board/cards';
import { recordOf } from '../collections';
import { LIMITS } from '../limits';
import { LINES } from '../memory/fields';
import { CERTAINTIES, DETAIL_NAMES, KINDS, type Memory, RELATIONS, STATUSES } from '../memory/memory';
import { READER_NAMES } from '../memory/origin';
import { ACTIONS, VERDICTS } from './entry';
import type { Collection } from './records';

/** Redacting and merging can take a stored text past the limit on what is typed. */
const SLACK = 4;

const line = z
  .string()
  .max(SLACK * LIMITS.planCharacters)
  .regex(/^.*$/, 'Expected one line');
const memoryId = z.string().regex(/^m-[0-9a-z]{8}$/, 'Expected an id such as m-1a2b3c4d');
const entryId = z.string().regex(/^e-[0-9a-z]+$/, 'Expected an id such as e-1a2b3c4d5e6f');
const time = z.iso.datetime();
const count = z.int().nonnegative();
const actor = z.object({
  type: z.enum(['person', 'agent', 'system']),
  name: line,
  session: line.optional(),
  login: line.optional(),
  alias: line.optional(),
});

const anchor = z.object({
  type: z.enum(['file', 'lines', 'symbol', 'glob']),
  path: z.string().max(LIMITS.anchorCharacters),
  symbol: z.string().optional(),
  lines: z.object({ start: count, end: count }).optional(),
  fingerprint: line.optional(),
  excerpt: z.string().max(LIMITS.detailCharacters).optional(),
  trail: z.record(z.string(), z.unknown()).optional(),
});

const REQUIRED = {
  text: z
    .string()
    .max(SLACK * LIMITS.textCharacters)
    .regex(/\S/, 'Expected some text'),
  kind: z.enum(KINDS),
  tags: z.array(line).max(SLACK * LIMITS.tags),
  anchors: z.array(anchor).max(SLACK * LIMITS.anchors),
  links: z.array(z.object({ relation: z.enum(RELATIONS), target: memoryId })),
  status: z.enum(STATUSES),
  certainty: z.enum(CERTAINTIES),
  pinned: z.boolean(),
  review: z.enum(['unreviewed', 'approved']),
};

const OPTIONAL = {
  ...recordOf(LINES, () => line),
  details: z.partialRecord(z.enum(DETAIL_NAMES), z.string().max(SLACK * LIMITS.detailCharacters)),
  pending: z.object({
    by: actor,
    at: time,
    reason: line.optional(),
    fields: z.lazy((): z.ZodType => fields),
  }),
  source: line,
  origin: z.object({ file: z.string(), key: z.string(), loadedBy: z.array(z.enum(READER_NAMES)).optional() }),
  shared: z.object({
    file: z.string().regex(/^(?!\/|[a-z]:)(?!(.*\/)?\.\.(\/|$))[^\\]+$/i),
    digest: line.optional(),
    endorsed: z.object({ digest: line, pinned: z.boolean() }).optional(),
  }),
  confirmedAt: time,
  expiresAt: time,
  handoffTo: line,
  commit: z.string().regex(/^[0-9a-f]{7,64}$/),
  label: z.string().regex(/^[A-Z]{3}-\d{3,7}$/),
  state: z.enum(Object.values(STATES).flat()),
  evidenceType: z.enum(EVIDENCE_TYPES),
  command: line,
  exitCode: z.int(),
  severity: z.enum(SEVERITIES),
  probability: z.enum(PROBABILITIES),
  owner: line,
  due: z.iso.date(),
};

const FIXED = { id: memoryId, author: actor, branch: line.optional(), createdAt: time, updatedAt: time };

const memory = z.looseObject({
  ...REQUIRED,
  ...z.object(OPTIONAL).partial().shape,
  ...FIXED,
} satisfies Record<keyof Memory, z.ZodType>);

const fields: z.ZodType = z.looseObject({
  ...z.object(REQUIRED).partial().shape,
  ...Object.fromEntries(Object.entries(OPTIONAL).map(([name, type]) => [name, type.nullish()])),
  ...recordOf(['id', 'author', 'createdAt'], () => z.never().optional()),
});

const texts = z.array(z.string());
const pairType = z.enum(['merge', 'conflict']);
const RECORDS: Record<Collection, z.ZodType> = {
  settings: line,
  pairs: z.looseObject({
    ids: z.tuple([memoryId, memoryId]),
    open: pairType.optional(),
    dismissed: z.array(pairType),
    basis: line,
    reason: z.string(),
    draft: z.string().optional(),
  }),
  tagAliases: line,
  tagsKeptApart: z.literal(true),
  advice: z.looseObject({
    basis: line,
    opinion: z.string(),
    isSurelyFalse: z.boolean().optional(),
    draft: z.string().optional(),
  }),
  projectAliases: z.string().regex(/^(?!\.+$)[^/\\]+$/),
  plans: z.object({ gatePassed: z.boolean().optional() }).catchall(line),
  branches: z.record(z.string(), line),
  baselines: z.object({ digests: z.record(z.string(), line), tags: texts, links: texts, anchors: texts }),
  imports: z.object({ encoding: line.optional() }),
  followed: z.object({ digest: line.optional(), repeats: z.literal(true).optional(), from: line.optional() }),
  purgedPassages: z.literal(true),
};

const record = z
  .object({
    type: z.literal('record'),
    collection: z.enum(Object.keys(RECORDS) as Collection[]),
    key: z.string(),
    before: z.unknown(),
    after: z.unknown(),
    about: z.array(memoryId).optional(),
  })
  .refine(
    ({ collection, before, after }) =>
      [before, after].every((value) => RECORDS[collection]?.nullable().safeParse(value).success),
    'The values do not fit the collection',
  );

export const changeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('create'), memory }),
  z.object({ type: z.literal('update'), id: memoryId, before: fields, after: fields }),
  z.object({ type: z.literal('feedback'), id: memoryId, verdict: z.enum(VERDICTS) }),
  z.object({ type: z.literal('purge'), id: memoryId }),
  record,
]);

/** The changes are checked one by one, so that a slip in one does not cost the others. */
export const entrySchema = z.object({
  id: entryId,
  at: time,
  actor,
  action: z.enum(Object.keys(ACTIONS)),
  reason: z.string().max(LIMITS.detailCharacters).optional(),
  changes: z.array(z.unknown()),
  undoes: z.array(entryId).optional(),
  adopts: z.never().optional(),
});
