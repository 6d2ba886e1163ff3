import { quote } from '../../text';
import type { CodeLine } from './code-lines';
import { keysOf } from './code-tokens';
import type { CodeComparison, Suspicion } from './comparison';

/** A line now has words from "never logs the token" that no line had together before. */
export function doesWhatIsDenied({ wording, before, edits }: CodeComparison): Suspicion | undefined {
  for (const denial of wording.denials) {
    const deniedOn = ({ tokens }: CodeLine): string[] => {
      const keys = keysOf(tokens.filter(({ kind }) => kind !== 'message' || wording.tellsOfLogging));
      return denial.filter((key) => keys.has(key));
    };
    let had: string[][] | undefined;
    for (const edit of edits) {
      const key = edit.gained.flatMap(({ keys }) => keys).find((one) => denial.includes(one));
      if (!key || !edit.after) continue;
      had ??= [...new Map(before.map(deniedOn).map((keys) => [keys.join(), keys])).values()];
      const has = deniedOn(edit.after);
      if (had.some((keys) => has.every((one) => keys.includes(one)))) continue;
      return {
        reason: `it now has ${quote(wording.words.get(key) ?? key)}, which the text rules out`,
        edits: [edit],
      };
    }
  }
  return undefined;
}

/** A text that denies or limits something names what it has in mind, and that word has now entered the code. */
export function broughtIn({
  wording,
  edits,
  tokensBefore,
  hasFewEdits,
}: CodeComparison): Suspicion | undefined {
  if (!hasFewEdits || wording.denials.length === 0) return undefined;
  const had = keysOf(tokensBefore);
  for (const edit of edits) {
    const key = [...keysOf(edit.gained)].find((one) => wording.leadingKeys.has(one) && !had.has(one));
    if (key)
      return {
        reason: `it now has ${quote(wording.words.get(key) ?? key)}, of which the text speaks`,
        edits: [edit],
      };
  }
  return undefined;
}
