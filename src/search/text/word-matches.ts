import type { Dictionary } from './dictionary';
import { FOREIGN_STOP_WORDS, looksEnglish } from './language';
import { rarityAmong } from './rarity';
import type { TermIndex } from './term-index';
import { type SearchToken, termsOf, tokensOfQuestion } from './tokenizer';

/** A longer question is cut down to its most telling words. */
const MAX_TOKENS = 48;
/** For a compound, whose parts are counted already, and for a framing word. */
const LIGHT_WEIGHT = 0.3;
/** Words that frame a question without saying what it is about. */
const FRAMING_TERMS = new Set(
  termsOf(
    'use many much know tell remember recall explain show find need want please anything something project repo codebase',
  ),
);
/** Past this many terms, a text starts to hold a question's words by chance. */
const ORDINARY_LENGTH = 60;
/** A name that more of the store holds than this is its subject, and singles out nothing. */
const NAME_SHARE = 0.02;
const NAME_HOLDERS = 5;
const NO_NAMES: readonly string[] = [];

/** What each document, by slot, shares with one question. */
export class WordMatches {
  /** The question's plain words. */
  readonly words: { word: string; weight: number; holders: ReadonlySet<number> }[] = [];
  /** The share of the question that each document holds, from 0 to 1, with rare words counting for more. */
  readonly coverages: Float64Array;
  readonly english: boolean;
  private readonly essentials: Uint16Array;
  private readonly names = new Map<number, string[]>();
  private readonly seen = new Set<string>();
  private totalWeight = 0;
  private totalEssentials = 0;

  constructor(
    private readonly index: TermIndex,
    private readonly dictionary: Dictionary,
    question: string,
  ) {
    this.coverages = new Float64Array(index.slots);
    this.essentials = new Uint16Array(index.slots);
    this.english = looksEnglish(question);
    const all = tokensOfQuestion(question);
    const content = this.english ? all : all.filter(({ word }) => !FOREIGN_STOP_WORDS.has(word));
    const tokens = content.length > 0 ? content : all;
    for (const token of this.mostTelling(tokens)) this.add(token);
    const { coverages, totalWeight } = this;
    for (let slot = 0; slot < coverages.length; slot++) {
      const weight = coverages[slot];
      if (weight) coverages[slot] = Math.min(1, weight / totalWeight) / dilutionAt(index.lengthOf(slot));
    }
  }

  /** The documents that hold one of its names. */
  get nameHolders(): ReadonlySet<number> {
    return new Set(this.names.keys());
  }

  /** Whether a document holds all of the question but its framing, with its compounds whole. */
  holdsAll(slot: number): boolean {
    return this.totalEssentials > 0
      ? this.essentials[slot] === this.totalEssentials
      : Boolean(this.coverages[slot]);
  }

  /** The question's identifiers, paths and rare words that this document is among the few to hold. */
  namesHeld(slot: number): readonly string[] {
    return this.names.get(slot) ?? NO_NAMES;
  }

  private mostTelling(tokens: SearchToken[]): SearchToken[] {
    if (tokens.length <= MAX_TOKENS) return tokens;
    const holders = ({ term }: SearchToken): number => this.index.holdersOf(term).size || this.index.size + 1;
    return [...new Map(tokens.map((token) => [token.term, token])).values()]
      .map((token) => ({ token, holders: holders(token) }))
      .sort((a, b) => a.holders - b.holders)
      .slice(0, MAX_TOKENS)
      .map(({ token }) => token);
  }

  /** Credits a token to its holders. Whoever holds a compound whole is credited with its parts as well. */
  private add(token: SearchToken, wholes: ReadonlySet<number>[] = []): void {
    if (this.seen.has(token.term)) return;
    this.seen.add(token.term);
    const holders = this.index.holdersOf(token.term);
    const isWord = token.parts.length === 0;
    // A compound that nobody holds is judged by its parts alone.
    if (isWord || holders.size > 0) {
      const weight = this.weightOf(token, holders.size);
      const essential = !FRAMING_TERMS.has(token.term);
      this.totalWeight += weight;
      if (essential) this.totalEssentials++;
      const credited = wholes.length > 0 ? new Set([holders, ...wholes].flatMap((set) => [...set])) : holders;
      if (isWord) this.words.push({ word: token.word, weight, holders: credited });
      for (const slot of credited) {
        this.coverages[slot] = (this.coverages[slot] as number) + weight;
        if (essential) this.essentials[slot] = (this.essentials[slot] as number) + 1;
      }
      if (this.isName(token, holders.size)) {
        for (const slot of holders) this.names.set(slot, [...this.namesHeld(slot), token.term]);
      }
    }
    for (const part of token.parts) this.add(part, holders.size > 0 ? [...wholes, holders] : wholes);
  }

  private weightOf({ term, parts }: SearchToken, holders: number): number {
    const rarity = rarityAmong(this.index.size, holders);
    return parts.length > 0 || FRAMING_TERMS.has(term) ? rarity * LIGHT_WEIGHT : rarity;
  }

  private isName({ identifier, word }: SearchToken, holders: number): boolean {
    if (holders === 0 || holders > Math.max(NAME_HOLDERS, this.index.size * NAME_SHARE)) return false;
    return identifier || (this.english && this.dictionary.isRare(word));
  }
}

function dilutionAt(length: number): number {
  return length > ORDINARY_LENGTH ? 1 + Math.log2(length / ORDINARY_LENGTH) / 10 : 1;
}
