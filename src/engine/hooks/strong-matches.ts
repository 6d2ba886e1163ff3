import type { Memory } from '../../core/memory/memory';
import { searchableText } from '../../core/memory/search-text';
import { escaped } from '../../mentions/resolver';
import { type SearchToken, termsOf } from '../../search/text/tokenizer';
import { subjectOf, subjectsBySentence } from './prompt-words';

// All matching of prompts is here: what the hook index keeps of a memory, and how a prompt is held against that.

export interface PromptMatch {
  id: string;
  /** The prompt's words that it holds. */
  words: string[];
  weight: number;
}

const MOST_CANDIDATES = 60;
/** Keeps weights steady in a small store, where one memory in three does not make a word common. */
const IMAGINED_MEMORIES = 20;
/** A word that more memories hold than this cannot single one out by itself. */
const FEW_HOLDERS = 4;
/** The share of a prompt or sentence that a memory must hold: with two words, and with more. */
const LEAST_SHARE = { ofTwo: 0.33, ofMore: 0.25 };
/** How far a match may fall behind the best. */
const TRAILING_SHARE = 0.6;

/** Each between two spaces. A change to this needs a new `INDEX_FORMAT`. */
export function matchedTermsOf(memory: Memory): string {
  return ` ${termsOf(searchableText(memory)).join(' ')} `;
}

/**
 * The memories that a prompt is clearly about, best first. Nobody asked for them, so the bar is higher than
 * recall's. It scans their terms once, which for a single question is far quicker than building a search index.
 */
export function strongMatches(
  prompt: string,
  memories: readonly { id: string; terms?: string }[],
): PromptMatch[] {
  const subject = subjectOf(prompt);
  const anyTerm = new RegExp(` (?:${subject.map(({ term }) => escaped(term)).join('|')})(?= )`, 'g');
  const holders = new Map<string, number>();
  const rows: { id: string; held: string[]; weight: number }[] = [];
  for (const { id, terms } of memories) {
    const held = terms?.match(anyTerm);
    if (!held) continue;
    for (const spaced of held) holders.set(spaced, (holders.get(spaced) ?? 0) + 1);
    rows.push({ id, held, weight: 0 });
  }
  const rarityOf = (spaced: string): number =>
    Math.log(1 + (memories.length + IMAGINED_MEMORIES) / (holders.get(spaced) ?? 1));
  const weightOf = (tokens: readonly SearchToken[]): number =>
    tokens.reduce((sum, { term }) => sum + rarityOf(` ${term}`), 0);
  for (const row of rows) for (const spaced of row.held) row.weight += rarityOf(spaced);
  const passages = rows.length > 0 ? [subject, ...subjectsBySentence(prompt)] : [];
  const isStrong = (among: (tokens: readonly SearchToken[]) => SearchToken[]): boolean => {
    const singlesOut = among(subject).some(
      ({ term, identifier }) =>
        (identifier || subject.length === 1) && (holders.get(` ${term}`) ?? 0) <= FEW_HOLDERS,
    );
    return (
      singlesOut ||
      passages.some((passage) => {
        const shared = among(passage);
        const least = shared.length > 2 ? LEAST_SHARE.ofMore : LEAST_SHARE.ofTwo;
        return shared.length > 1 && weightOf(shared) >= least * weightOf(passage);
      })
    );
  };
  const matches = rows
    .reverse()
    .sort(byWeight)
    .slice(0, MOST_CANDIDATES)
    .flatMap(({ id, held }): PromptMatch[] => {
      const among = (tokens: readonly SearchToken[]): SearchToken[] =>
        tokens.filter(({ term }) => held.includes(` ${term}`));
      const shared = among(subject);
      return isStrong(among) ? [{ id, words: shared.map(({ word }) => word), weight: weightOf(shared) }] : [];
    })
    .sort(byWeight);
  return matches.filter(({ weight }) => weight >= TRAILING_SHARE * (matches[0]?.weight ?? 0));
}

function byWeight(left: { weight: number }, right: { weight: number }): number {
  return right.weight - left.weight;
}
