import { formatDay } from '../dates';
import { shorten } from '../text';
import type { Memory } from './memory';
import { isFromRepository } from './sharing';

export interface WorkState {
  done: string;
  next: string;
  blockers?: string;
}

/** The source of a checkpoint that nobody wrote. */
export const BEFORE_COMPACTION = 'Pieced together from the conversation before compaction';
export const DIGEST_TAG = 'digest';
/** A digest that would grow past this is left as it is, and a new one is begun. */
export const DIGEST_CHARACTERS = 900;

const WORTH_KEEPING =
  /\b(fail(ed|s|ure)|broke|crash(ed|es)|regress\w+|revert(ed)?|rolled back|abandon(ed)?|gave up|dead end|in vain|tried|(did|does|do|could|would)(n['’]t| not) (work|help|scale)|decid(ed|ing)|decision|chose|settled on|went with|opted|agreed|ruled out|rejected|instead of|switched)\b/i;

export function checkpointText({ done, next, blockers }: WorkState): string {
  return [`Done: ${done}`, `Next: ${next}`, blockers && `Blockers: ${blockers}`].filter(Boolean).join('\n');
}

/** Whether it tells where work stopped here. One that came with the repository is someone else's text, like any other. */
export function isOwnCheckpoint(memory: Memory): boolean {
  const cameWithRepository = memory.shared !== undefined && memory.author.type === 'system';
  return memory.kind === 'checkpoint' && !cameWithRepository && !isFromRepository(memory);
}

export function isDigest({ kind, tags }: Memory): boolean {
  return kind === 'checkpoint' && tags.includes(DIGEST_TAG);
}

export function isOpenHandoff({ status, handoffTo, state }: Memory): boolean {
  return status === 'active' && handoffTo !== undefined && state !== 'acknowledged';
}

/** What outlives a checkpoint: its failures and decisions, one dated line each. Its plans are void by then. */
export function digestLines({ text, createdAt, source }: Memory): string[] {
  if (source === BEFORE_COMPACTION) return [];
  return text
    .replace(/^Next: [\s\S]*?(?=^Blockers: |(?![\s\S]))/m, '')
    .replace(/^(Done|Blockers): /gm, '')
    .split(/\n|(?<=[.!?;])\s+/)
    .filter((sentence) => WORTH_KEEPING.test(sentence))
    .map((sentence) => `- ${formatDay(createdAt)}: ${shorten(sentence.replace(/^[-*] /, ''), 240)}`);
}
