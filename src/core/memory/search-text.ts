import { type FieldWith, fieldsWith } from './fields';
import { detailsOf, type Memory } from './memory';

const SEARCHED = fieldsWith('searched');

/** Everything that a memory should be found by. */
export function searchableText(memory: Pick<Memory, FieldWith<'searched'>>): string {
  const parts = SEARCHED.flatMap((name): string[] | string => {
    if (name === 'details') return detailsOf(memory).map(([, value]) => value);
    return name === 'tags' ? memory.tags.join(' ') : (memory[name] ?? '');
  });
  return parts.filter(Boolean).join('\n');
}
