import { stemmer as stemEnglish } from '@orama/stemmers/english';
import { stemmer as stemRussian } from '@orama/stemmers/russian';
import { ENGLISH_STOP_WORDS } from './language';
import { indexTermsOfRun, questionTermsOfRun, UNSPACED_RUN } from './unspaced';

/** A word, or a compound such as a path or an identifier, which is found both whole and by its parts. */
export interface SearchToken {
  /** In lower case, but otherwise as written. */
  word: string;
  /** What the index holds. */
  term: string;
  parts: SearchToken[];
  /** Shaped like a name in code, so that a match of the whole is no accident. */
  identifier: boolean;
}

// The bounds keep terms short and the work linear, whatever is pasted in.
const COMPOUND =
  /[\p{L}\p{N}][\p{L}\p{N}\p{M}]{0,127}(?:[-_./\\:']{1,3}[\p{L}\p{N}\p{M}]{1,128}){0,24}(?:(?:\+\+|#)(?!\p{L}))?/gu;
/** From the loosest joint to the tightest: paths, dotted names, snake and kebab case, camel case, numbers. */
const JOINTS = [
  /[/\\:]+/,
  /(?<!\d)\.+|\.+(?!\d)/,
  /[-_']+/,
  /(?<=[\p{Ll}\p{N}])(?=\p{Lu}\p{L})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u,
  /(?<=^\p{L}{3,})(?=[\d.]+$)|(?<=^v)(?=\d+\.)|(?<=^\d+)(?=\p{L}{2,}$)/u,
];
const VERSION = /^(\d+(?:\.\d+)*)\.\d+$/;
const IDENTIFIER =
  /_|\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}|\p{L}{2}[.:]+\p{L}|[/\\].+[/\\]|\p{L}-?\d\d|\d\p{L}+\d|\d\.\d+\.\d|[+#]$/u;
/** Orama's stemmer cuts a letter too many here, which would part "connection" from "connect". */
const ION = /(?<=[aeiou][^aeiou]+[aeiouy]+[^aeiou]?[st])(?<!at)ions?$/;

// Stemming is most of the cost of indexing, and words repeat.
const CACHE_LIMIT = 50_000;
const cache = new Map<string, SearchToken | undefined>();

/** Every distinct term under which a text is indexed. */
export function termsOf(text: string): string[] {
  const terms = new Set<string>();
  const collect = (token: SearchToken): void => {
    terms.add(token.term);
    token.parts.forEach(collect);
  };
  tokenize(text, indexTermsOfRun).forEach(collect);
  return [...terms];
}

export function tokensOfQuestion(question: string): SearchToken[] {
  return tokenize(question, questionTermsOfRun);
}

/** A text's plain words, with compounds taken apart. */
export function wordsOf(text: string): string[] {
  const leaves = ({ word, parts }: SearchToken): string[] =>
    parts.length > 0 ? parts.flatMap(leaves) : [word];
  return tokensOfQuestion(text).flatMap(leaves);
}

function tokenize(text: string, termsOfRun: (run: string) => string[]): SearchToken[] {
  const tokens: SearchToken[] = [];
  const spaced = text
    .normalize('NFKC')
    .replaceAll('’', "'")
    .replace(UNSPACED_RUN, (run) => {
      for (const term of termsOfRun(run)) tokens.push({ word: term, term, parts: [], identifier: false });
      return ' ';
    });
  for (const compound of spaced.match(COMPOUND) ?? []) {
    if (!cache.has(compound)) {
      if (cache.size >= CACHE_LIMIT) cache.clear();
      cache.set(compound, parse(compound));
    }
    const token = cache.get(compound);
    if (token) tokens.push(token);
  }
  return tokens;
}

function parse(compound: string): SearchToken | undefined {
  const written = compound.replace(/'(?:s|d|ll|re|ve)$/i, '');
  const word = written.toLowerCase();
  if (ENGLISH_STOP_WORDS.has(word)) return undefined;
  // Without its joints, `user_id` meets `userId`, and `e-mail` meets `email`.
  const joined = withoutAccents(word).replace(/(?<!\d)[-_']+|[-_']+(?!\d)/g, '');
  const term = stem(joined.replaceAll('\\', '/'));
  if (!term) return undefined;
  const parts = piecesOf(written).flatMap((piece) => parse(piece) ?? []);
  return { word, term, parts, identifier: IDENTIFIER.test(written) };
}

function piecesOf(compound: string): string[] {
  // 3.5.1 belongs to 3.5, but has nothing to do with 5 or 1.
  const release = VERSION.exec(compound)?.[1];
  if (release) return [release];
  return JOINTS.map((joint) => compound.split(joint).filter(Boolean)).find(({ length }) => length > 1) ?? [];
}

/** People leave accents out when they type. The Russian й is a letter of its own. */
function withoutAccents(word: string): string {
  return word
    .normalize('NFD')
    .replace(/(?<!и)[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replaceAll('ß', 'ss');
}

export function stem(word: string): string {
  if (/^[a-z]{3,64}$/.test(word)) return stemEnglish(word.replace(ION, ''));
  return (/^[а-я]{3,64}$/.test(word) && stemRussian(word)) || word;
}
