import type { Kind, Memory } from '../memory/memory';
import { shorten } from '../text';
import type { Speaker } from './conversation';

export const CAPTURED_TAG = 'captured';
const QUOTED_CHARACTERS = 270;

/** Something durable that was said in a conversation. */
export interface DurableNote {
  kind: Kind;
  text: string;
  by: Speaker;
  /** The words that it came from. */
  said: string;
}

export function sourceOf({ by, said }: DurableNote): string {
  return `The ${by} said: "${shorten(said, QUOTED_CHARACTERS)}"`;
}

export function isCaptured({ tags }: Pick<Memory, 'tags'>): boolean {
  return tags.includes(CAPTURED_TAG);
}
