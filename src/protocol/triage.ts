import * as z from 'zod/mini';
import { SCOPES } from '../core/memory/memory';
import { REVIEW_TYPES } from '../core/upkeep/review';
import type { Undone } from '../engine/history/undo';
import type { AnchorComparison } from '../engine/reading/inspect';
import type { ReviewedMemory, ReviewItem } from '../engine/upkeep/review';
import type { Triaged } from '../engine/upkeep/triage';
import { type Listing, SLICES } from './listing';
import { MENDING } from './mending';
import { takes } from './messages';

const DECISION = z.strictObject({
  item: z.strictObject({
    key: z.string(),
    type: z.enum(REVIEW_TYPES),
    scope: z.enum(SCOPES),
    ids: z.array(z.string()),
    version: z.string(),
    draft: z.optional(z.string()),
    alias: z.optional(z.strictObject({ from: z.string(), to: z.string() })),
  }),
  choice: z.union([z.enum(['approve', 'reject']), z.strictObject({ keep: z.string() })]),
});
export type Decision = z.output<typeof DECISION>;

/** Decisions are numbered as they are made, so that a panel can tell whether a listing already reflects one. */
interface Turn {
  turn: number;
}

/** What the triage and merge panels both ask. */
export const QUEUE = {
  ...MENDING,
  ...SLICES,
  load: takes({ types: z.optional(z.array(z.enum(REVIEW_TYPES))) }).gives<Listing<ReviewItem> & Turn>(),
  /** May ask the user to save files first. */
  decide: takes({ decisions: z.array(DECISION) }).gives<Triaged & Turn>(),
  undo: takes({ entryIds: z.array(z.string()) }).gives<Pick<Undone, 'kept'>>(),
  /** Reports progress, and answers with what came of it. */
  scan: takes({}).gives<string>(),
  stopScan: takes({}).gives(),
};

export const TRIAGE = {
  ...QUEUE,
  compareAnchors: takes({ id: z.string() }).gives<AnchorComparison[]>(),
};

export type { ReviewedMemory, ReviewItem };
