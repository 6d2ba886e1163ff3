import { stemmer } from '@orama/stemmers/english';
import { CHOICES, SETTINGS } from './families';
import {
  ADDITIVE_CUES,
  ATTRIBUTES,
  EXCLUSIVE_CUES,
  GRAMMAR,
  type Grammar,
  LABELS,
  OTHER_VERBS,
  SOFT_WORDS,
  SURE_VERBS,
} from './grammar';
import { OPPOSITES, SYNONYMS } from './synonyms';

/** Words that exclude each other. */
export interface Family {
  kind: 'choice' | 'setting' | 'opposite';
}

const TRAITS = {
  sureVerb: SURE_VERBS,
  verb: `${SURE_VERBS} ${OTHER_VERBS}`,
  soft: SOFT_WORDS,
  exclusive: EXCLUSIVE_CUES,
  additive: ADDITIVE_CUES,
  attribute: ATTRIBUTES,
  label: LABELS,
};
type Trait = keyof typeof TRAITS;

/** What is known of a word or phrase, wherever it stands. */
export interface Sense extends Record<Trait, boolean> {
  stem: string;
  /** Shared by all its forms and synonyms. */
  key: string;
  grammar: Grammar | undefined;
  families: readonly Family[];
  /** One of the listed tools, formats and the like. */
  listed: boolean;
  /** In any of the lists. */
  known: boolean;
}

const wordsOf = (list: string): string[] => list.trim().split(/\s+/);
/** The stemmer would confuse these with "new", "last", "response" and "block". */
const UNSTEMMED = /^(?:news|lasts|responsible|blocking)$/;
const ADVERB_ENDING = /(?<=[a-z]{3}[cdefghkmnrstw]|[a-z]{2}[au]l)ly$/;

const stemOf = (word: string): string =>
  word.replace(/(?<=^|-)[a-z]{3,40}$/, (last) =>
    UNSTEMMED.test(last) ? last : stemmer(last.replace(ADVERB_ENDING, '')),
  );

/** A migration is a thing, though "migrate" is a verb with the same stem. */
const traitKeyOf = (word: string): string =>
  /...(?:ion|er|or|ment|ance|ence|ency|encie)s?$/.test(word) ? word.replace(/s$/, '') : stemOf(word);

class Lexicon {
  /** Every phrase's first word, first two words, and so on. */
  readonly phraseStarts = new Set<string>();
  private readonly grammar = new Map<string, Grammar>();
  private readonly synonyms = new Map<string, string>();
  /** Names are not stemmed: "production" is no "product". */
  private readonly names = new Map<string, string>();
  private readonly capitalised = new Map<string, string>();
  private readonly families = new Map<string, Family[]>();
  private readonly traits = new Map<string, Set<Trait>>();

  constructor() {
    for (const [grammar, list] of Object.entries(GRAMMAR) as [Grammar, string][]) {
      for (const word of wordsOf(list)) this.grammar.set(this.noted(word), grammar);
    }
    for (const group of wordsOf(SYNONYMS)) {
      const stems = group.split('|').map((word) => stemOf(this.noted(word)));
      for (const stem of stems) this.synonyms.set(stem, stems[0] ?? stem);
    }
    for (const [trait, list] of Object.entries(TRAITS) as [Trait, string][]) {
      for (const key of wordsOf(list).map(traitKeyOf))
        this.traits.set(key, (this.traits.get(key) ?? new Set<Trait>()).add(trait));
    }
    for (const members of SETTINGS) this.addFamily('setting', this.addNames(members));
    for (const members of CHOICES) this.addFamily('choice', this.addNames(members));
    for (const pair of wordsOf(OPPOSITES)) {
      const keys = pair.split('/').map((word) => this.nameOf(word) ?? this.keyOf(this.noted(word)));
      this.addFamily('opposite', keys);
    }
  }

  /** `marked` says that the word has a capital which its place in the sentence does not explain. */
  senseOf(word: string, marked: boolean): Sense {
    const stem = stemOf(word);
    const proper = marked ? this.capitalised.get(word) : undefined;
    const name = proper ?? this.nameOf(word);
    const key = name ?? this.synonyms.get(stem) ?? stem;
    const traits = proper ? undefined : this.traits.get(traitKeyOf(word));
    const has = (trait: Trait): boolean => traits?.has(trait) ?? false;
    return {
      stem,
      // "Lambda" meets "lambda", though only the first has rivals.
      key: /^[A-Z]/.test(key) ? stemOf(key.toLowerCase()) : key,
      grammar: this.grammar.get(word),
      families: this.families.get(key) ?? [],
      listed: name !== undefined,
      known: this.knows(word),
      sureVerb: has('sureVerb'),
      verb: has('verb'),
      soft: !name && has('soft'),
      exclusive: has('exclusive'),
      additive: has('additive'),
      attribute: has('attribute'),
      label: has('label'),
    };
  }

  knows(phrase: string): boolean {
    return this.grammar.has(phrase) || this.nameOf(phrase) !== undefined || this.isListedStem(stemOf(phrase));
  }

  private isListedStem(stem: string): boolean {
    return this.synonyms.has(stem) || this.families.has(stem) || this.traits.has(stem);
  }

  private nameOf(word: string): string | undefined {
    return this.names.get(word) ?? (word.length > 3 ? this.names.get(word.replace(/s$/, '')) : undefined);
  }

  private keyOf(word: string): string {
    const stem = stemOf(word);
    return this.synonyms.get(stem) ?? stem;
  }

  private noted(phrase: string): string {
    for (const { index } of phrase.matchAll(/(?<=.)-/g)) this.phraseStarts.add(phrase.slice(0, index));
    return phrase;
  }

  private addNames(members: string): string[] {
    return wordsOf(members).map((member) => {
      const spellings = member.split('|');
      const [first = member] = spellings;
      const key = this.synonyms.get(stemOf(first)) ?? first;
      for (const spelling of spellings) {
        const lower = this.noted(spelling.toLowerCase());
        (lower === spelling ? this.names : this.capitalised).set(lower, key);
      }
      return key;
    });
  }

  private addFamily(kind: Family['kind'], keys: string[]): void {
    const family = { kind };
    for (const key of keys) this.families.set(key, [...(this.families.get(key) ?? []), family]);
  }
}

let built: Lexicon | undefined;

/** Built on first use, so that a process which compares nothing pays nothing. */
export function lexicon(): Lexicon {
  built ??= new Lexicon();
  return built;
}
