import type { AssessedMemory } from '../memory/memory';
import { isSourcePassage } from './statement';

/** Only `changed` and `missing` are why a memory is outdated. `edited` and `gone` touch nothing that it states. */
export type AnchorNote =
  | 'pattern'
  | 'imported from'
  | 'not checked out'
  | 'unchanged'
  | 'moved'
  | 'edited'
  | 'gone'
  | 'changed'
  | 'missing';

const HARMLESS = { fresh: 'unchanged', moved: 'moved', changed: 'edited', missing: 'gone' } as const;

/** What each anchor means for its memory, in their order. */
export function anchorNotes(memory: AssessedMemory): AnchorNote[] {
  return memory.checks.map(({ anchor, state, isLeftOut }, index) => {
    if (anchor.type === 'glob') return 'pattern';
    if (isSourcePassage(anchor, memory)) return 'imported from';
    if (isLeftOut) return 'not checked out';
    if (!memory.findings.some(({ anchorIndex }) => anchorIndex === index)) return HARMLESS[state];
    return state === 'missing' ? 'missing' : 'changed';
  });
}
