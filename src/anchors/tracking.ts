// The small build, since every process that opens a store loads this.
import * as z from 'zod/mini';
import type { Anchor } from '../core/memory/anchor';

const count = z.int().check(z.nonnegative());
const hash = z.string().check(z.maxLength(32));

const passageSchema = z.object({
  /** In tokens. */
  length: count.check(z.positive()),
  checksum: count,
  /** Set when the same code stood more than once in its symbol or file. */
  copy: z.optional(z.object({ nth: count, of: count, radius: count, surroundings: hash })),
  /** Which token is the name of their symbol, when the lines hold it and the symbol can be told without it. */
  nameAt: z.optional(count),
  /** The lines hold only comments, so they are compared as text. */
  asText: z.optional(z.boolean()),
});

/** How far from home an exact match is believed: on its code alone, under its name, or in a copy of its file. */
export const REACHES = ['code', 'name', 'file'] as const;

const trackingSchema = z.object({
  /** The digest of the whole file. While it holds, nothing needs parsing. */
  file: z.optional(hash),
  /** For a file that has no `words` to be found by. */
  bytes: z.optional(count),
  /** How many tokens came before, to tell a move from a longer comment above. */
  offset: z.optional(count),
  /** The symbol's fingerprint without its name. */
  shape: z.optional(hash),
  passage: z.optional(passageSchema),
  /** Hashes of the lines above and below, to show what edited lines became. */
  neighbours: z.optional(z.tuple([hash, hash])),
  /** Too little code to be recognised without its name. */
  trivial: z.optional(z.boolean()),
  reach: z.optional(z.enum(REACHES)),
  /** Words in the code, which spare parsing files that lack them. */
  words: z.optional(z.array(z.string().check(z.maxLength(200))).check(z.maxLength(10))),
  /** Hashes of the other places that already held the same code. */
  twins: z.optional(z.array(hash)),
  /** Hashes of the other files that already held similar code under the same name. */
  lookalikes: z.optional(z.array(hash)),
  /** Someone asked for this anchor, though the text names its file anyway. */
  chosen: z.optional(z.boolean()),
});

/** Part of the storage format: see docs/anchors.md. */
export type Tracking = z.infer<typeof trackingSchema>;
export type Passage = z.infer<typeof passageSchema>;

export interface TrackedAnchor extends Anchor {
  trail: Tracking;
}

/** Anchors come from shared files too, so a trail may be damaged or absent. */
export function withTracking(anchor: Anchor): TrackedAnchor {
  return { ...anchor, trail: trackingSchema.safeParse(anchor.trail).data ?? {} };
}
