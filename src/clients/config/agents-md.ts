import { appendBlock, cutBlock, Flaw, lineAt } from './text';

const START = '<!-- mooring:start -->';
const END = '<!-- mooring:end -->';

const BLOCK = `${START}
## Project memory

If you have Mooring's tools:

- Before a task, call \`context\` with the task and its files. Call \`recall\` before you decide something that may be settled already.
- Call \`remember\` for a decision and its reason, a convention, a correction from the user, or an error and its fix. Anchor it to the code. Skip secrets, and what the code already says.
- When a memory is marked outdated or proves wrong, check the code, then \`revise\` it or give \`feedback\`.
- Before you stop with work unfinished, call \`checkpoint\`.
${END}`;

export function hasGuidance(text: string): boolean {
  return markersIn(text, START).length > 0;
}

/** A block that is there stays as it is, since a team may have reworded it. */
export function addGuidance(text: string): string {
  return findBlock(text) ? text : appendBlock(text, BLOCK);
}

export function removeGuidance(text: string): string {
  const block = findBlock(text);
  return block ? cutBlock(text, block.start, block.end) : text;
}

function findBlock(text: string): { start: number; end: number } | undefined {
  const [start, secondStart] = markersIn(text, START);
  const [end, secondEnd] = markersIn(text, END);
  const anyMarker = secondStart ?? secondEnd ?? start ?? end;
  if (anyMarker === undefined) return undefined;
  if (start === undefined || end === undefined || end < start || (secondStart ?? secondEnd) !== undefined) {
    throw new Flaw(`it should have one ${START} and then one ${END}`, lineAt(text, anyMarker));
  }
  return { start, end: end + END.length };
}

/** A marker in the middle of a line is only being talked about. */
function markersIn(text: string, marker: string): number[] {
  return [...text.matchAll(new RegExp(`${marker}(?<=^[ \\t]*${marker})(?=[ \\t]*$)`, 'gm'))].map(
    ({ index }) => index,
  );
}
