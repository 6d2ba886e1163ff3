import { pick } from '../collections';
import { digestOf } from '../digest';
import { fieldsWith } from './fields';
import type { Memory } from './memory';

/** Changes with anything that a person would want to see again before deciding. */
export function versionOf(memories: readonly Memory[]): string {
  const sorted = memories.toSorted((left, right) => left.id.localeCompare(right.id));
  return digestOf(sorted.map((memory) => Object.values(pick(memory, fieldsWith('reviewed')))));
}
