import * as z from 'zod/mini';
import type { Corrected } from '../engine/upkeep/correct';
import { takes } from './messages';
import { NAVIGATION } from './navigation';

/** What a panel that shows an outdated memory asks, besides the ways into the rest of the editor. */
export const MENDING = {
  ...NAVIGATION,
  /** Accepts the corrected text that was shown. May ask the user to save files first. */
  correct: takes({ id: z.string(), text: z.string() }).gives<Corrected>(),
};
