import { numbersInText, valueOfLiteral } from '../numbers';
import type { FileSyntax } from './file-syntax';
import { keyedWords } from './words';

export interface CodeToken {
  /** A string gives a token for each word. A `message` is a string for people, and so is reworded freely. */
  kind: 'name' | 'number' | 'string' | 'message' | 'sign';
  /** A number is spelled as its value, so that `30_000` equals `30 * 1000`. */
  text: string;
  /** The keys of its words. */
  keys: readonly string[];
  /** The values that a number may stand for. */
  values?: readonly number[];
}

const NUMBER = String.raw`\d\w{0,30}(?:\.\d\w{0,30}){0,3}`;
const OPERAND = String.raw`(?:${NUMBER}(?:\.[a-z]{3,12}s\b(?!\())?|time\.[A-Z][a-z]{3,12}\b(?![({]))`;
const DURATION = String.raw`(?:Duration|TimeSpan|timedelta)[\w:.]{0,20}\((?:\w{1,12}=)?[\d_*. ]{1,40}\)`;
const AMOUNT = String.raw`${DURATION}|${OPERAND}(?: ?(?:\*\*?|<<) ?${OPERAND}){0,6}`;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]{0,200}`;
const SIGN = String.raw`[=!]==?|[-+*/<>:|&?]=|[-=]>|&&|\|\||\?[?.]|::|<>|\.\.\.?|[^\s;'"\x60]`;
const TOKEN = new RegExp(`(${AMOUNT})|(${NAME})|${SIGN}`, 'gu');
const PROSE_WORD = /[\p{L}\p{N}_]{1,200}(?:\.\d+){0,3}/gu;

/** What languages spell differently. */
const SIGNS = new Map([
  ['===', '=='],
  ['!==', '!='],
  ['<>', '!='],
  ...Object.entries({ and: '&&', AND: '&&', or: '||', OR: '||', not: '!', NOT: '!' }),
]);
export const EXITS = ['return', 'continue', 'break', 'throw', 'raise', 'next'];

const SQL = /^\W*(?:SELECT|INSERT|UPDATE|DELETE|WITH|CREATE|ALTER)\s/;
const SENTENCE = /^\W*\p{Lu}\p{Ll}* | \p{Ll}+ \p{Ll}+\W*$/u;
const BEFORE_MESSAGE = /err|exception|raise|throw|panic|bail|message|context|expect|help|descr/i;

/** The tokens on each row of code in any language, without comments. */
export function tokensByRow(code: string, { kind, commentOrString }: FileSyntax): CodeToken[][] {
  const rows: CodeToken[][] = [[]];
  const add = (text: string, read: (part: string) => CodeToken[]): void => {
    text.split('\n').forEach((part, index) => {
      if (index > 0) rows.push([]);
      for (const token of read(part)) rows.at(-1)?.push(token);
    });
  };
  const readPlain = kind === 'prose' ? proseTokens : codeTokens;
  let end = 0;
  for (const { 0: text, 1: comment, index } of code.matchAll(commentOrString)) {
    add(code.slice(end, index), readPlain);
    const lead = code.slice(Math.max(end, index - 40), index);
    const forPeople = !comment && kind === 'program' && isMessage(text, lead);
    if (comment) add(text, () => []);
    else if (SQL.test(text)) add(text, codeTokens);
    else add(text, (part) => stringTokens(part, forPeople));
    end = index + text.length;
  }
  add(code.slice(end), readPlain);
  return rows;
}

function isMessage(string: string, lead: string): boolean {
  return string.includes(' ') && (SENTENCE.test(string.slice(0, 200)) || BEFORE_MESSAGE.test(lead));
}

function codeTokens(code: string): CodeToken[] {
  const tokens: CodeToken[] = [];
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const [text, amount, name] = match;
    if (amount) tokens.push(amountToken(amount));
    else if (name && !SIGNS.has(name)) tokens.push(wordToken('name', name));
    else tokens.push({ kind: 'sign', text: SIGNS.get(text) ?? text, keys: [] });
  }
  return tokens;
}

export function wordToken(kind: CodeToken['kind'], text: string): CodeToken {
  return { kind, text, keys: keyedWords(text).map(({ key }) => key) };
}

function amountToken(text: string): CodeToken {
  const value = /^\d+$/.test(text) ? Number(text) : valueOfLiteral(text);
  if (value !== undefined) {
    // Version 3.10 is not 3.1.
    return {
      kind: 'number',
      text: /^\d+\.\d+$/.test(text) ? text : String(value),
      keys: [],
      values: [value],
    };
  }
  if (!/^\d/.test(text)) return wordToken('name', text);
  return { kind: 'number', text, keys: [], values: numbersInText(text)[0]?.values ?? [] };
}

function stringTokens(string: string, forPeople: boolean): CodeToken[] {
  const words = codeTokens(string).filter(({ kind }) => kind !== 'sign');
  // With its quotes, so that `'-'` is not taken for a minus.
  if (words.length === 0)
    return string.trim() ? [wordToken('string', `'${string.replace(/['"`]/g, '')}'`)] : [];
  return words.map((token) => {
    if (forPeople) return { kind: 'message', text: token.text, keys: token.keys };
    return token.kind === 'number' ? token : { ...token, kind: 'string' };
  });
}

function proseTokens(text: string): CodeToken[] {
  const tokens: CodeToken[] = [];
  const addWords = (part: string): void => {
    for (const word of part.match(PROSE_WORD) ?? []) tokens.push(wordToken('name', word.toLowerCase()));
  };
  let end = 0;
  for (const { text: written, index, values } of numbersInText(text)) {
    addWords(text.slice(end, index));
    tokens.push({ kind: 'number', text: String(values.at(-1)), keys: [], values });
    end = index + written.length;
  }
  addWords(text.slice(end));
  return tokens;
}

/** A literal, or a name with a meaning of its own: no keyword, sign or message. */
export function isTelling({ kind, keys }: CodeToken): boolean {
  return kind === 'number' || kind === 'string' || (kind === 'name' && keys.length > 0);
}

export function isBoolean({ text }: CodeToken): boolean {
  return /^(?:true|false)$/i.test(text);
}

export function keysOf(tokens: readonly CodeToken[]): Set<string> {
  const keys = new Set<string>();
  for (const token of tokens) for (const key of token.keys) keys.add(key);
  return keys;
}

export function hasToken(tokens: readonly CodeToken[], ...spellings: string[]): boolean {
  return tokens.some(({ kind, text }) => (kind === 'name' || kind === 'sign') && spellings.includes(text));
}
