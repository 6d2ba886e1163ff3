import * as z from 'zod/mini';
import type { BriefEntry, BriefOutline } from '../engine/brief/outline';
import { MENDING } from './mending';
import { takes } from './messages';

export const BRIEF = {
  ...MENDING,
  load: takes({}).gives<BriefOutline>(),
  acknowledge: takes({ id: z.string() }).gives(),
  /** Puts the brief on the clipboard, as an agent would get it. */
  copy: takes({}).gives(),
  /** Waits for the user. */
  command: takes({ name: z.enum(['openBoard', 'saveCheckpoint', 'setUpProject']) }).gives(),
};

export type { BriefEntry };
