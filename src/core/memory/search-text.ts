import { type FieldWith, fieldsWith } from './fields';
import { detailsOf, type Memory } from './memory';

const SEARCHED = fieldsWith('searched');

type Searched = Pick<Memory, FieldWith<'searched'>>;

/** What a memory says. Its vectors are made from this, and `when` is no part of it. */
export function statedText(memory: Searched): string {
  return searchableText({ ...memory, when: undefined });
}

/** Everything that a memory should be found by. */
export function searchableText(memory: Searched): string {
  const parts = SEARCHED.flatMap((name): string[] | string => {
    if (name === 'details') return detailsOf(memory).map(([, value]) => value);
    return name === 'tags' ? memory.tags.join(' ') : (memory[name] ?? '');
  });
  return parts.filter(Boolean).join('\n');
}
