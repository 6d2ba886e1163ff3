import { memoryIdFrom } from '../memory/ids';
import type { Kind, Memory } from '../memory/memory';
import { sentencesOf } from '../statements/sentences';
import { oneLine, shorten } from '../text';
import type { Speaker } from './conversation';

export const CAPTURED_TAG = 'captured';
const QUOTED_CHARACTERS = 270;
const QUOTATION = /^The (?:user said|agent said|agent noted): "(.*)"$/s;
/** Enough of a sentence to know it by, also where a quotation cuts it off. */
const MARKED_CHARACTERS = 160;
/** The rules leave this out when they quote an agent. */
export const LEAD_IN: RegExp = /^(?:found it|got it|fixed|done|ok(?:ay)?|so)[\s,:!—–-]+/i;

/** Something durable that was said in a conversation. */
export interface DurableNote {
  kind: Kind;
  title?: string;
  when?: string;
  text: string;
  by: Speaker;
  /** The words that it came from. */
  said: string;
  /** They stand in the client's own memory folder. */
  wasNoted?: boolean;
}

export function sourceOf({ by, said, wasNoted }: DurableNote): string {
  return `The ${by} ${wasNoted ? 'noted' : 'said'}: "${shorten(oneLine(said), QUOTED_CHARACTERS)}"`;
}

export function isCaptured({ tags }: Pick<Memory, 'tags'>): boolean {
  return tags.includes(CAPTURED_TAG);
}

/** A short hash of each sentence that a source quotes. They tell what a proposal came from, however it is worded. */
export function quotedMarks(source: string | undefined): string[] {
  return sentencesOf(QUOTATION.exec(source ?? '')?.[1] ?? '').map((sentence) =>
    memoryIdFrom(['quoted', sentence.replace(LEAD_IN, '').slice(0, MARKED_CHARACTERS)]).slice(2),
  );
}
