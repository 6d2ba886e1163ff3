import { shorten } from '../text';
import { type CodeComparison, compareCode, type Suspicion } from './change-rules/comparison';
import { broughtIn, doesWhatIsDenied } from './change-rules/denied';
import { flipped } from './change-rules/flipped';
import { changedList } from './change-rules/lists';
import { lostMost, lostName, lostNumber, lostOnItsLine, lostWord } from './change-rules/lost';
import { changedOrder } from './change-rules/order';
import { changedCondition, replaced } from './change-rules/replaced';
import { addedException, removedStep } from './change-rules/steps';
import { wordingOf } from './change-rules/wording';

export interface CodeChange {
  statement: string;
  /** The anchored code when the statement was made, and now. It is quoted as given, so redact it first. */
  before: string;
  after: string;
  path: string;
}

export interface ChangeEvidence {
  /** Continues the sentence "src/a.ts#f has changed: …". */
  reason: string;
  /** The changed lines that show it, each starting with `- ` or `+ `. */
  lines: string[];
}

const MAX_LINES = 8;
const MAX_LINE_LENGTH = 160;

/** The plainest evidence first. */
const RULES: readonly ((code: CodeComparison) => Suspicion | undefined)[] = [
  lostNumber,
  lostName,
  lostWord,
  doesWhatIsDenied,
  changedList,
  changedOrder,
  flipped,
  changedCondition,
  replaced,
  removedStep,
  addedException,
  lostOnItsLine,
  broughtIn,
  lostMost,
];

/** Undefined when the code changed in nothing that the statement states. */
export function judgeChange({ statement, before, after, path }: CodeChange): ChangeEvidence | undefined {
  const code = compareCode(path, before, after, wordingOf(statement));
  if (code.edits.length === 0) return undefined;
  for (const rule of RULES) {
    const suspicion = rule(code);
    if (suspicion) return { reason: suspicion.reason, lines: linesOf(suspicion, code) };
  }
  return undefined;
}

function linesOf({ edits }: Suspicion, code: CodeComparison): string[] {
  const show = (sign: string, line: { text: string } | undefined): string[] =>
    line ? [shorten(`${sign} ${line.text}`, MAX_LINE_LENGTH)] : [];
  // Lines that are gone say little without those that came in their place, so room is left for these.
  const old = edits.filter(({ before }) => before);
  const added = (edits.some(({ after }) => after) ? edits : code.edits).filter(({ before }) => !before);
  const oldLines = old
    .slice(0, MAX_LINES)
    .flatMap(({ before, after }) => [...show('-', before), ...show('+', after)]);
  const addedLines = added.slice(0, MAX_LINES).flatMap(({ after }) => show('+', after));
  const room = Math.max(MAX_LINES / 2, MAX_LINES - addedLines.length);
  return [...oldLines.slice(0, room), ...addedLines].slice(0, MAX_LINES);
}
