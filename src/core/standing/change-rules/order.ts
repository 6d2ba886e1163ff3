import { groupBy } from '../../collections';
import { type CodeLine, spellingOf } from './code-lines';
import type { CodeComparison, Suspicion } from './comparison';
import { isChangedLine } from './edits';

/** The statement says "before" or "first", and things that it names have changed places. */
export function changedOrder(code: CodeComparison): Suspicion | undefined {
  const edits = code.wording.tellsOrder ? (withinLine(code) ?? ofLines(code)) : undefined;
  return edits && { reason: 'what the text names is in another order', edits };
}

function withinLine({ edits, focus }: CodeComparison): Suspicion['edits'] | undefined {
  const edit = edits
    .filter(isChangedLine)
    .filter(({ removed, added }) => removed.length + added.length === 0)
    .find(({ before, after }) => spellingOf(before) !== spellingOf(after) && focus.isNear(before));
  return edit && [edit];
}

function ofLines({ before, after, focus }: CodeComparison): Suspicion['edits'] | undefined {
  const oldLines = groupBy(before, spellingOf);
  const newPlaces = groupBy(after.entries(), ([, line]) => spellingOf(line));
  let previous: { line: CodeLine; place: number } | undefined;
  for (const line of before.filter((one) => focus.hasCue(one))) {
    const spelling = spellingOf(line);
    const places = newPlaces.get(spelling);
    // Of lines that are alike, there is no telling which went where.
    if (!places?.[0] || places.length > 1 || oldLines.get(spelling)?.length !== 1) continue;
    const [place] = places[0];
    if (previous && place < previous.place) {
      return [{ before: previous.line }, { before: line }, { after: line }, { after: previous.line }];
    }
    previous = { line, place };
  }
  return undefined;
}
