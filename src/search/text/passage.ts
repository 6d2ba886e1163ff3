import { detailsOf, type Memory } from '../../core/memory/memory';
import { plainLines } from '../../core/memory/plain-words';
import { oneLine, shorten } from '../../core/text';
import { type SearchToken, termsOf, tokensOfQuestion } from './tokenizer';

const PASSAGE_CHARACTERS = 160;
/** A narrow list shows only the start of a passage, so the first match must be near it. */
const MOST_BEFORE_MATCH = 30;
const MOST_TOKENS = 30;
const SENTENCE_END = /(?<=[.!?]) +(?=\p{Lu})|(?<=[。！？])/u;

/** The sentence or line of a memory with most of a query's words, if it has any that the reader is not `shown` anyway. */
export function passageOf(
  memory: Pick<Memory, 'title' | 'text' | 'details' | 'when'>,
  query: string,
  shown: string,
): string | undefined {
  const asked = tokensOfQuestion(query).slice(0, MOST_TOKENS);
  const visible = heldIn(shown, asked);
  if (visible.length === asked.length) return undefined;
  const passages = [memory.text, memory.title, ...detailsOf(memory).map(([, value]) => value), memory.when]
    .flatMap((text) => plainLines(text ?? ''))
    .flatMap((line) => line.split(SENTENCE_END))
    .map((text) => ({ text, held: heldIn(text, asked) }));
  const holders = new Map(asked.map((token) => [token, passages.filter(({ held }) => held.includes(token))]));
  // A word that is all over the text points to no place in it.
  const weightOf = (held: readonly SearchToken[]): number =>
    held.reduce((sum, token) => sum + 1 + 1 / (holders.get(token)?.length ?? 1), 0);
  const [best] = passages
    .filter(({ held }) => held.some((token) => !visible.includes(token)))
    .sort((left, right) => weightOf(right.held) - weightOf(left.held));
  if (!best) return undefined;
  const hidden = best.held.filter((token) => !visible.includes(token));
  return shorten(fromFirstMatch(oneLine(best.text), hidden), PASSAGE_CHARACTERS);
}

/** Also by the letters alone, for a word that is still being typed. */
function heldIn(text: string, asked: readonly SearchToken[]): SearchToken[] {
  const terms = new Set(termsOf(text));
  const letters = text.toLowerCase();
  const isHeld = ({ term, word, parts }: SearchToken): boolean =>
    terms.has(term) ||
    (word.length > 3 && letters.includes(word)) ||
    (parts.length > 0 && parts.every(isHeld));
  return asked.filter(isHeld);
}

function fromFirstMatch(text: string, wanted: readonly SearchToken[]): string {
  // Scripts without spaces have no words to start at, so there the letters are looked for.
  const words = [...text.matchAll(/\S+/g)];
  const word = words.find(([letters]) => heldIn(letters, wanted).length > 0);
  const within = wanted.map((token) => word?.[0].toLowerCase().indexOf(token.word) ?? 0);
  const match = (word?.index ?? 0) + (within.find((index) => index >= 0) ?? 0);
  if (match <= MOST_BEFORE_MATCH) return text;
  const start = words.find(({ index }) => index >= match - MOST_BEFORE_MATCH && index <= match)?.index;
  return `…${text.slice(start ?? match)}`;
}
