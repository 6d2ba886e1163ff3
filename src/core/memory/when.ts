import { uniqueBy } from '../collections';
import { textOf } from '../json';
import { LIMITS } from '../limits';
import { redactSecrets } from '../secrets/redact';
import { meaningKey } from '../statements/meaning-key';
import { statementOf } from '../statements/statement';
import { oneLine } from '../text';

/** How a language model is asked for it. */
export const WHEN_REQUEST =
  'one English line of at most 25 words on the task or question that will need the note, in other words than the note uses';

/** What a language model gave as the `when` of this text, if it is of any use. */
export function readWhen(given: unknown, text: string): string | undefined {
  const raw = textOf(given);
  if (!raw || raw.length > LIMITS.lineCharacters) return undefined;
  const line = redactSecrets(oneLine(raw)).text;
  const isPhrase = /\p{L}\S* .*\p{L}/u.test(line) && line.length <= LIMITS.lineCharacters;
  return isPhrase && meaningKey(line) !== meaningKey(text) ? line : undefined;
}

/** Of a merge. Only whole lines are kept, and no more than a shared file may hold. */
export function joinedWhen(lines: readonly string[]): string | undefined {
  const joined = uniqueBy(lines, meaningKey).reduce((kept, line) => {
    const longer = kept ? `${kept} / ${line}` : line;
    return longer.length <= LIMITS.lineCharacters ? longer : kept;
  }, '');
  return joined || undefined;
}

/** Whether a text has lost most of its words, so that its `when` may be about something else. */
export function isRewritten(formerText: string, text: string): boolean {
  const [before, after] = [statementOf(formerText).terms, statementOf(text).terms];
  return [...before.keys()].filter((key) => after.has(key)).length * 2 < before.size;
}
