import { quote } from '../../text';
import { type CodeToken, isTelling, keysOf } from './code-tokens';
import type { CodeComparison, Suspicion } from './comparison';
import { isChangedLine } from './edits';
import { hasNumber, plainSpelling } from './wording';

const LEAST_SHARE_KEPT = 0.4;

export function lostNumber({ wording, edits, tokensAfter, focus }: CodeComparison): Suspicion | undefined {
  for (const number of wording.numbers) {
    const losing = edits.filter(({ removed }) => hasNumber(removed, number));
    if (losing.length === 0 || edits.some(({ added }) => hasNumber(added, number))) continue;
    // Most code has a 0 or a 1, and most texts a "one", that have nothing to do with each other.
    const isCommon = number.values.every((value) => value === 0 || value === 1);
    if (!isCommon && !hasNumber(tokensAfter, number)) return gone(number.text, losing);
    const meant = losing.filter(isChangedLine).filter(({ before }) => focus.isOn(before));
    if (meant.length > 0) return { reason: `${quote(number.text)} is no longer where it was`, edits: meant };
  }
  return undefined;
}

export function lostName({ wording, edits, tokensAfter }: CodeComparison): Suspicion | undefined {
  const spell = ({ text }: CodeToken): string => plainSpelling(text);
  const lost = new Set(edits.flatMap((edit) => edit.lost.map(spell)));
  const named = [...wording.names].filter(([spelling]) => lost.has(spelling));
  if (named.length === 0) return undefined;
  // `JSON` lives on in `parseJson`.
  const left = [...new Set(tokensAfter.map(spell))].join(' ');
  const [spelling, name] = named.find(([one]) => !left.includes(one)) ?? [];
  const losing = edits.filter((edit) => edit.lost.some((token) => spell(token) === spelling));
  return name ? gone(name, losing) : undefined;
}

export function lostWord({ wording, edits, keysAfter }: CodeComparison): Suspicion | undefined {
  const lost = keysOf(edits.flatMap((edit) => edit.lost));
  const [key, word] = [...wording.words].find(([one]) => lost.has(one) && !keysAfter.has(one)) ?? [];
  if (!key || !word) return undefined;
  const losing = edits.filter((edit) => keysOf(edit.lost).has(key));
  return gone(word, losing);
}

export function lostMost({ tokensBefore, edits, keysAfter }: CodeComparison): Suspicion | undefined {
  const keys = [...keysOf(tokensBefore.filter(isTelling))];
  const kept = keys.filter((key) => keysAfter.has(key));
  const isAllNew = keys.length === 0 && edits.flatMap(({ removed }) => removed).length >= tokensBefore.length;
  return isAllNew || kept.length < keys.length * LEAST_SHARE_KEPT
    ? { reason: 'most of it was rewritten', edits }
    : undefined;
}

function gone(stated: string, edits: Suspicion['edits']): Suspicion {
  return { reason: `${quote(stated)} is no longer in it`, edits };
}

/** A stated word lives on elsewhere in the code, but has left a line that the statement is about. */
export function lostOnItsLine({ wording, edits, focus, hasFewEdits }: CodeComparison): Suspicion | undefined {
  if (!hasFewEdits) return undefined;
  const arrived = keysOf(edits.flatMap(({ added }) => added));
  for (const edit of edits.filter(isChangedLine).filter(({ before }) => focus.isOn(before))) {
    const key = [...keysOf(edit.lost)].find((one) => wording.leadingKeys.has(one) && !arrived.has(one));
    if (key)
      return { reason: `${quote(wording.words.get(key) ?? key)} is no longer where it was`, edits: [edit] };
  }
  return undefined;
}
