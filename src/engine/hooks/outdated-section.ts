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
  const id = `"id": "${memories.length === 1 ? shown[0]?.id : 'ID'}"`;
  return {
    heading: `Mooring: ${news} Once your change is complete, and before you end this turn, call Mooring's revise tool${memories.length > 1 ? ' for each' : ''}:
      {${id}, "text": "what is true now"} to correct it, {${id}, "confirm": true} if it still holds, or
      {${id}, "status": "archived"} if it no longer applies. If the change is temporary or not yours, leave it.`,
    memories: shown,
    lines: shown.flatMap(adviceOn),
    beyond: memories.length - shown.length,
    why: ({ trust }) => `Outdated by a change to its files. Trust ${trust}`,
  };
}

function adviceOn({ id, origin, correctedText, findings, checks }: AssessedMemory): string[] {
  const isAnchorLost = findings.some(({ anchorIndex = -1 }) => checks[anchorIndex]?.state === 'missing');
  const isFollowed = checks.some(({ anchor, now }) => now && anchor.path === origin?.file);
  if (isFollowed) return [`Do not revise ${id}: correct ${origin?.file}, which it follows.`];
  return [
    isAnchorLost && `To keep ${id}, also give "anchors": where its code is now, or [] for nowhere.`,
    correctedText &&
      correctedText.length <= LONGEST_SUGGESTION &&
      `Perhaps ${id} should read: ${correctedText}`,
  ].filter((line) => typeof line === 'string');
}
