const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[\p{L}\p{N}]{2,}/gu;
const FILLER = new Set(
  'the an is are be to of in on for and or it we with that this as at by not no never always'.split(' '),
);
const OPENING_CHARACTERS = 600;
const MOST_KEYWORDS = 20;
/** Cutting words off stands in for stemming, in any language. */
const KEYWORD_LENGTH = 6;

/** A few rough words from a text's opening: enough to find its likely twins at a cost that never grows. */
export function keywordsOf(text: string): string[] {
  const words = text.slice(0, OPENING_CHARACTERS).toLowerCase().match(WORD) ?? [];
  const keywords = words
    .filter((word) => !FILLER.has(word))
    .map((word) => word.replace(/(?<=...)(?:ing|ed|es|e|s)$/, '').slice(0, KEYWORD_LENGTH));
  return [...new Set(keywords)].slice(0, MOST_KEYWORDS);
}
