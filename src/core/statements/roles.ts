import { isBareVerb, isContent } from './clauses';
import type { StatementToken } from './tokens';

/** The subject, scope and condition say what a claim is about; the verb and value say what holds of it. */
type Role = 'subject' | 'verb' | 'value' | 'scope' | 'condition' | 'exception';

export interface Term extends StatementToken, Place {}

interface Place {
  role: Role;
  /** The preposition that governs it, if any. */
  preposition: string;
  /** Terms that stand side by side share this number. */
  phrase: number;
  /** -1 for what must come first, 1 for what comes later, 0 for the main part of the claim. */
  time: number;
  /** Stands after "only". */
  sole: boolean;
  /** Stands after "without" or "unless". */
  proviso: boolean;
}

const SCOPING = new Set([
  'for',
  'during',
  'before',
  'after',
  'prior-to',
  'ahead-of',
  'following',
  'of',
  'across',
]);
const PARTICIPLE =
  /ed$|^(?:run|built|kept|set|put|sent|written|read|made|done|held|cut|split|shown|hidden|thrown)$/;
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
  { role, preposition, phrase, time, sole, proviso }: Place,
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
    sole,
    proviso,
  };
}

/** The words of a clause that carry its matter, each with its part in the sentence. */
export function termsOf(tokens: StatementToken[]): Term[] {
  const start = startOfMainPart(tokens);
  const predicate = startOfPredicate(tokens, start);
  const terms: Term[] = [];
  let place = { role: 'subject' as Role, preposition: '', time: 0, proviso: false };
  let phrase = 0;
  let sole = false;
  let expectsVerb = false;

  tokens.forEach((token, index) => {
    const { grammar, lower } = token;
    const previous = tokens[index - 1];
    if (index === start || index === predicate) {
      place = { role: index < predicate ? 'subject' : 'value', preposition: '', time: 0, proviso: false };
      expectsVerb = index === predicate;
    }
    if (isContent(token)) {
      const participle = previous?.grammar === 'copula' && PARTICIPLE.test(lower);
      const verb =
        expectsVerb &&
        token.shape === 'word' &&
        (token.sense.verb ||
          participle ||
          (index === predicate && terms.at(-1)?.role === 'subject') ||
          previous?.grammar === 'modal' ||
          previous?.grammar === 'negator');
      const acts =
        verb &&
        place.role === 'value' &&
        (previous?.grammar !== 'copula' || participle || lower.endsWith('ing'));
      if (acts) phrase++;
      const { role, preposition, time, proviso } = place;
      terms.push(termAt(token, { role: acts ? 'verb' : role, preposition, phrase, time, sole, proviso }));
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
    if (grammar === 'only') sole = true;
    else if (previous && isContent(previous) && terms.at(-1)?.role !== 'verb') sole = false;

    const time = tokens[index + 1]?.shape === 'number' ? 0 : (TIMES.get(lower) ?? 0);
    if (grammar === 'condition') place = { ...place, role: 'condition', preposition: '', time };
    else if (grammar === 'except') place = { ...place, role: 'exception' };
    else if (grammar === 'without' || grammar === 'unless')
      place = { role: grammar === 'unless' ? 'condition' : 'value', preposition: '', time, proviso: true };
    else if (grammar === 'preposition') {
      const scopes = index < start || (place.role === 'value' && SCOPING.has(lower) && lower !== 'of');
      const returns = place.role === 'scope' && index > start && !SCOPING.has(lower) && place.time === 0;
      const role = scopes && place.role !== 'condition' ? 'scope' : returns ? 'value' : place.role;
      place = { ...place, role, preposition: lower, time: time || place.time };
      // "Remember to run" and "is allowed to run" have their real verb still to come.
      const lead =
        previous?.grammar === 'refusal' || (previous?.sense.soft === true && place.role === 'value');
      expectsVerb = lower === 'to' && lead && isBareVerb(tokens[index + 1]);
      if (expectsVerb) place.preposition = '';
    }
  });
  return terms;
}

/** Skips an opening such as "In staging," or "If it fails,". */
function startOfMainPart(tokens: StatementToken[]): number {
  const opening = tokens[0]?.grammar;
  if (opening !== 'preposition' && opening !== 'condition' && opening !== 'unless') return 0;
  const comma = tokens.findIndex((token) => token.grammar === 'comma');
  const command =
    opening === 'preposition'
      ? tokens.findIndex((token) => token.lower === 'use' || token.grammar === 'modal')
      : -1;
  if (comma > 0 && (command < 0 || command > comma)) return comma + 1;
  const resumes = tokens.findIndex(
    (token, index) =>
      index > 1 && (token.grammar === 'determiner' || token.grammar === 'pronoun' || token.sense.sureVerb),
  );
  return Math.min(resumes < 0 ? 2 : resumes, 4);
}

/** Where the subject ends. A command has none. */
function startOfPredicate(tokens: StatementToken[], start: number): number {
  const first = tokens.findIndex(
    (token, index) => index >= start && token.grammar !== 'filler' && token.grammar !== 'only',
  );
  const find = (
    test: (token: StatementToken, previous: StatementToken | undefined) => boolean,
    end = tokens.length,
  ): number =>
    tokens.findIndex((token, index) => index > first && index < end && test(token, tokens[index - 1]));
  const followsNoun = (previous: StatementToken | undefined): boolean =>
    previous?.grammar !== 'determiner' && previous?.grammar !== 'preposition';
  const isMainVerb = (token: StatementToken, previous: StatementToken | undefined): boolean =>
    token.grammar === 'copula' ||
    token.grammar === 'modal' ||
    (followsNoun(previous) &&
      isContent(token) &&
      token.shape === 'word' &&
      !token.lower.endsWith('ing') &&
      (token.sense.sureVerb || /^runs?$/.test(token.lower)));

  const opener = tokens[first];
  if (!opener || opener.grammar === 'modal' || (opener.grammar === 'negator' && opener.lower !== 'no'))
    return first;
  const subordinate = find(
    ({ grammar, lower }) => grammar === 'condition' || grammar === 'unless' || lower === 'that',
  );
  const end = subordinate < 0 ? tokens.length : subordinate;
  if (isBareVerb(opener)) {
    if (opener.sense.sureVerb || opener.grammar === 'refusal') return first;
    // "Cache entries expire" opens with a noun, "Cache the entries" with a command.
    const nounsEnd = find((token) => !isContent(token));
    const finite = find(
      (token, previous) => isMainVerb(token, previous) && !token.lower.endsWith('ed'),
      nounsEnd < 0 ? end : nounsEnd + 1,
    );
    const copula = find((token) => token.grammar === 'copula', end);
    return finite >= 0 ? finite : copula >= 0 ? copula : first;
  }
  const candidates = [
    find(isMainVerb, end),
    find(
      (token, previous) =>
        token.grammar === 'refusal' || (token.sense.verb && isContent(token) && followsNoun(previous)),
      end,
    ),
    find(isMainVerb),
    find((token) => token.lower === ':'),
    // A verb that no list knows, by its ending.
    find(
      (token, previous) =>
        isContent(token) &&
        /[^s]s$|ed$/.test(token.lower) &&
        previous !== undefined &&
        isContent(previous) &&
        token !== tokens.at(-1),
    ),
  ];
  const found = candidates.find((index) => index >= 0) ?? first;
  // In "branch names start with", the first of two possible verbs is a noun.
  const [verb, next] = [tokens[found], tokens[found + 1]];
  const isNoun =
    verb?.lower.endsWith('s') &&
    verb.sense.verb &&
    !verb.sense.sureVerb &&
    isBareVerb(next) &&
    tokens[found + 2]?.grammar === 'preposition';
  return isNoun && verb?.lower !== 'runs' ? found + 1 : found;
}
