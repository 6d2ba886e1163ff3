import { groupBy } from '../collections';
import { escaped } from '../text';
import { type Sighting, sightingAt } from './private-files';

export interface Committer {
  name: string;
  email: string;
}

/** One thing to look for. */
interface Sign {
  words: string;
  /** What each of its spellings holds, in lower case, so that a text is scanned once for all people. */
  key: string;
  /** What must stand around the key. */
  around?: RegExp;
}

const STAND_IN = /\banon(?:ymous|ymized|ymised)?\b|^your name$|^you@example\./i;
/** The addresses of services and agents. */
const NO_PERSON = /\[bot\]|^no-?reply@|(?:^|\+)(?:copilot|cursoragent)@|actions?@github\.com$/i;
/** Initials alone turn up by chance in any large binary file. */
const SAYS_ENOUGH = /^(?=.{3}).*\p{L}{2}|^\p{sc=Han}{2}$/u;
const GITHUB_LOGIN = /^(?:\d+\+)?([\w-]{3,})@users\.noreply\.github\.com$/i;
const ATTRIBUTION = /author|copyright|maintainer|git(?:hub|lab)\.(?:com|io)/i;
/** TeX's, as in `\"u`, `{\"u}` and `\v{s}`. */
const TEX_ACCENT = /\{\\["'`^~=.]\{?([a-z])\}{1,2}|\\["'`^~=.cuvH]\{([a-z])\}|\\["'`^~=]([a-z])/gi;
/** Between the words of a name: also a line's end, TeX's fixed spaces, and the keys of `CITATION.cff`. */
const GAP = String.raw`(?:[\s~]|\\ )+`;
const NEXT_KEY = String.raw`["']?\s+(?:given|family)-names: *["']?`;
const REACH = 80;

/** What of a name and an address could give a person away. */
export function tellingPartsOf({ name, email }: Committer): string[] {
  if (NO_PERSON.test(email) || NO_PERSON.test(name)) return [];
  return [name, email].filter((part) => SAYS_ENOUGH.test(part) && !STAND_IN.test(part));
}

/** Returns a search for the first of these people's names and addresses in a text, however it spells them. */
export function committerFinder(people: readonly Committer[]): (text: string) => Sighting | undefined {
  const signs = groupBy([...new Set(people.flatMap(tellingPartsOf))].flatMap(signsOf), ({ key }) => key);
  if (signs.size === 0) return () => undefined;
  // Longest first, so that an address is not passed over for a name in it.
  const keys = [...signs.keys()].sort((left, right) => right.length - left.length);
  const anyKey = new RegExp(String.raw`(?<!\w)(?:${keys.map(escaped).join('|')})(?!\w)`, 'gi');
  return (original) => {
    const text = withoutAccents(original);
    for (const { 0: key, index } of text.matchAll(anyKey)) {
      const [start, end] = [Math.max(0, index - REACH), index + key.length];
      const line = text.slice(Math.max(0, index - 40), index).replace(/^.*\n/s, '');
      const found = signs.get(key.toLowerCase())?.find(({ around }) =>
        around
          ? around.test(text.slice(start, end + REACH))
          : // A name of one word may be any word, so it counts only where someone is credited.
            /@|[^\p{ASCII}]/u.test(key) || ATTRIBUTION.test(line + text.slice(end, end + 10)),
      );
      if (found) return sightingAt(text, index, found.words);
    }
    return undefined;
  };
}

function signsOf(words: string): Sign[] {
  const plain = withoutAccents(words).toLowerCase();
  const [first = '', ...others] = plain.includes('@') ? [plain] : plain.split(/[\s,]+/).filter(Boolean);
  const last = others.pop();
  if (!last) {
    const login = GITHUB_LOGIN.exec(first)?.[1];
    return [{ words, key: first }, ...(login ? [{ words: login, key: login }] : [])];
  }
  const [given, family] = [escaped(first), escaped(last)];
  const middle = `(?:(?:${[...others.map(escaped), String.raw`[a-z]\.`].join('|')})${GAP})*`;
  const spellings = [
    `${given},?(?:${GAP}${middle}|${NEXT_KEY})${family}`,
    `${family}(?:,${GAP}|${NEXT_KEY})${given}`,
  ];
  return [
    { words, key: last, around: new RegExp(String.raw`(?<!\w)(?:${spellings.join('|')})(?!\w)`, 'i') },
    { words, key: first + last },
  ];
}

/** Keeps every line where it is. */
function withoutAccents(text: string): string {
  return text
    .replace(TEX_ACCENT, '$1$2$3')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
}
