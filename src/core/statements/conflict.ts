import { shorten } from '../text';
import { type Alignment, type Both, headOf, nounsIn, swapIn, weightOf } from './alignment';
import { type Claim, says } from './claims';
import { SYNONYM_COSINE } from './repeat';
import type { Term } from './roles';
import { isSetting, namesTheAnswer, sameSubject, separates } from './subjects';

const MEANS_OR_PLACE = /^(?:with|via|using|through|by|as|in|on|to|at|under|from)$/;

/** Why two claims cannot both hold, if they cannot. */
export function conflictIn(alignment: Alignment, cosine: number | undefined): string | undefined {
  const { claims, clashes } = alignment;
  const [a, b] = claims;
  if (!mentionsFocus(a, b) || !mentionsFocus(b, a)) return undefined;
  if (liftsLimit(alignment, 0) || liftsLimit(alignment, 1)) return 'One sets a limit that the other lifts';
  if (clashes.some((clash) => separates(clash, claims))) return undefined;

  // Two reversals cancel out: "never use tabs" agrees with "use spaces".
  const swap = swapIn(alignment);
  const denied = Boolean(a.denial) !== Boolean(b.denial);
  if (Number(denied) + Number(swap !== undefined) + Number(clashes.length > 0) > 1) return undefined;
  if (verbsDiffer(alignment, cosine)) return undefined;
  if (!denied && !swap && clashes.length === 0) return otherName(alignment);
  if (!sameSubject(alignment)) return undefined;
  if (denied) return denial(alignment);
  if (swap && alignment.extra.flat().some((term) => term.role === 'verb')) return undefined;
  if (swap)
    return a.denial ? undefined : `They put ${shown(swap[0])} and ${shown(swap[1])} the other way round`;
  return otherValue(alignment);
}

const shown = (term: Term): string => shorten(term.text, 40);
const oneSays = ([x, y]: Both<Term>): string => `One says ${shown(x)}, the other ${shown(y)}`;
const isAdditive = (claim: Claim): boolean =>
  claim.tokens.some(
    (token) =>
      token.sense.additive &&
      (token.grammar || claim.terms.some((term) => term.role === 'verb' && term.key === token.key)),
  );
/** Under "Tech stack:", a bare name is one among others. "Use X" there is still a choice. */
const areListed = (claims: Both<Claim>): boolean =>
  claims.every(
    ({ listItem, terms }) => listItem && !terms.some(({ role, sense }) => role === 'verb' && sense.sureVerb),
  );

function mentionsFocus({ focus, denial }: Claim, other: Claim): boolean {
  const matter = focus.filter((term) => weightOf(term) === 1);
  const needed = matter.length > 0 ? matter : focus;
  return Boolean(denial) === Boolean(other.denial) || needed.every((term) => other.keys.has(term.key));
}

function verbsDiffer({ extra }: Alignment, cosine: number | undefined): boolean {
  return extra.every((terms) => terms.some((term) => term.role === 'verb')) && (cosine ?? 0) < SYNONYM_COSINE;
}

/** What is denied must be no narrower than what is affirmed: "log requests" allows "never log request bodies". */
function denial({ claims, extra, shared, weight }: Alignment): string | undefined {
  const side = claims[0].denial ? 0 : 1;
  const [negative, positive] = [claims[side], claims[side ? 0 : 1]];
  const [narrowing, added] = [nounsIn(extra[side]), extra[side ? 0 : 1]];
  if (weight < 1 && shared.length < Math.max(2, negative.keys.size)) return undefined;
  const narrows = (term: Term): boolean =>
    term.role === 'condition' || term.shape !== 'word' || !term.preposition;
  if (negative.focus.length === 0 && narrowing.some(narrows)) return undefined;
  if (narrowing.length > weight / 2 + (negative.focus.length > 0 ? 1 : 0)) return undefined;
  // Whatever a tool is said to do, it is in use.
  const isInUse = shared.some(([term]) => term.sense.listed) && !says(positive, 'copula');
  // "Global state makes tests flaky" only describes what "avoid global state" rules out.
  const describes =
    negative.terms[0]?.role !== 'subject' && shared.every((pair) => pair[side ? 0 : 1].role === 'subject');
  const endorses =
    positive.terms.some(({ role, sense }) => role === 'verb' && sense.soft) ||
    shared.some((pair) => MEANS_OR_PLACE.test(pair[side ? 0 : 1].preposition));
  if (added.length > 0 && !isInUse && (describes || (weight < 2 && !endorses))) return undefined;

  const about = (negative.focus.length > 0 ? negative.focus : negative.terms).filter(({ key }) =>
    positive.keys.has(key),
  );
  return `One affirms what the other denies: ${shorten(about.map((term) => term.text).join(' '), 60)}`;
}

function otherValue(alignment: Alignment): string | undefined {
  const { claims, clashes, extra, weight } = alignment;
  const [first] = clashes;
  const numeric = clashes.every(({ kind }) => kind === 'number');
  if (!first || (clashes.length > 1 && !numeric)) return undefined;
  if (first.kind === 'choice' && areListed(claims)) return undefined;
  const measures = numeric && first.terms.some(({ dimension }) => dimension !== 'count');
  // Ruling out one tool leaves room to rule out another.
  if (claims[0].denial && !measures && (first.kind === 'choice' || weight < 2)) return undefined;
  const counts = numeric && first.terms.every((term, side) => headOf(term, claims[side] as Claim));
  if (first.kind !== 'opposite' && claims.some(isAdditive) && !measures && !counts) return undefined;

  // A rule for a special case does not contradict the general one.
  const added = nounsIn([...extra[0], ...extra[1]]);
  if (added.some((term) => term.role === 'condition' || isSetting(term) || term.lower.endsWith('ed')))
    return undefined;
  if (weight < 2 && added.some((term) => term.role === 'subject') && first.kind !== 'choice')
    return undefined;
  if (weight < 1 && (added.length > 0 || (first.kind !== 'choice' && weight === 0))) return undefined;
  return oneSays(first.terms);
}

/** Two names that no list knows, in the one place where a claim has room for a single answer. */
function otherName({ claims, extra, weight }: Alignment): string | undefined {
  if (claims[0].denial || claims.some(isAdditive) || areListed(claims) || weight < 0.5) return undefined;
  const [x, y] = [answerIn(extra[0], claims[0]), answerIn(extra[1], claims[1])];
  // Two known tools of different kinds work together.
  return x && y && !(x.sense.listed && y.sense.listed) ? oneSays([x, y]) : undefined;
}

/** The name, if these terms are one, and answer what the claim is about. */
function answerIn(terms: Term[], claim: Claim): Term | undefined {
  const nouns = nounsIn(terms);
  const last = nouns.at(-1);
  if (!last || nouns.some((term) => term.phrase !== last.phrase || isSetting(term))) return undefined;
  if (last.role === 'subject')
    return namesTheAnswer(last, claim) && /^\p{Lu}/u.test(last.text) ? last : undefined;
  const verb = claim.terms.find(({ role }) => role === 'verb');
  const equates = says(claim, 'copula') || claim.tokens.some(({ lower }) => lower === ':');
  const hasOneAnswer = MEANS_OR_PLACE.test(last.preposition) || (verb ? verb.sense.exclusive : equates);
  return hasOneAnswer ? nouns.find(({ shape }) => shape === 'name' || shape === 'identifier') : undefined;
}

/** "Only admins deploy" against "anyone deploys". */
function liftsLimit({ claims, extra, clashes, weight }: Alignment, side: 0 | 1): boolean {
  const [open, limited] = [claims[side], claims[side ? 0 : 1]];
  const addsNothing = extra[side].length + clashes.length === 0 && weight >= 1;
  return addsNothing && says(open, 'any') && says(limited, 'only') && !open.denial && !limited.denial;
}
