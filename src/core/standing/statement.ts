import type { Anchor } from '../memory/anchor';
import type { Memory } from '../memory/memory';

/**
 * What a memory says of the present, beginning with its text. A lesson's symptom and cause, and the ways that were
 * not taken, tell of the past. So does a checkpoint, and so does all that is no longer in force.
 */
export function statementOf(memory: Memory): string {
  const { text, title, details } = memory;
  if (!speaksOfThePresent(memory)) return '';
  return [text, title, details?.fix, details?.rationale].filter(Boolean).join('\n\n');
}

/** When someone last wrote it, or said that it still holds. */
export function lastWritten({ confirmedAt, createdAt }: Memory): string {
  return confirmedAt ?? createdAt;
}

/** The lines that an imported memory came from. They show that it was written, and not that it is true. */
export function isSourcePassage({ type, path }: Anchor, { origin }: Memory): boolean {
  return type !== 'glob' && path === origin?.file;
}

/** Whether it is the whole of a file that the text names. Saving anchors those, so that the file leads to the memory. */
export function isNamedFile({ type, path }: Anchor, text: string): boolean {
  return type === 'file' && text.replaceAll('\\', '/').includes(path);
}

/** A glob only says where a memory applies, and a file that it merely names is checked as a mention. */
export function bearsOnStanding(anchor: Anchor, memory: Memory): boolean {
  if (anchor.type === 'glob' || isSourcePassage(anchor, memory) || !speaksOfThePresent(memory)) return false;
  return memory.kind === 'evidence' || anchor.trail?.chosen === true || !isNamedFile(anchor, memory.text);
}

export function speaksOfThePresent({ kind, status }: Memory): boolean {
  return kind !== 'checkpoint' && (status === 'active' || status === 'proposed');
}
