import { LRUCache } from 'lru-cache';
import { weightOf } from './alignment';
import { type Claim, claimsOf, says } from './claims';
import { meaningKey } from './meaning-key';
import type { Term } from './roles';
import { sentencesOf } from './sentences';

/** A text, read once for all the comparisons it takes part in. */
export interface Statement {
  meaningKey: string;
  /** What it asserts, without its asides, each under a key that equal claims share. */
  claims: ReadonlyMap<string, Claim>;
  /** Every term by its key, asides included. */
  terms: ReadonlyMap<string, Term>;
  /** The sum of its terms' weights. */
  weight: number;
  /** Its numbers, names and identifiers. */
  specifics: Term[];
  denials: Claim[];
}

const CACHED_CHARACTERS = 1_000_000;

const statements = new LRUCache<string, Statement>({
  maxSize: CACHED_CHARACTERS,
  sizeCalculation: (_, text) => text.length + 20,
  memoMethod: read,
});

export function statementOf(text: string): Statement {
  return statements.memo(text);
}

function read(text: string): Statement {
  const claims = sentencesOf(text).flatMap(claimsOf);
  const terms = new Map<string, Term>();
  for (const term of claims.flatMap((claim) => claim.terms)) {
    if ((terms.get(term.key)?.shape ?? 'word') === 'word') terms.set(term.key, term);
  }
  return {
    meaningKey: meaningKey(text),
    claims: new Map(claims.filter((claim) => !claim.aside).map((claim) => [signatureOf(claim), claim])),
    terms,
    weight: [...terms.values()].reduce((sum, term) => sum + weightOf(term), 0),
    specifics: [...terms.values()].filter((term) => term.shape !== 'word'),
    denials: claims.filter((claim) => claim.denial),
  };
}

function signatureOf(claim: Claim): string {
  const terms = claim.terms.map((term) => `${term.preposition} ${term.key}`);
  return [Boolean(claim.denial), says(claim, 'only'), ...terms].join();
}
