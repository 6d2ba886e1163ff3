import { isRecord, tryParse } from '../../core/json';
import type { Remark } from './parsed-file';

export interface JsonLine {
  line: number;
  value: Record<string, unknown>;
}

const DEEPEST = 100;
/** Blank lines, comments, and the fence of a block that was pasted from a chat. */
const NO_DATA = /^($|#|\/\/|```)/;

/** The objects of a JSON Lines file, or of one JSON document that lists them. */
export function readJsonLines(text: string): { lines: JsonLine[]; problems: Remark[] } {
  const lines: JsonLine[] = [];
  const problems: Remark[] = [];
  const add = (value: unknown, line: number): void => {
    if (isTooDeep(value, DEEPEST))
      problems.push({
        line,
        message: `It is nested more than ${DEEPEST} levels deep, and was left out.`,
        isLoss: true,
      });
    else if (isRecord(value)) lines.push({ line, value });
    else
      problems.push({
        line,
        message: 'It is not a whole JSON object, and was left out. Mend it and import again.',
        isLoss: true,
      });
  };
  const whole = tryParse(text);
  if (whole !== undefined) {
    const lists = isRecord(whole)
      ? [whole.results, whole.entities, whole.relations].filter(Array.isArray)
      : [];
    for (const value of lists.length > 0 ? lists.flat() : [whole].flat()) add(value, 1);
    return { lines, problems };
  }
  for (const [index, line] of text.split('\n').entries()) {
    if (!NO_DATA.test(line.trim())) add(tryParse(line.trim().replace(/,$/, '')), index + 1);
  }
  return { lines, problems };
}

function isTooDeep(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => isTooDeep(member, levels - 1));
}
