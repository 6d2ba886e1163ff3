import { numbersInText, type StatedNumber } from '../numbers';
import type { CodeToken } from './code-tokens';
import { keyedWords } from './words';

/** What a statement says, in the terms in which code can agree with it or not. */
export interface Wording {
  /** By key. */
  words: Map<string, string>;
  /** The keys of its first sentences. A long text has a word for every line of its code. */
  leadingKeys: Set<string>;
  /** What it spells as code does, such as `max_age`, ES2022 or 1.2.3, by plain spelling. */
  names: Map<string, string>;
  numbers: StatedNumber[];
  /** For each thing that it says does not happen, the keys of its words. */
  denials: string[][];
  tellsOrder: boolean;
  tellsOfLogging: boolean;
  /** It says "always", "only" or the like. */
  allowsNoException: boolean;
}

const MAX_LENGTH = 4000;
const MAX_NUMBERS_OR_DENIALS = 20;
export const LEADING_LENGTH = 300;
const WORD_OR_NAME = /`[\w$]+[`(]|\w+(?:\.\d+)*/g;
const SHAPED_AS_CODE = /^`|\w_\w|[a-z][A-Z]|[A-Z]{2}[a-z]{2}|[a-z]\d|\d\.\d+\.\d|^[A-Z]{3,}$/;
const NEGATION = String.raw`\b(?:not|never|no|nothing|without|cannot|neither|instead of|rather than|avoids?)\b|n['’]t\b`;
const CLAUSE_START = String.raw`\b(?:if|when|unless|because|so|but|and|until|since|that|which|it)\b`;
const DENIAL = new RegExp(`(?:${NEGATION})((?:(?!${CLAUSE_START})[^,.;:()\\n]){1,80})`, 'gi');
const IN_CONDITION = /\b(?:if|when|unless|whether|who)\b[^,.;:]*$/i;
const ORDER =
  /\b(?:before|after|then|first|last|order|preceden\w+|priority|overrid\w+|wins?|beats?|falls? back|prior|until|once)\b/i;
const LOGGING = /\b(?:log(?:s|ged|ging)?|print\w*|warn\w*|stdout|stderr|console|silent\w*)\b/i;
const NO_EXCEPTION =
  /\b(?:always|every|all|only|never|must|any|each|regardless|requires?|exactly|forever)\b/i;

export function wordingOf(statement: string): Wording {
  const text = statement.slice(0, MAX_LENGTH);
  const numbers = numbersInText(text).slice(0, MAX_NUMBERS_OR_DENIALS);
  // A unit is part of its number: "30 minutes" still holds for 1800 seconds.
  const rest = numbers.reduce(blankOut, text);
  const leading = rest.slice(0, LEADING_LENGTH);
  const names = (rest.match(WORD_OR_NAME) ?? []).filter((word) => SHAPED_AS_CODE.test(word));
  return {
    words: new Map(keyedWords(rest).map(({ key, word }) => [key, word])),
    leadingKeys: new Set(keyedWords(leading).map(({ key }) => key)),
    names: new Map(names.map((name) => name.replace(/[`(]/g, '')).map((name) => [plainSpelling(name), name])),
    numbers,
    denials: Array.from(rest.matchAll(DENIAL))
      .filter(({ index }) => !IN_CONDITION.test(rest.slice(Math.max(0, index - 60), index)))
      .slice(0, MAX_NUMBERS_OR_DENIALS)
      // In lower case too, since code spells OpenSSL as one word.
      .map(([, denied = '']) => keyedWords(`${denied} ${denied.toLowerCase()}`).map(({ key }) => key)),
    tellsOrder: ORDER.test(leading),
    tellsOfLogging: LOGGING.test(text),
    allowsNoException: NO_EXCEPTION.test(leading),
  };
}

function blankOut(text: string, { index, text: { length } }: StatedNumber): string {
  return text.slice(0, index) + ' '.repeat(length) + text.slice(index + length);
}

/** So that `max_age` meets `maxAge`. */
export function plainSpelling(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

export function hasNumber(tokens: readonly CodeToken[], { values: stated }: StatedNumber): boolean {
  // A minus is a token of its own. "A timeout of 30" has no unit, and a duration in code is in milliseconds.
  const isMeant = (value: number): boolean =>
    stated.includes(value) || stated.includes(-value) || (stated.length === 1 && stated[0] === value / 1000);
  return tokens.some(({ values }) => values?.some(isMeant));
}

/** The words, names and numbers of the statement that these tokens have. */
export function statedIn(tokens: readonly CodeToken[], { leadingKeys, names, numbers }: Wording): string[] {
  const stated: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'sign') continue;
    for (const key of token.keys) if (leadingKeys.has(key)) stated.push(key);
    const name = names.size > 0 && names.get(plainSpelling(token.text));
    // Marked, so that it counts apart from a word that is spelled alike.
    if (name) stated.push(`\`${name}`);
  }
  for (const number of numbers) if (hasNumber(tokens, number)) stated.push(number.text);
  return stated;
}
