import type { Memory } from '../memory/memory';
import { alarmOf } from './alarms';
import { CODE_WEIGHT, type Terms, termsOf } from './terms';

export type Lesson = Pick<Memory, 'title' | 'text' | 'details'>;

export interface LessonMatch<Matched> {
  lesson: Matched;
  /** The line of output that the lesson is about. */
  line: string;
}

/** A part of a lesson. A `message` claims to be what the command prints; other parts only talk about it. */
interface Clue extends Terms {
  isMessage: boolean;
}

const OPENING_CHARACTERS = 2_000;
const CLUE_CHARACTERS = 300;
const NEARLY_ALL = 0.75;
/** The shared weight that it takes, by the kind of evidence. */
const LEAST = { ofMessage: 1.5, ofLine: 2.5, withCode: 3 };
const QUOTATION = /`([^`\n]+)`|"([^"\n]+)"|“([^“”\n]+)”/g;

/** The lesson that is most clearly about one of these lines, and the later one among equals. Sharing a topic is not enough. */
export function bestMatch<Matched extends Lesson>(
  lessons: readonly Matched[],
  lines: readonly string[],
): LessonMatch<Matched> | undefined {
  const printed = lines.map((line) => ({ line, terms: termsOf(line) }));
  let best: (LessonMatch<Matched> & { strength: number }) | undefined;
  for (const lesson of lessons.filter(mayShareEnoughWith(printed.map(({ terms }) => terms)))) {
    for (const clue of cluesIn(lesson)) {
      for (const { line, terms } of printed) {
        const strength = strengthOf(clue, terms);
        if (strength > 0 && strength >= (best?.strength ?? 0)) best = { lesson, line, strength };
      }
    }
  }
  return best;
}

/** As much of a lesson as `bestMatch` reads. */
export function openingOf({ title, text, details }: Lesson): Lesson {
  const symptom = details?.symptom?.slice(0, OPENING_CHARACTERS);
  return { title, text: text.slice(0, OPENING_CHARACTERS), details: symptom ? { symptom } : undefined };
}

/** Taking a lesson apart is slow, and most have too few of the words even as parts of other words. */
function mayShareEnoughWith(lines: readonly Terms[]): (lesson: Lesson) => boolean {
  const written = lines.map(({ weights }) =>
    [...weights].map(([term, weight]) => ({ word: term.replace(/^:/, ''), weight })),
  );
  return (lesson) => {
    const { title, text, details } = openingOf(lesson);
    const whole = [title, text, details?.symptom].join('\n').toLowerCase();
    return written.some(
      (terms) =>
        terms.reduce((sum, { word, weight }) => sum + (whole.includes(word) ? weight : 0), 0) >=
        LEAST.ofMessage,
    );
  };
}

function cluesIn(lesson: Lesson): Clue[] {
  const { title = '', text, details } = openingOf(lesson);
  const symptom = details?.symptom ?? '';
  const prose = `${title}\n${text}`;
  const quoted = [...`${symptom}\n${prose}`.matchAll(QUOTATION)]
    .map(([quotation]) => quotation.slice(1, -1))
    .filter((quotation) => alarmOf(quotation) > 0);
  const clues = (parts: string[], isMessage: boolean): Clue[] =>
    parts.filter(Boolean).map((part) => ({ ...termsOf(part.slice(0, CLUE_CHARACTERS)), isMessage }));
  return [...clues([...symptom.split('\n'), ...quoted], true), ...clues(prose.split(/\n|(?<=\.) /), false)];
}

/** The weight of the terms in common, or zero when that could be chance. */
function strengthOf(clue: Clue, line: Terms): number {
  const weights = [...clue.weights.keys()].map((term) => line.weights.get(term) ?? 0);
  const shared = weights.reduce((sum, weight) => sum + weight, 0);
  const isConvincing =
    (clue.isMessage && shared >= Math.max(LEAST.ofMessage, clue.total * NEARLY_ALL)) ||
    shared >= Math.max(LEAST.ofLine, line.total * NEARLY_ALL) ||
    (shared >= LEAST.withCode && weights.some((weight) => weight >= CODE_WEIGHT));
  return isConvincing && !differInSubject(clue, line) ? shared : 0;
}

function differInSubject(clue: Terms, line: Terms): boolean {
  const hasOwn = (one: Terms, other: Terms): boolean => one.subjects.some((name) => !other.weights.has(name));
  return hasOwn(clue, line) && hasOwn(line, clue);
}
