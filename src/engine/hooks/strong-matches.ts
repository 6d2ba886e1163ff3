import type { Memory } from '../../core/memory/memory';
import { searchableText } from '../../core/memory/search-text';
import { escaped } from '../../core/text';
import { Dictionary } from '../../search/text/dictionary';
import { rarityAmong } from '../../search/text/rarity';
import { respell } from '../../search/text/spelling';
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
/** A word that more memories hold than this cannot single one out by itself. */
const FEW_HOLDERS = 4;
/** The share of a prompt or sentence that a memory must hold, with three words or more. */
const LEAST_SHARE = 0.3;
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
  typed: string,
  memories: readonly { id: string; terms?: string }[],
  assetsDir: string,
): PromptMatch[] {
  const prompt = respell(typed, (terms) => countHolders(terms, memories), new Dictionary(assetsDir));
  const subject = subjectOf(prompt);
  const anyTerm = anyOf(subject.map(({ term }) => term));
  const holders = new Map<string, number>();
  const rows: { id: string; held: string[]; weight: number }[] = [];
  for (const { id, terms } of memories) {
    const held = terms?.match(anyTerm);
    if (!held) continue;
    for (const spaced of held) holders.set(spaced, (holders.get(spaced) ?? 0) + 1);
    rows.push({ id, held, weight: 0 });
  }
  const rarityOf = (spaced: string): number => rarityAmong(memories.length, holders.get(spaced) ?? 0);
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
        const least = shared.length > 2 ? LEAST_SHARE : leastShareOfTwo(memories.length);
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

/** The more memories there are, the likelier it is that one holds two of a prompt's words by chance. */
function leastShareOfTwo(storeSize: number): number {
  return Math.min(0.55, LEAST_SHARE + 0.12 * Math.log10(storeSize));
}

function anyOf(terms: readonly string[]): RegExp {
  return new RegExp(` (?:${[...new Set(terms)].map(escaped).join('|')})(?= )`, 'g');
}

function countHolders(
  terms: readonly string[],
  memories: readonly { terms?: string }[],
): Map<string, number> {
  const counts = new Map<string, number>();
  const all = memories.map((memory) => memory.terms).join('');
  for (const spaced of all.match(anyOf(terms)) ?? []) {
    const term = spaced.slice(1);
    counts.set(term, (counts.get(term) ?? 0) + 1);
  }
  return counts;
}

function byWeight(left: { weight: number }, right: { weight: number }): number {
  return right.weight - left.weight;
}
