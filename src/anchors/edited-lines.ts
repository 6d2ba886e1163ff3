import { hexDigest } from '../core/digest';
import type { LineRange } from '../core/memory/anchor';
import { CUT_MARK } from './excerpt';
import type { SourceFile } from './files/source-file';
import { piecesOf, RunningSimilarity, tally } from './similarity';
import type { TrackedAnchor } from './tracking';

const MIN_SIMILARITY = 0.4;
/** One old neighbour is not enough to place unfamiliar lines, and two are. */
const BONUS_BY_NEIGHBOURS = [0, 0.35, 1];
const HEIGHT_PENALTY = 0.1;
const DISTANCE_PENALTY = 1e-6;

export interface EditedLines {
  lines: LineRange;
  /** False when the lines only stand where the old ones stood. */
  resembles: boolean;
}

/** Short hashes of the nearest lines above and below that are not blank. */
export function neighboursOf(file: SourceFile, { start, end }: LineRange): [string, string] {
  return [nearestHash(file, start - 1, -1), nearestHash(file, end + 1, 1)];
}

function nearestHash(file: SourceFile, from: number, step: number): string {
  for (let line = from; line >= 1 && line <= file.lineCount; line += step) {
    const text = file.textOf({ start: line, end: line })?.trim();
    if (text) return hexDigest(text, 4);
  }
  return '';
}

/** The lines that edited lines most likely became. Unchanged copies, in `avoid`, are not that. */
export function locateEditedLines(
  anchor: TrackedAnchor,
  file: SourceFile,
  within: LineRange,
  avoid: readonly LineRange[],
): EditedLines | undefined {
  const { excerpt = '', lines: was = within, trail } = anchor;
  const [above, below] = trail.neighbours ?? [];
  const wanted = tally(excerpt);
  const height = excerpt.split('\n').length;
  const rows = (file.textOf(within) ?? '').split('\n').map((text, index) => {
    const line = within.start + index;
    const isBlank = text.trim() === '';
    const [before, after] = isBlank ? [] : neighboursOf(file, { start: line, end: line });
    return {
      line,
      isBlank,
      pieces: piecesOf(text),
      opens: !isBlank && before === above,
      closes: !isBlank && after === below,
    };
  });

  // When the old neighbours touch, what stood between them is gone.
  const filled = rows.filter(({ isBlank }) => !isBlank);
  const isDeleted = filled.some((row, index) => row.closes && filled[index + 1]?.opens);
  if (isDeleted && !rows.some(({ opens, closes }) => opens && closes)) return undefined;

  let best: EditedLines | undefined;
  let bestScore = MIN_SIMILARITY;
  for (const [index, first] of rows.entries()) {
    if (!first.opens && !first.pieces.some((piece) => wanted.counts.has(piece))) continue;
    const overlap = new RunningSimilarity(wanted);
    for (const last of rows.slice(index, index + 2 * height + 2)) {
      if (avoid.some(({ start, end }) => start <= last.line && last.line <= end)) break;
      const similarity = overlap.add(last.pieces);
      const score =
        similarity +
        (BONUS_BY_NEIGHBOURS[Number(first.opens) + Number(last.closes)] ?? 0) -
        HEIGHT_PENALTY * Math.abs(1 - (last.line - first.line + 1) / height) -
        DISTANCE_PENALTY * Math.abs(first.line - was.start);
      if (last.isBlank || score <= bestScore) continue;
      bestScore = score;
      best = { lines: { start: first.line, end: last.line }, resembles: similarity >= MIN_SIMILARITY };
    }
  }
  // The excerpt shows only how the lines began.
  if (best && excerpt.endsWith(CUT_MARK))
    best.lines.end = Math.min(within.end, best.lines.start + was.end - was.start);
  return best;
}
