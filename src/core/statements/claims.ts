import { type Clause, clausesOf, isContent } from './clauses';
import { type Contrast, contrastIn } from './contrast';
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

export function claimsOf(sentence: string): Claim[] {
  const claims: Claim[] = [];
  const tokens = tokensOf(sentence);
  const listItem = isListItem(tokens);
  for (const clause of clausesOf(tokens)) {
    const previous = claims.slice(-3).findLast((claim) => !claim.aside);
    const contrast = contrastIn(clause.tokens);
    const main = claimOf(
      { ...clause, tokens: withWordsRestored(contrast?.kept ?? clause.tokens) },
      previous,
      listItem,
    );
    claims.push(main);
    if (contrast?.rejected.some(isContent) && !main.denial) claims.push(rejectionIn(contrast, main));
  }
  return claims;
}

/** "Disabled accounts" refuses nothing, and in "never use any" the last word is a type. */
function withWordsRestored(tokens: StatementToken[]): StatementToken[] {
  return tokens.map((token, index) => {
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const beforeNoun = next !== undefined && isContent(next);
    const attributive =
      token.grammar === 'refusal' &&
      /^\w+(?:ed|al|ary)$/.test(token.lower) &&
      beforeNoun &&
      (!previous ||
        previous.grammar === 'determiner' ||
        previous.grammar === 'preposition' ||
        (isContent(previous) && previous.sense.verb));
    const type = token.lower === 'any' && (!beforeNoun || next.key === 'type');
    return attributive || type ? { ...token, grammar: undefined } : token;
  });
}

function claimOf({ tokens, aside }: Clause, previous: Claim | undefined, listItem: boolean): Claim {
  const own = termsOf(tokens);
  const terms = [...inherited(own, tokens, previous), ...own];
  const denials = denialsIn(tokens);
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

/** A negation inside a condition belongs to the condition, and "never X or skip Y" has one only. */
function denialsIn(tokens: StatementToken[]): StatementToken[] {
  const denials: StatementToken[] = [];
  let conditional = false;
  tokens.forEach((token, index) => {
    const { grammar } = token;
    if (grammar === 'condition' || grammar === 'unless') conditional = true;
    else if (grammar === 'comma') conditional = false;
    const previous = tokens[index - 1];
    const local =
      conditional || previous?.lower === 'that' || (denials.length > 0 && previous?.grammar === 'and');
    if ((grammar === 'negator' || grammar === 'refusal') && !local) denials.push(token);
  });
  return denials;
}

/** "…; use pnpm" and "…, and it expires" speak of what the clause before spoke of. */
function inherited(terms: Term[], tokens: StatementToken[], previous: Claim | undefined): Term[] {
  const isTopic = (term: Term): boolean => term.role === 'subject' || term.role === 'scope';
  if (!previous || previous.terms.length > 20 || terms.some(isTopic)) return [];
  const refersBack = /^(?:it|they)$/.test(tokens[0]?.lower ?? '');
  const bare = terms.filter((term) => !term.sense.soft).length < 2;
  return refersBack || bare
    ? previous.terms.filter(isTopic).map((term) => termAt(term, { ...term, phrase: -1 }))
    : [];
}

/** The main claim again, denied, with what was turned down in the place of what was picked. */
function rejectionIn({ rejected, picked }: Contrast, main: Claim): Claim {
  const words = rejected.filter(isContent);
  const families = new Set(words.flatMap((word) => word.sense.families));
  const dimensions = new Set(words.map((word) => word.dimension));
  const rival =
    main.terms.find((term) => term.text === picked?.text) ??
    main.terms.find((term) => term.sense.families.some((family) => families.has(family))) ??
    main.terms.find((term) => term.dimension && dimensions.has(term.dimension)) ??
    main.terms.findLast((term) => term.preposition === rejected[0]?.lower) ??
    main.terms.find((term) => term.role === 'value') ??
    main.terms[0];
  const place = {
    role: 'value',
    preposition: rival?.preposition ?? '',
    phrase: rival?.phrase ?? 0,
    time: 0,
    sole: false,
    proviso: false,
  } as const;
  const turnedDown = words.map((word) => termAt(word, place));
  const focus = turnedDown.filter((term) => !main.keys.has(term.key));
  // Of "single quotes, not double", the quotes stay.
  const sharesHead = rival?.sense.families.some((family) => families.has(family));
  const rest = main.terms.filter((term) => (sharesHead ? term !== rival : term.phrase !== rival?.phrase));
  const terms = [...rest, ...turnedDown];
  return {
    ...main,
    terms,
    keys: new Set(terms.map((term) => term.key)),
    denial: 'not',
    focus: focus.length > 0 ? focus : turnedDown,
  };
}
