import * as z from 'zod/mini';
import type { MemorySummary } from '../engine/reading/inspect';
import { takes } from './messages';

const anchor = { id: z.string(), anchorIndex: z.int().check(z.nonnegative()) };

/** The ways from a panel into the rest of the editor. A panel's protocol spreads them into its own. */
export const NAVIGATION = {
  openMemory: takes({ id: z.string() }).gives(),
  /** At the start of the anchored code, unless a line is given. */
  openCode: takes({ ...anchor, line: z.optional(z.int().check(z.positive())) }).gives(),
  compareCode: takes(anchor).gives(),
  /** Waits for the user, who may pick none. */
  pickMemory: takes({ placeholder: z.string() }).gives<MemorySummary | undefined>(),
};

export type { MemorySummary };
