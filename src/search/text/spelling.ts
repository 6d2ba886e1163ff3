import type { Dictionary } from './dictionary';
import { looksEnglish } from './language';
import { stem } from './tokenizer';

/** How many texts hold each of these terms. One that none holds may be left out. */
export type CountHolders = (terms: readonly string[]) => ReadonlyMap<string, number>;

/** Standing alone, so no part of a path or a name in code. A shorter word is one slip away from too many others. */
const PLAIN_WORD = /(?<=^|[\s("'])[A-Za-z][a-z]{4,19}(?=[,.?!:;)"']{0,3}(?:\s|$))/g;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** More unknown words than this are jargon, or something pasted. */
const MOST_SLIPS = 4;
const MOST_WORDS = 60;
const LONGEST_QUESTION = 4_000;

/** Puts right each word that is neither English nor in any text, if one slip of the finger explains it. */
export function respell(question: string, countHolders: CountHolders, dictionary: Dictionary): string {
  const written = question.slice(0, LONGEST_QUESTION).match(PLAIN_WORD) ?? [];
  const words = [...new Set(written.map((word) => word.toLowerCase()))].slice(0, MOST_WORDS);
  const rare = words.filter((word) => dictionary.isRare(word));
  if (rare.length === 0) return question;
  const held = countHolders(rare.map(stem));
  const unknown = rare.filter((word) => !held.get(stem(word)));
  if (unknown.length === 0 || unknown.length > MOST_SLIPS || !looksEnglish(question)) return question;

  const guesses = unknown.flatMap((typed) =>
    slipsOf(typed).map((meant) => ({ typed, meant, term: stem(meant) })),
  );
  const holders = countHolders(guesses.map(({ term }) => term));
  const likeliestLast = guesses
    .filter(({ term }) => holders.get(term))
    .map((guess) => ({ ...guess, isWord: !dictionary.isRare(guess.meant) }))
    // Nonsense can have a real word's stem: "reale" has that of "real". Only jargon may be missing from the dictionary.
    .filter(
      ({ typed, meant, term, isWord }) =>
        isWord || (typed.at(-1) === meant.at(-1) && dictionary.isRare(term)),
    )
    .reverse()
    .sort(
      (a, b) =>
        (holders.get(a.term) ?? 0) - (holders.get(b.term) ?? 0) || Number(a.isWord) - Number(b.isWord),
    );
  const changes = new Map(likeliestLast.map(({ typed, meant }) => [typed, meant]));
  return question.replace(PLAIN_WORD, (word) => changes.get(word.toLowerCase()) ?? word);
}

/** With two letters swapped, or one added, dropped or changed. People get the first letter right. */
function slipsOf(word: string): string[] {
  return Array.from({ length: word.length }, (_, index) => {
    const [head, tail] = [word.slice(0, index + 1), word.slice(index + 1)];
    const rest = tail.slice(1);
    return [
      head + rest.charAt(0) + tail.charAt(0) + rest.slice(1),
      head + rest,
      ...LETTERS.flatMap((letter) => [head + letter + tail, head + letter + rest]),
    ];
  }).flat();
}
