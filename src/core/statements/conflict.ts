import { shorten } from '../text';
import { type Alignment, type Both, fillSameGap, headOf, nounsIn, swapIn, weightOf } from './alignment';
import type { Claim } from './claims';
import { SYNONYM_COSINE } from './repeat';
import type { Term } from './roles';
import { isSetting, namesTheAnswer, sameSubject, separates } from './subjects';

const UNDOING =
  /^(?:(?:revok|delet|remov|reject|refus|block|hid|strip|discard|ignor)(?:e|es|s|ed|den|ped)?|down|un.{3,}(?:ed|able))$/;
const PLACE = /^(?:in|on|to|at|under|from)$/;

/** Why two claims cannot both hold, if they cannot. */
export function conflictIn(alignment: Alignment, cosine: number | undefined): string | undefined {
  const { claims, clashes } = alignment;
  const [a, b] = claims;
  if (!mentionsFocus(a, b) || !mentionsFocus(b, a)) return undefined;
  const limited = limitBroken(alignment, 0) ?? limitBroken(alignment, 1);
  if (limited) return limited;
  if (clashes.some((clash) => separates(clash, claims))) return undefined;

  // Two reversals cancel out: "never use tabs" agrees with "use spaces".
  const swap = swapIn(alignment);
  const denied = Boolean(a.denial) !== Boolean(b.denial);
  if (Number(denied) + Number(swap !== undefined) + Number(clashes.length > 0) > 1) return undefined;
  if (!denied && !swap && clashes.length === 0) return otherName(alignment);
  if (!sameSubject(alignment, cosine)) return undefined;
  if (denied) return denial(alignment, cosine);
  if (verbsDiffer(alignment, cosine)) return undefined;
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
  ) && !claim.terms.some((term) => term.sole);
/** Under "Tech stack:", a bare name is one among others. "Use X" there is still a choice. */
const areListed = (claims: Both<Claim>): boolean =>
  claims.every(
    ({ listItem, terms }) => listItem && !terms.some(({ role, sense }) => role === 'verb' && sense.sureVerb),
  );

function mentionsFocus({ focus, denial }: Claim, other: Claim): boolean {
  if (Boolean(denial) === Boolean(other.denial)) return true;
  const matter = focus.filter((term) => weightOf(term) === 1);
  const specific = matter.filter((term) => term.shape !== 'word');
  const needed = specific.length > 0 ? specific : matter.length > 0 ? matter : focus;
  const found = needed.filter((term) => other.keys.has(term.key)).length;
  return needed.length === 0 || (specific.length > 0 ? found > 0 : found * 2 > needed.length);
}

function verbsDiffer({ extra }: Alignment, cosine: number | undefined): boolean {
  return extra.every((terms) => terms.some((term) => term.role === 'verb')) && (cosine ?? 0) < SYNONYM_COSINE;
}

/** What is denied must be no narrower than what is affirmed: "log requests" allows "never log request bodies". */
function denial(alignment: Alignment, cosine: number | undefined): string | undefined {
  const { claims, extra, shared, weight } = alignment;
  const side = claims[0].denial ? 0 : 1;
  const [negative, positive] = [claims[side], claims[side ? 0 : 1]];
  const [narrowing, added] = [extra[side], extra[side ? 0 : 1]];
  const sameWords = shared.length > 1 && shared.length === negative.keys.size;
  if (weight < 1 && !sameWords) return undefined;
  if (verbsDiffer(alignment, cosine) && (negative.focus.length === 0 || weight < 3)) return undefined;

  // "Revoke the keys" affirms, but in a word that may mean what the other denies.
  if (positive.terms.some((term) => !negative.keys.has(term.key) && UNDOING.test(term.lower)))
    return undefined;

  const isShared = (term: Term): boolean => positive.keys.has(term.key);
  const narrows = (term: Term): boolean =>
    term.role === 'condition' ||
    term.shape !== 'word' ||
    (term.role !== 'verb' &&
      term.preposition === '' &&
      negative.terms.some(
        (other) => other.phrase === term.phrase && isShared(other) && weightOf(other) === 1,
      ));
  if (negative.focus.length === 0 && narrowing.some(narrows)) return undefined;
  if (nounsIn(narrowing).length > weight / 2 + (negative.focus.length > 0 ? 1 : 0)) return undefined;

  // "Never run migrations" and "review migrations" deny and ask for different things.
  const softAct = negative.terms.some(
    (term) => term.role === 'verb' && !isShared(term) && /^(?:run|store|put|keep|write)$/.test(term.key),
  );
  const otherAct = added.some((term) => term.role === 'verb');
  if (softAct && otherAct && weight < 3) return undefined;
  // Whatever a tool is said to do, it is in use.
  const matter = negative.terms.filter((term) => weightOf(term) === 1);
  const dropsTool =
    matter.length === 1 &&
    matter[0]?.sense.listed &&
    positive.tokens.every(({ grammar }) => grammar !== 'copula');
  // "Global state makes tests flaky" only describes what "avoid global state" rules out.
  const describes =
    !dropsTool && positive.terms.every((term) => !negative.keys.has(term.key) || term.role === 'subject');
  if (
    describes &&
    negative.terms[0]?.role !== 'subject' &&
    added.some((term) => term.role === 'verb' || (term.preposition === '' && term.role === 'value'))
  )
    return undefined;
  const endorses =
    positive.terms.some((term) => term.sense.soft && term.role === 'verb') ||
    shared.some((pair) => /^(?:with|via|using|on|in)$/.test(pair[side ? 0 : 1].preposition));
  if (weight < 2 && added.length > 0 && !endorses && !dropsTool) return undefined;

  const about = (negative.focus.length > 0 ? negative.focus : negative.terms).filter(isShared);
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
  const bounded = claims.some((claim) => claim.keys.has('max') || claim.keys.has('min'));
  const counts = numeric && first.terms.every((term, side) => headOf(term, claims[side] as Claim));
  if (first.kind !== 'opposite' && claims.some(isAdditive) && !measures && !bounded && !counts)
    return undefined;

  // "Listens on 8080" and "has 4 workers" count different things.
  const countsOwnThing = first.terms.some((term, side) => {
    const head = headOf(term, claims[side] as Claim);
    return head && weightOf(head) === 1 && !claims[1 - side]?.keys.has(head.key) && extra[1 - side]?.length;
  });
  if (numeric && !measures && countsOwnThing) return undefined;

  // A rule for a special case does not contradict the general one.
  const added = nounsIn([...extra[0], ...extra[1]]);
  if (
    added.some(
      (term) => term.role === 'condition' || (isSetting(term) && !/^(?:production|ci|unit)$/.test(term.key)),
    )
  )
    return undefined;
  if (
    added.some(
      (term) =>
        term.lower.endsWith('ed') &&
        claims.some((claim) => claim.terms.includes(term) && headOf(term, claim)),
    )
  )
    return undefined;
  if (
    weight < 2 &&
    added.some((term) => term.role === 'subject' || term.role === 'scope') &&
    first.kind !== 'choice'
  )
    return undefined;
  if (weight < 1 && (added.length > 0 || (first.kind !== 'choice' && weight === 0))) return undefined;
  return oneSays(first.terms);
}

/** Two names that no list knows, in the one place where a claim has room for a single answer. */
function otherName({ claims, extra, weight, shared }: Alignment): string | undefined {
  if (claims[0].denial || claims.some(isAdditive) || areListed(claims) || weight < 0.5) return undefined;
  if (extra.every((terms) => terms.some((term) => term.role === 'verb'))) return undefined;
  const [left, right] = [nounsIn(extra[0]), nounsIn(extra[1])];
  const [x, y] = [left[0], right[0]];
  if (
    !x ||
    !y ||
    [left, right].some((terms) => terms.length > 3 || terms.some((term) => term.phrase !== terms[0]?.phrase))
  )
    return undefined;

  // A path and a description may well name the same place.
  const isPath = (term: Term): boolean => term.text.includes('/');
  if (left.some(isPath) !== right.some(isPath)) return undefined;
  // Two known tools of different kinds work together.
  if (x.sense.listed && y.sense.listed) return undefined;

  const answers = (terms: Term[], claim: Claim): boolean => {
    const [term] = terms as [Term];
    if (terms.some(isSetting) || term.shape === 'number') return false;
    if (term.role === 'subject')
      return namesTheAnswer(terms.at(-1) ?? term, claim) && /^\p{Lu}/u.test(term.text);
    if (term.role !== 'value') return false;
    const copula = claim.tokens.some((token) => token.grammar === 'copula' || token.lower === ':');
    const verbs = claim.terms.filter(({ role }) => role === 'verb');
    const exclusive = verbs.some(({ sense }) => sense.exclusive);
    if (terms.some(({ shape }) => shape !== 'word'))
      return (
        exclusive ||
        (claim.terms[0]?.role === 'subject' && PLACE.test(term.preposition)) ||
        (copula && verbs.length === 0) ||
        /^(?:with|via|using|through|by|as)$/.test(term.preposition)
      );
    const attribute = claim.terms.some(({ role, sense }) => role !== 'value' && sense.attribute);
    const head = headOf(terms.at(-1) ?? term, claim);
    if (/^(?:by|to)$/.test(term.preposition) && verbs.some(({ key }) => /^(?:own|default|set)$/.test(key)))
      return true;
    if (head && weightOf(head) === 1) return false;
    const purpose = claim.terms.some(({ preposition }) => preposition === 'for');
    if (purpose && verbs.some(({ key }) => key === 'us') && term.preposition === '')
      return terms.length === 1 && !head;
    if (PLACE.test(term.preposition)) return exclusive && claim.terms[0]?.role === 'subject';
    if (copula && verbs.length === 0)
      return attribute && term.preposition === '' && !/(?:ed|able|ive|ing)$/.test(term.lower);
    return (
      exclusive &&
      terms.length === 1 &&
      /[^s]$/.test(term.lower) &&
      /^(?:with|)$/.test(term.preposition) &&
      verbs.some(({ key }) => /^(?:us|prefer)$/.test(key))
    );
  };
  const scopedAlike =
    shared.length > 0 &&
    (fillSameGap([x, y], claims) ||
      [left, right].every((terms) => terms.some((term) => term.shape !== 'word' || term.role === 'subject')));
  return scopedAlike && answers(left, claims[0]) && answers(right, claims[1]) ? oneSays([x, y]) : undefined;
}

/** "Only admins deploy" against "anyone deploys" or "interns deploy". */
function limitBroken({ claims, extra, clashes, weight }: Alignment, side: 0 | 1): string | undefined {
  const [limited, other] = [claims[side], claims[side ? 0 : 1]];
  const sole = limited.terms.filter((term) => term.sole && term.role !== 'verb' && !other.keys.has(term.key));
  const [first] = sole;
  if (
    !first ||
    limited.denial ||
    other.denial ||
    weight < 1 ||
    first.role === 'condition' ||
    first.time !== 0
  )
    return undefined;
  if (extra[side].some((term) => !term.sole) || clashes.some(({ terms }) => !terms[side].sole))
    return undefined;
  const open = other.tokens.find((token) => token.grammar === 'any');
  const added = extra[side ? 0 : 1];
  const rival = added.find((term) => term.role === first.role && term.preposition === first.preposition);
  const allowed =
    open ?? (other.terms.some((term) => term.sole) ? undefined : (rival ?? clashes[0]?.terms[side ? 0 : 1]));
  if (!allowed || added.some((term) => term.phrase !== added[0]?.phrase)) return undefined;
  return `One says only ${shown(first)}, the other ${shorten(allowed.text, 40)}`;
}
