import { type Clause, clausesOf, isContent } from './clauses';
import { type Contrast, contrastIn } from './contrast';
import type { Grammar } from './lexicon/grammar';
import { isListItem } from './lists';
import { type Term, termAt, termsOf } from './roles';
import { type StatementToken, tokensOf } from './tokens';

/** One thing that a statement affirms or denies. */
export interface Claim {
  terms: Term[];
  keys: ReadonlySet<string>;
  /** The word that denies it, if it is denied. */
  denial: string | undefined;
  /** What another claim must mention to contradict this one: the Y of "X without Y" and of "X, not Y". */
  focus: Term[];
  tokens: StatementToken[];
  aside: boolean;
  /** Its sentence is one item of a list, and leaves room for others. */
  listItem: boolean;
}

export const says = ({ tokens }: Claim, grammar: Grammar): boolean =>
  tokens.some((token) => token.grammar === grammar);

export function claimsOf(sentence: string): Claim[] {
  const claims: Claim[] = [];
  const tokens = tokensOf(sentence);
  const listItem = isListItem(tokens);
  for (const clause of clausesOf(tokens)) {
    const contrast = contrastIn(clause.tokens);
    const main = claimOf({ ...clause, tokens: contrast?.kept ?? clause.tokens }, listItem);
    claims.push(main);
    if (contrast?.rejected.some(isContent) && !main.denial) claims.push(rejectionIn(contrast, main));
  }
  return claims;
}

function claimOf({ tokens, aside }: Clause, listItem: boolean): Claim {
  const terms = termsOf(tokens);
  const denials = tokens.filter(({ grammar }) => grammar === 'negator' || grammar === 'refusal');
  // "Never X without Y" and "never X unless Y" both ask for Y.
  const proviso = tokens.find(
    ({ grammar }) => grammar === 'without' || (grammar === 'unless' && denials.length % 2),
  );
  if (proviso) denials.push(proviso);
  return {
    terms,
    keys: new Set(terms.map((term) => term.key)),
    denial: denials.length % 2 ? denials[0]?.text : undefined,
    focus: proviso ? terms.filter((term) => term.proviso) : [],
    tokens,
    aside,
    listItem,
  };
}

/** The main claim again, denied, with what was turned down in the place of what was picked. */
function rejectionIn({ rejected }: Contrast, main: Claim): Claim {
  const words = rejected.filter(isContent);
  const families = new Set(words.flatMap((word) => word.sense.families));
  const alike = main.terms.find((term) => term.sense.families.some((family) => families.has(family)));
  const rival = alike ?? main.terms.find((term) => term.role === 'value');
  const place = {
    role: 'value',
    preposition: rival?.preposition ?? '',
    phrase: rival?.phrase ?? 0,
    time: 0,
    proviso: false,
  } as const;
  const turnedDown = words.map((word) => termAt(word, place));
  const focus = turnedDown.filter((term) => !main.keys.has(term.key));
  // Of "single quotes, not double", the quotes stay.
  const rest = main.terms.filter((term) =>
    rival === alike ? term !== rival : term.phrase !== rival?.phrase,
  );
  const terms = [...rest, ...turnedDown];
  return {
    ...main,
    terms,
    keys: new Set(terms.map((term) => term.key)),
    denial: 'not',
    focus: focus.length > 0 ? focus : turnedDown,
  };
}
