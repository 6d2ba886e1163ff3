import { spelledOut } from './contractions';
import { lexicon, type Sense } from './lexicon/lookup';
import { quantityAt } from './quantities';

export interface StatementToken {
  /** As written. */
  text: string;
  lower: string;
  /** Equal for tokens that mean the same. */
  key: string;
  /** A label says which thing is meant: the 3 of "step 3", the B of "service B". */
  shape: 'word' | 'name' | 'identifier' | 'number' | 'label';
  grammar: Sense['grammar'];
  sense: Sense;
  dimension: string | undefined;
}

interface Piece {
  text: string;
  lower: string;
  /** Between backticks, where "not" and "any" are names like all others. */
  code: boolean;
}

const UNSPACED = /不要|禁止|ない|ません|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}않]/gu;
const PIECE =
  /`[^`\n]{1,200}`|\d{1,3}(?:,\d{3}){1,5}(?!\d)|(?:(?<![\p{L}\p{N}])[-.~/@$#_]{1,3})?[\p{L}\p{N}\p{M}]+(?:[-_./\\:=@'*]{1,3}[\p{L}\p{N}\p{M}]+){0,40}(?:\+\+|[#%+/]|\(\))?|[<>!=]=+|[,;:()<>=%—–]|(?<= )-(?= )/gu;
const HYPHENATED = /^(?:\d+-)?\p{L}+(?:-\p{L}+)*$/u;
const IDENTIFIER = /[\d_./\\:=@$#(]|^-.|\p{Ll}\p{Lu}|^[!=]=/u;
const TICKET = /^(?:#|\p{Lu}{2,}-)\d+$/u;
/** After a capitalised first word, these show that it is a name. */
const PERSONAL_VERB =
  /^(?:owns|maintains|leads|reviews|approves|prefers|likes|wants|says|said|asked|wrote|decided|knows)$/;
const LONGEST_PHRASE = 4;

const MOST_SENSES = 20_000;
const senses = new Map<string, Sense>();

export function tokensOf(sentence: string): StatementToken[] {
  const pieces = piecesOf(sentence);
  const shouted = pieces.length > 3 && !/(?<!\p{L})\p{Ll}/u.test(sentence);
  const tokens: StatementToken[] = [];
  for (let index = 0; index < pieces.length; ) {
    const [token, length] = tokenAt(pieces, index, tokens.at(-1), shouted);
    tokens.push(token);
    index += length;
  }
  return tokens;
}

function piecesOf(sentence: string): Piece[] {
  const plain = sentence
    .normalize('NFKC')
    .replaceAll('’', "'")
    .replace(/^(?:[-*+>]|#+|\d{1,2}[.)])\s+/, '')
    .replace(UNSPACED, ' $& ');
  const pieces: Piece[] = [];
  for (const match of plain.match(PIECE) ?? []) {
    const code = match.startsWith('`');
    const words = code ? (match.slice(1, -1).match(/\S+/g) ?? []) : wordsIn(match);
    for (const text of words) pieces.push({ text, lower: text.toLowerCase(), code });
  }
  return pieces;
}

function wordsIn(match: string): string[] {
  if (match.includes('-') && HYPHENATED.test(match)) return match.split('-');
  return spelledOut(match).map((word) => word.replace(/'s$/, ''));
}

function tokenAt(
  pieces: Piece[],
  index: number,
  previous: StatementToken | undefined,
  shouted: boolean,
): [StatementToken, number] {
  const { text, lower, code } = pieces[index] as Piece;
  const next = pieces[index + 1]?.lower ?? '';
  const written = (length: number): string =>
    pieces
      .slice(index, index + length)
      .map((piece) => piece.text)
      .join(' ');

  const phrase = code ? undefined : phraseAt(pieces, index);
  if (phrase) return [wordToken(written(phrase.length), phrase.join('-'), false, false), phrase.length];

  const lettered = /^[b-z]$/.test(lower) || (text === 'A' && index > 0);
  const labelled = previous?.sense.label && !previous.lower.endsWith('s');
  const quantity = quantityAt(pieces[index - 1]?.lower ?? '', lower, next);
  const numbered = labelled && quantity?.dimension === 'count' && /^\d/.test(text) && !next.endsWith('s');
  if (TICKET.test(text) && !lexicon().knows(lower)) return [literal(text, text, 'label'), 1];
  if (numbered || (lettered && (labelled || (text !== lower && text !== 'I'))))
    return [literal(text, lower, 'label'), 1];
  if (quantity) {
    const { dimension, value, length } = quantity;
    return [literal(written(length), `${value} ${dimension}`, 'number', dimension), length];
  }

  // A capital at the start marks a name only where a command cannot be meant: "Go services", not "Go to".
  const opensAsName =
    /^(?:Go|React|Rails|Express|Windows|Chrome|Stripe|Slack|Swift)$/.test(text) && next !== 'to';
  const capital = text !== lower && !shouted && (index > 0 || opensAsName || /^\p{Lu}{2}/u.test(text));
  const token = wordToken(text, lower, capital, code);
  const mayBeName = token.shape === 'word' && /^\p{Lu}\p{Ll}+$/u.test(text) && !token.sense.known;
  if (index === 0 && mayBeName && PERSONAL_VERB.test(next)) return [{ ...token, shape: 'name' }, 1];
  // In "never use any", the last word is a type.
  const isType = lower === 'any' && (!next || senseOf(next, false).grammar || next.startsWith('type'));
  return [isType ? { ...token, grammar: undefined } : token, 1];
}

function phraseAt(pieces: Piece[], index: number): string[] | undefined {
  const words = [pieces[index]?.lower ?? ''];
  let longest: string[] | undefined;
  while (words.length < LONGEST_PHRASE && lexicon().phraseStarts.has(words.join('-'))) {
    const piece = pieces[index + words.length];
    if (!piece || piece.code) break;
    words.push(piece.lower);
    if (lexicon().knows(words.join('-'))) longest = [...words];
  }
  return longest;
}

function wordToken(text: string, lower: string, capital: boolean, code: boolean): StatementToken {
  const sense = senseOf(lower, capital || code);
  const grammar = code || text === 'US' || text === 'IT' ? undefined : sense.grammar;
  const unknown = !grammar && !sense.listed && !sense.known;
  if (unknown && IDENTIFIER.test(text) && !/^\p{Lu}+s$/u.test(text))
    return literal(text, text.replace(/^\.\/|\(\)$|(?<=.)\/$/g, ''), 'identifier');
  const named = !grammar && (sense.listed || code || (capital && unknown));
  return {
    text,
    lower,
    key: sense.key,
    shape: named ? 'name' : 'word',
    grammar,
    sense,
    dimension: undefined,
  };
}

function literal(
  text: string,
  key: string,
  shape: StatementToken['shape'],
  dimension?: string,
): StatementToken {
  return {
    text,
    lower: text.toLowerCase(),
    key,
    shape,
    grammar: undefined,
    sense: senseOf('', false),
    dimension,
  };
}

function senseOf(lower: string, marked: boolean): Sense {
  const cacheKey = marked ? `^${lower}` : lower;
  const known = senses.get(cacheKey);
  if (known) return known;
  if (senses.size >= MOST_SENSES) senses.clear();
  const sense = lexicon().senseOf(lower, marked);
  senses.set(cacheKey, sense);
  return sense;
}
