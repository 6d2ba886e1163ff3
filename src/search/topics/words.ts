import { splitHeadings } from '../../core/memory/headings';
import type { Memory } from '../../core/memory/memory';
import { plainWords } from '../../core/memory/plain-words';
import { FOREIGN_STOP_WORDS } from '../text/language';
import { type SearchToken, tokensOfQuestion } from '../text/tokenizer';
import { UNSPACED_RUN, wordsOfRun } from '../text/unspaced';

export type Worded = Pick<Memory, 'title' | 'text' | 'tags' | 'origin'>;

export interface Word {
  /** As this memory spells it, in lower case. */
  spelling: string;
  weight: number;
}

/** Someone chose tags and headings to say what a text is about. */
const WEIGHT = { tag: 3, heading: 2, text: 1, code: 0.3 };
/** A text's subject shows in its opening. */
const OPENING_CHARACTERS = 600;
const CODE_BLOCK = /```[\s\S]*?(?:```|$)/g;
const NAMEABLE = /^\p{L}[\p{L}\p{M}\p{N}+#._-]{1,29}$/u;
/** "PostgreSQL", "re-render" and "server-side" are one word each, where "rate-limit" and "src/billing" are two. */
const ONE_WORD = /^(?:(?:re|pre|non|co|de|un|sub|multi)-)?[\p{L}\p{N}]+(?:-(?:side|level|based|wide))?$/u;
/** The segmenter cuts up the loanwords that it does not know. */
const KATAKANA_WORD = /\p{sc=Katakana}[\p{sc=Katakana}ー]+/gu;
/** Rules on any subject are made of these, and so are their headings. */
const UNTELLING = new Set(
  tokensOfQuestion(
    `add also always available avoid await best can common const correct critical default don e.g ensure etc every example file first follow general get
    guide guideline i.e important include instead just keep key like look make may md must name need never new note one overview per
    practice prefer project quick redacted rule run section see set shall specific src step ts two use via will within without work`,
  ).map(({ term }) => term),
);

/** The words that may tell what a memory is about, by their stems. */
export function tellingWords({ title, text, tags, origin }: Worded, isEnglish: boolean): Map<string, Word> {
  const opening = text.slice(0, OPENING_CHARACTERS);
  const headings = title ?? (origin ? splitHeadings(opening, origin.key).headings.join(' ') : '');
  const words = new Map<string, Word>();
  const add = (term: string, spelling: string, weight: number): void => {
    const isGrammar = !isEnglish && FOREIGN_STOP_WORDS.has(spelling);
    if (!words.has(term) && !UNTELLING.has(term) && !isGrammar && NAMEABLE.test(spelling))
      words.set(term, { spelling, weight });
  };
  const read = (source: string, weight: number): void => {
    for (const [word] of source.matchAll(KATAKANA_WORD)) add(word, word, weight);
    const runs = source.replace(KATAKANA_WORD, ' ').match(UNSPACED_RUN) ?? [];
    for (const word of runs.flatMap(wordsOfRun)) add(word, word, weight);
    const take = ({ term, word, parts }: SearchToken): void => {
      if (parts.length === 0 || ONE_WORD.test(word)) add(term, word, weight);
      else parts.forEach(take);
    };
    tokensOfQuestion(source.replace(UNSPACED_RUN, ' ')).forEach(take);
  };
  for (const tag of tags)
    add(tokensOfQuestion(tag.replace(UNSPACED_RUN, ''))[0]?.term ?? tag, tag, WEIGHT.tag);
  read(headings, WEIGHT.heading);
  read(plainWords(opening.replace(CODE_BLOCK, '')), WEIGHT.text);
  for (const code of opening.match(CODE_BLOCK) ?? []) read(plainWords(code), WEIGHT.code);
  return words;
}
