import * as z from 'zod/mini';
import { recordOf } from '../core/collections';
import { LINES } from '../core/memory/fields';
import { DETAIL_NAMES, KINDS } from '../core/memory/memory';
import type { Inspection, MemorySummary } from '../engine/reading/inspect';
import { MENDING } from './mending';
import { takes } from './messages';

const id = z.string();
const line = z.optional(z.string());
const list = z.optional(z.array(z.string()));

/** Only what was edited. The engine checks limits and meaning. */
const CHANGES = z.strictObject({
  text: line,
  previousText: line,
  ...recordOf(LINES, () => line),
  kind: z.optional(z.enum(KINDS)),
  details: z.optional(z.partialRecord(z.enum(DETAIL_NAMES), z.string())),
  tags: list,
  anchors: list,
  links: list,
  expires: line,
});
export type Changes = z.output<typeof CHANGES>;

export const MEMORY_PAGE = {
  ...MENDING,
  load: takes({ id }).gives<Inspection>(),
  showOnBoard: takes({ id }).gives(),
  related: takes({ id }).gives<MemorySummary[]>(),
  revise: takes({ id, changes: CHANGES }).gives<{ notices: string[] }>(),
  /** May ask the user to save files first. */
  confirm: takes({ id }).gives(),
  pin: takes({ id, pinned: z.boolean() }).gives(),
  share: takes({ id, isShared: z.boolean() }).gives(),
  archive: takes({ id }).gives(),
  restore: takes({ id }).gives(),
  supersede: takes({ id, laterId: id }).gives(),
  keepBoth: takes({ id, laterId: id }).gives(),
  decide: takes({ id, decision: z.enum(['approve', 'reject']), version: z.string() }).gives(),
};

export type { Inspection };
