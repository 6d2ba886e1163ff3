import type { AssessedMemory } from '../../core/memory/memory';
import type { PackSection } from '../../core/replies/pack';
import { count } from '../../core/text';
import type { Outdated } from './watch/sweep';

const MOST_MEMORIES = 8;
const LONGEST_SUGGESTION = 400;

/** Asks the agent to mend what it has outdated. It knows why it made the change, and nobody will later. */
export function outdatedSection({ memories, isCertain }: Outdated): PackSection {
  const shown = memories.toSorted((left, right) => right.trust - left.trust).slice(0, MOST_MEMORIES);
  const some = count(memories.length, 'memory', 'memories');
  const news = isCertain
    ? `the change just made has outdated ${some} of this project.`
    : `the files just changed no longer bear out ${some} of this project, perhaps since an earlier change.`;
  const request = shown.every(followedFileOf)
    ? `correct the file that ${memories.length > 1 ? 'each' : 'it'} comes from.`
    : revisionOf(memories);
  return {
    heading: `Mooring: ${news} Once your change is complete, and before you end this turn, ${request}
      If the change is temporary or not yours, leave it.`,
    // As warnings, since those are given however little room there is.
    memories: shown.map((memory) => ({ ...memory, warnings: warningsOf(memory) })),
    beyond: memories.length - shown.length,
    why: ({ trust }) => `Outdated by a change to its files. Trust ${trust}`,
  };
}

function revisionOf([first, second]: readonly AssessedMemory[]): string {
  const id = `"id": "${second ? 'ID' : first?.id}"`;
  return `call Mooring's revise tool${second ? ' for each' : ''}: {${id}, "text": "what is true now"} to correct it,
    {${id}, "confirm": true} if it still holds, or {${id}, "status": "archived"} if it no longer applies.`;
}

/** The evidence, without the usual request, which the heading makes once. */
function warningsOf(memory: AssessedMemory): string[] {
  const { correctedText, findings, checks } = memory;
  const evidence = findings.map(({ message }) => message);
  const file = followedFileOf(memory);
  if (file) return [...evidence, `It follows ${file}: correct that file, and do not revise the memory.`];
  const isAnchorLost = findings.some(({ anchorIndex = -1 }) => checks[anchorIndex]?.state === 'missing');
  const advice = [
    isAnchorLost && 'To keep it, also give "anchors": where its code is now, or [] for nowhere.',
    correctedText && correctedText.length <= LONGEST_SUGGESTION && `Perhaps it should read: ${correctedText}`,
  ];
  return [...evidence, ...advice.filter((line) => typeof line === 'string')];
}

function followedFileOf({ origin, checks }: AssessedMemory): string | undefined {
  return checks.some(({ anchor, now }) => now && anchor.path === origin?.file) ? origin?.file : undefined;
}
