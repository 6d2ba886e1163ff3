import type { ScopedMemory } from '../../core/memory/memory';
import { searchableText } from '../../core/memory/search-text';
import { type SearchToken, termsOf } from '../../search/text/tokenizer';
import { subjectOf, subjectsBySentence } from './prompt-words';

export interface PromptMatch {
  memory: ScopedMemory;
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

/**
 * The memories that a prompt is clearly about, best first. Nobody asked for them, so the bar is higher than
 * recall's. It scans the texts once, which for a single question is far quicker than building an index.
 */
export function strongMatches(prompt: string, memories: readonly ScopedMemory[]): PromptMatch[] {
  const subject = subjectOf(prompt);
  const rows = memories.map((memory) => ({ memory, text: searchableText(memory).toLowerCase(), weight: 0 }));
  const holders = new Map<string, number>();
  const weightOf = (tokens: readonly SearchToken[]): number =>
    tokens.reduce(
      (sum, { term }) => sum + Math.log(1 + (rows.length + IMAGINED_MEMORIES) / (holders.get(term) || 1)),
      0,
    );
  for (const token of subject) {
    // A stem is the beginning of its words, but for the i that stands for a y.
    const stem = token.term.replace(/(?<=...)i$/, '');
    const holding = rows.filter(({ text }) => text.includes(stem) || text.includes(token.word));
    holders.set(token.term, holding.length);
    const weight = weightOf([token]);
    for (const row of holding) row.weight += weight;
  }
  const passages = [subject, ...subjectsBySentence(prompt)];
  const isStrong = (held: (tokens: readonly SearchToken[]) => SearchToken[]): boolean => {
    const singlesOut = held(subject).some(
      ({ term, identifier }) =>
        (identifier || subject.length === 1) && (holders.get(term) ?? 0) <= FEW_HOLDERS,
    );
    return (
      singlesOut ||
      passages.some((passage) => {
        const shared = held(passage);
        const least = shared.length > 2 ? LEAST_SHARE.ofMore : LEAST_SHARE.ofTwo;
        return shared.length > 1 && weightOf(shared) >= least * weightOf(passage);
      })
    );
  };
  const matches = rows
    .filter(({ weight }) => weight > 0)
    .reverse()
    .sort(byWeight)
    .slice(0, MOST_CANDIDATES)
    .flatMap(({ memory }): PromptMatch[] => {
      const terms = new Set(termsOf(searchableText(memory)));
      const held = (tokens: readonly SearchToken[]): SearchToken[] =>
        tokens.filter(({ term }) => terms.has(term));
      const shared = held(subject);
      return isStrong(held)
        ? [{ memory, words: shared.map(({ word }) => word), weight: weightOf(shared) }]
        : [];
    })
    .sort(byWeight);
  return matches.filter(({ weight }) => weight >= TRAILING_SHARE * (matches[0]?.weight ?? 0));
}

function byWeight(left: { weight: number }, right: { weight: number }): number {
  return right.weight - left.weight;
}
