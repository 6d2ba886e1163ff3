import { isBareVerb, isContent, leadsIn } from './clauses';
import type { StatementToken } from './tokens';

/** The subject and condition say what a claim is about; the verb and value say what holds of it. */
type Role = 'subject' | 'verb' | 'value' | 'condition';

export interface Term extends StatementToken, Place {}

interface Place {
  role: Role;
  /** The preposition that governs it, if any. */
  preposition: string;
  /** Terms that stand side by side share this number. */
  phrase: number;
  /** -1 for what must come first, 1 for what comes later, 0 for the main part of the claim. */
  time: number;
  /** Stands after "without" or "unless". */
  proviso: boolean;
}

const PARTICIPLE =
  /ed$|ing$|^(?:run|built|kept|set|put|sent|written|read|made|done|held|cut|split|shown|hidden|thrown)$/;
const TIMES = new Map([
  ['before', 1],
  ['prior-to', 1],
  ['ahead-of', 1],
  ['after', -1],
  ['following', -1],
  ['once', -1],
  ['until', -1],
]);

/** Spelled out, since spreading two objects here took most of the time of reading a text. */
export function termAt(
  { text, lower, key, shape, grammar, sense, dimension }: StatementToken,
  { role, preposition, phrase, time, proviso }: Place,
): Term {
  return {
    text,
    lower,
    key,
    shape,
    grammar,
    sense,
    dimension,
    role,
    preposition,
    phrase,
    time,
    proviso,
  };
}

/** The words of a clause that carry its matter, each with its part in the sentence. */
export function termsOf(tokens: StatementToken[]): Term[] {
  const start = leadsIn(tokens) ? tokens.findIndex(({ grammar }) => grammar === 'comma') + 1 : 0;
  const predicate = startOfPredicate(tokens, start);
  const terms: Term[] = [];
  let place = { role: 'subject' as Role, preposition: '', time: 0, proviso: false };
  let phrase = 0;
  let expectsVerb = false;

  tokens.forEach((token, index) => {
    const { grammar, lower } = token;
    const previous = tokens[index - 1];
    if (index === start || index === predicate) {
      place = { role: index < predicate ? 'subject' : 'value', preposition: '', time: 0, proviso: false };
      expectsVerb = index === predicate;
    }
    if (isContent(token)) {
      const mayBeVerb =
        previous?.grammar === 'copula'
          ? PARTICIPLE.test(lower)
          : token.sense.verb || (index > start && previous?.grammar !== 'refusal');
      const acts = expectsVerb && token.shape === 'word' && place.role === 'value' && mayBeVerb;
      if (acts) phrase++;
      const { role, preposition, time, proviso } = place;
      terms.push(termAt(token, { role: acts ? 'verb' : role, preposition, phrase, time, proviso }));
      if (acts) phrase++;
      expectsVerb = false;
      return;
    }
    if (grammar === 'filler') return;
    if (grammar === 'determiner') {
      expectsVerb = false;
      if (previous && isContent(previous)) phrase++;
      return;
    }
    phrase++;
    const time = tokens[index + 1]?.shape === 'number' ? 0 : (TIMES.get(lower) ?? 0);
    if (grammar === 'condition') place = { ...place, role: 'condition', preposition: '', time };
    else if (grammar === 'without' || grammar === 'unless')
      place = { role: grammar === 'unless' ? 'condition' : 'value', preposition: '', time, proviso: true };
    else if (grammar === 'preposition') place = { ...place, preposition: lower, time: time || place.time };
  });
  return terms;
}

/** Where the subject ends. A command has none. */
function startOfPredicate(tokens: StatementToken[], start: number): number {
  const first = tokens.findIndex(
    (token, index) => index >= start && token.grammar !== 'filler' && token.grammar !== 'only',
  );
  const opener = tokens[first];
  if (opener?.grammar === 'negator' || opener?.grammar === 'modal') return first;
  const find = (test: (token: StatementToken) => boolean): number =>
    tokens.findIndex(
      (token, index) =>
        index > first &&
        !/^(?:determiner|preposition)$/.test(tokens[index - 1]?.grammar ?? '') &&
        test(token),
    );
  const auxiliary = find(({ grammar }) => grammar === 'copula' || grammar === 'modal');
  const sure = find(({ sense, lower }) => sense.sureVerb && !/(?:ed|ing)$/.test(lower));
  if (isBareVerb(opener)) {
    if (opener?.sense.sureVerb || opener?.grammar === 'refusal') return first;
    // "Cache entries expire" opens with a noun, "Cache the entries" with a command.
    return [auxiliary, sure].find((index) => index >= 0) ?? first;
  }
  const candidates = [
    auxiliary,
    sure,
    find(({ sense, grammar }) => sense.verb || grammar === 'refusal'),
    // A label, or a verb that no list knows.
    find((token) => token !== tokens.at(-1) && /^:$|[^s]s$|ed$/.test(token.lower)),
  ];
  return candidates.find((index) => index >= 0) ?? first;
}
