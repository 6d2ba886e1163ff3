import * as z from 'zod/mini';
import type { Board } from '../core/board/board';
import { CARD_KINDS, EVIDENCE_TYPES, PROBABILITIES, SEVERITIES } from '../core/board/cards';
import type { CheckOffer } from '../core/board/checks';
import { RELATIONS } from '../core/memory/memory';
import { MENDING } from './mending';
import { takes } from './messages';
import type { MemorySummary } from './navigation';

const id = z.string();
const line = z.optional(z.string());
const list = z.optional(z.array(z.string()));
const link = { id, relation: z.enum(RELATIONS), target: id };

/** Only what was edited, where an empty text clears a field. The engine checks limits and meaning. */
const CARD_CHANGES = z.strictObject({
  text: line,
  title: line,
  state: line,
  tags: list,
  anchors: list,
  evidenceType: z.optional(z.enum([...EVIDENCE_TYPES, ''])),
  command: line,
  exitCode: z.optional(z.union([z.int(), z.literal('')])),
  severity: z.optional(z.enum([...SEVERITIES, ''])),
  probability: z.optional(z.enum([...PROBABILITIES, ''])),
  owner: line,
  due: line,
});
export type CardChanges = z.output<typeof CARD_CHANGES>;

/** A link between a card and the one at hand: `out` goes from the one at hand, and `in` to it. */
const TIE = z.strictObject({ relation: z.enum(RELATIONS), direction: z.enum(['out', 'in']), other: id });
export type Tie = z.output<typeof TIE>;

export interface Saved {
  id: string;
  notices: string[];
}

export interface RunningChecks {
  /** In their order. */
  names: string[];
  current: string;
}

const name = z.string();

export const CHECKS = {
  checkOffers: takes({}).gives<CheckOffer[]>(),
  addCheck: takes({
    name,
    command: z.string(),
    before: z.array(z.string()),
    timeoutSeconds: z.optional(z.number()),
    writes: list,
    isNew: z.optional(z.boolean()),
  }).gives(),
  removeCheck: takes({ name }).gives(),
  /** Waits for the user to agree, and then for the commands. */
  runChecks: takes({ names: z.array(name) }).gives(),
  runningChecks: takes({}).gives<RunningChecks | undefined>(),
  cancelChecks: takes({}).gives(),
  /** Waits for the user to pick a claim. */
  supportWithCheck: takes({ name }).gives(),
};

export const BOARD = {
  ...MENDING,
  ...CHECKS,
  load: takes({}).gives<Board>(),
  /** Names linked memories that are not on the board. Those that were purged are left out. */
  summaries: takes({ ids: z.array(id) }).gives<MemorySummary[]>(),
  create: takes({ kind: z.enum(CARD_KINDS), fields: CARD_CHANGES, tie: z.optional(TIE) }).gives<Saved>(),
  revise: takes({ id, changes: CARD_CHANGES, previousText: line }).gives<Saved>(),
  link: takes(link).gives(),
  unlink: takes(link).gives(),
  /** May ask the user to save files first. */
  confirm: takes({ id }).gives(),
  archive: takes({ id }).gives(),
  acknowledge: takes({ id }).gives(),
  setPlans: takes({
    purpose: line,
    goal: line,
    phase: line,
    gate: line,
    gatePassed: z.optional(z.boolean()),
    constraints: line,
    branch: z.optional(z.strictObject({ purpose: line, exit: line })),
    visibility: z.optional(
      z.strictObject({ tier: line, forWorktree: z.optional(z.boolean()), allow: list, forbid: list }),
    ),
  }).gives<{ notices: string[] }>(),
  openFile: takes({ path: z.string(), line: z.optional(z.int().check(z.positive())) }).gives(),
  export: takes({}).gives(),
};
