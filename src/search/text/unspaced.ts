import { stopwords as japanese } from '@orama/stopwords/japanese';
import { stopwords as mandarin } from '@orama/stopwords/mandarin';

// Scripts written without spaces, and Korean, whose particles cling to the word. They are indexed as
// overlapping pairs of characters, so that a word is found wherever a dictionary would have cut the text.
export const UNSPACED_RUN =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]+/gu;

const WORD_BY_ITSELF = /[\p{sc=Han}\p{sc=Hangul}]/gu;
const STOP_WORDS = new Set([...mandarin, ...japanese]);
/** Japanese endings and particles, and Korean question words and bare verbs. */
const GRAMMAR =
  /^(?:\p{sc=Hiragana}+|(?:언제|어디|어떻|어떤|무엇|얼마|누[가구]|왜|뭐).*|.(?:나요|니까|니다))$/u;
const KOREAN_ENDING = /(?<=..)(?:[은는이가을를에의로와과도]|에서|으로|[하되]나요|[합됩입]니[다까])$/;
/** The segmenter slows down on long input. */
const LONGEST_RUN = 200;

let segmenter: Intl.Segmenter | undefined;

/** The terms under which a run of such characters is indexed. */
export function indexTermsOfRun(run: string): string[] {
  return [...pairsOf(run), ...(run.match(WORD_BY_ITSELF) ?? [])];
}

/** The terms that a question asks for: only pairs within a word, since a pair across two means nothing. */
export function questionTermsOfRun(run: string): string[] {
  return wordsOfRun(run).flatMap(pairsOf);
}

/** Without those that are only grammar. */
export function wordsOfRun(run: string): string[] {
  segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
  return Array.from(segmenter.segment(run.slice(0, LONGEST_RUN)), ({ segment }) => segment)
    .filter((word) => !STOP_WORDS.has(word) && !GRAMMAR.test(word))
    .map((word) => word.replace(KOREAN_ENDING, ''));
}

function pairsOf(text: string): string[] {
  const characters = [...text];
  return characters.length === 1 ? characters : characters.slice(1).map((last, i) => characters[i] + last);
}
