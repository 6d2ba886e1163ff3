import { lexicon } from '../../statements/lexicon/lookup';

/** Statements and code have different words for these. The first of each group stands for the rest. */
const SAME_IN_CODE = `
  throw|raise|panic|abort|bail|reject|fail|crash  none|null|nil|undefined  skip|continue|ignore
  case|lowercase|uppercase|lower|upper|casefold|insensitive  lock|mutex|mu|synchronized|thread|rlock
  sort|sorted|newest|oldest|alphabetical|ascending|descending|asc|desc  copy|clone|deepcopy|dup  cache|memo|lru
  wait|await|sleep|delay|backoff|pause  trim|strip|whitespace  transaction|tx|atomic
  parallel|gather|spawn|goroutine  unique|uniq|distinct|duplicate|dedupe|deduplicate|dedup|seen
  log|warn|warning|print|println  round|ceil|trunc  random|rand|jitter|shuffle  length|len  delete|unlink|rm
  catch|except|rescue|recover|swallow  error|err  directory|dir|folder  context|ctx  config|cfg`;

/** Words that nearly all code has, or that say nothing of what it does. */
const TOO_COMMON = new Set(
  `return function func fn def const let var val self new get use value result string str given arg param type
  object instance pub void else int bool has have call method helper example optional provided specified
  current true false`.split(/\s+/),
);

const WORD = /\p{Lu}{2,40}s?(?!\p{Ll})|\p{Lu}?\p{Ll}{1,40}|\p{L}{1,40}/gu;
const CACHE_LIMIT = 20_000;
const MAX_CACHED_LENGTH = 80;

export interface KeyedWord {
  word: string;
  /** Shared by all its forms and synonyms. */
  key: string;
}

let sharedKeys: Map<string, string> | undefined;
// Stemming is most of the cost, and names repeat.
const cache = new Map<string, KeyedWord[]>();

/** The words that carry meaning, with identifiers split: `maxRetries` gives "max" and "retries". */
export function keyedWords(text: string): KeyedWord[] {
  const known = cache.get(text);
  if (known) return known;
  const parts = partsOf(text);
  const words = parts[0] === text ? keyed(text) : parts.flatMap(keyedWords);
  if (cache.size >= CACHE_LIMIT) cache.clear();
  if (text.length <= MAX_CACHED_LENGTH) cache.set(text, words);
  return words;
}

/** Every word, in lower case. */
export function partsOf(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.toLowerCase());
}

function keyed(word: string): KeyedWord[] {
  sharedKeys ??= readSharedKeys();
  const { stem, key, grammar } = lexicon().senseOf(word, false);
  const shared = sharedKeys.get(stem) ?? sharedKeys.get(key);
  if (shared) return [{ word, key: shared }];
  // "Disabled" and "omitted" are grammar in a sentence, and names in code.
  const isGrammar = grammar !== undefined && grammar !== 'refusal';
  return word.length < 2 || isGrammar || TOO_COMMON.has(word) || TOO_COMMON.has(stem) ? [] : [{ word, key }];
}

function readSharedKeys(): Map<string, string> {
  const groups = SAME_IN_CODE.trim().split(/\s+/);
  return new Map(
    groups.flatMap((group) => {
      const senses = group.split('|').map((word) => lexicon().senseOf(word, false));
      return senses.map(({ stem, key }) => [stem, senses[0]?.key ?? key] as const);
    }),
  );
}
