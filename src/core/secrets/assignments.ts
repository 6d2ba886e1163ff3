import { PASSWORD_NAME } from './cues';
import { looksRandom, PASSPHRASE } from './randomness';
import { isPlaceholder, matchesIn, REDACTED, type SecretSpan } from './span';

// Secretlint has no rule for a value that is secret only because of the name it is given.
const KEY_NAME =
  /secret|token|credentials?|(?:api|access|secret|private|account|signing|encryption|master|license)[-_ ]?key(?:_base)?|_auth/;
const OPERATOR =
  /\\?["'`*]{0,2}\]?(?:: ?(?:string|str|&str)(?= ?=))?[ \t]{0,40}(?::=|=>|=(?!=)|:(?!:)|：)\*{0,2}[ \t]{0,40}/;
const PROSE =
  /(?: (?:for|of|to|on) (?:[\w.@-]{1,40} ){0,3}?[\w.@-]{1,40})? (?:is|was)(?: now| still| set to)?:? | (?:set |changed |reset )?to |(?: [\p{L}'’-]{1,20}){0,4}? (?:lautet|ist|es|est|é|è|är|er|jest|to|adalah|là|это|—):? |(?:是|为|為|は|는|은)[:：]? ?/u;
const NAMING = new RegExp(
  `(?:(?<password>${PASSWORD_NAME.source})|${KEY_NAME.source})(?:(?<operator>${OPERATOR.source})|(?<prose>${PROSE.source})|[ >])`,
  'giu',
);
const VALUE =
  /\\"([^"\\\n]+)\\"|"((?:[^"\\\n]|\\.){1,2000})"|'([^'\n]{1,2000})'|`([^`\n]{1,2000})`|“([^”\n]{1,200})”|((?:(?![;&][\w ]{1,30}=|<\/)[^\s"'`\u3000-\ud7af\uff00-\uffef]){1,2000})/dy;

const WORDS_FOR_NO_VALUE =
  /^(?:string|str|number|int|bool(?:ean)?|bytes|text|any|unknown|null|nil|none|undefined|true|false|yes|no|required|optional|empty|unset|await|new|same-origin|include|omit|password|secret|token)$/i;
const PATH_OR_URL =
  /^(?:(?:~|\.{1,2})?\/[a-z_.][\w.-]*(?:\/[\w.-]+)*\/?$|[A-Za-z]:\\|[a-z]{2,12}:\/\/|arn:)|^[\w./-]+\.(?:json|ya?ml|pem|key|txt|env|toml|[jt]s)$/;
const EXPRESSION =
  /^[&*!@$]?[A-Za-z_][\w$]*(?:(?:\??\.|::|->)[A-Za-z_][\w$]*)*(?:\(|\[|\{\}?$|<[A-Za-z]+[>,])|^[$@]?[A-Za-z_]+(?:(?:\??\.|::|->)[A-Za-z_][A-Za-z_\d]{0,40})+!?$|^[([{|>]/;
const VARIABLE_NAME = /^[A-Z]+\d?(?:_[A-Z]+\d?)+$|^[a-z]+(?:_[a-z]+)+$|^[a-z]+(?:[A-Z][a-z]{2,})+$/;
const NAMES_A_SECRET = /^\w{1,60}_(?:password|token|secret|key)$/i;
/** As in `color.primary.500` and `defaultToConfig2`. */
const NUMBERED_NAME = /^[a-z]+(?:\.[a-z]+)+\.\d+$|^[a-z]+(?:[A-Z][a-z]+)+\d{1,2}$/;
const WORD_LIKE =
  /^\p{L}\p{Ll}*(?:[-/'’]\p{Ll}+)*[!?]?$|^\p{Lu}+$|^(?:sha|utf|base|argon|pbkdf|md|aes|[hre]s)-?\d+[a-z]{0,2}(?:-[a-z]+)?$/iu;

const HARMLESS_TOKEN = /(?:design|colou?r|theme|cancel(?:l?ation)?|progress|page|continuation)[-_ ]?$/i;

const TECHNICAL_WORD = /^(?:\d+|[a-z]+\d{1,3})(?:-[a-z]+)+$/i;

interface Value {
  text: string;
  start: number;
  quote: string | undefined;
  endsLine: boolean;
}

/** How the name is joined to what follows it. */
type Syntax = 'setting' | 'pair' | 'flag' | 'sentence' | 'mention';

/** Values given to a name like `password` or `API_KEY`, in settings, code, command lines and prose. */
export function findAssignedSecrets(text: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  let covered = 0;
  for (const naming of matchesIn(text, NAMING)) {
    if (naming.index < covered) continue;
    const span = secretAfter(naming, text);
    if (span) spans.push(span);
    covered = span?.end ?? covered;
  }
  return spans;
}

function secretAfter(naming: RegExpExecArray, text: string): SecretSpan | undefined {
  const before = text.slice(Math.max(0, naming.index - 60), naming.index);
  if (HARMLESS_TOKEN.test(before) && /^token/i.test(naming[0])) return undefined;
  const syntax = syntaxOf(naming, before);
  const value = syntax && readValue(text, naming.index + naming[0].length);
  if (!value || isStandIn(value, naming[0])) return undefined;

  const standsAlone =
    value.endsLine && (syntax === 'flag' || (syntax === 'pair' && /(?:^|\n)[ \t-]*[\w.-]*$/.test(before)));
  const surelyValue =
    syntax === 'setting' || (syntax !== 'mention' && value.quote !== undefined) || standsAlone;
  const isPassword = naming.groups?.password !== undefined;
  if (!(isPassword ? couldBePassword : couldBeKey)(value.text, surelyValue)) return undefined;
  return {
    start: value.start,
    end: value.start + value.text.length,
    kind: isPassword ? 'password' : 'secret value',
  };
}

function syntaxOf(naming: RegExpExecArray, before: string): Syntax | undefined {
  const { password, operator, prose } = naming.groups ?? {};
  // Tests pass, and so do compilers: the short form counts only as in `DB_PASS`, `pass=` or `"pass":`.
  const isVerb =
    password?.toLowerCase() === 'pass' && !/[_.]$/.test(before) && !/^(?:=|["']:)/.test(operator ?? '');
  if (isVerb) return undefined;
  if (operator) return operator === '=' ? 'setting' : 'pair';
  if (naming[0].endsWith('>')) return /(?:^|[\s>])<[\w-]*$/.test(before) ? 'setting' : undefined;
  if (/(?:^|\s)--[\w-]*$/.test(before)) return 'flag';
  if (prose) return 'sentence';
  return /^password $/i.test(naming[0]) ? 'mention' : undefined;
}

function readValue(text: string, position: number): Value | undefined {
  VALUE.lastIndex = position;
  const span = VALUE.exec(text)?.indices?.findLast(Boolean);
  if (!span) return undefined;
  let [start, end] = span;
  const quote = start > position ? text.charAt(start - 1) : undefined;
  while (!quote && end > start && '.,;:)]}'.includes(text.charAt(end - 1))) end--;
  const endsLine = /^\r?(?:\n|$)/.test(text.slice(end, end + 2));
  return { text: text.slice(start, end), start, quote, endsLine };
}

/** Whether the value is a placeholder, a type, a path or code that fetches the secret. */
function isStandIn({ text, quote }: Value, naming: string): boolean {
  if (isPlaceholder(text) || text.includes(REDACTED.slice(0, -1))) return true;
  if (WORDS_FOR_NO_VALUE.test(text) || PATH_OR_URL.test(text)) return true;
  if (quote && quote !== '`') return false;
  // After `PGPASSWORD=` a shell takes the word literally.
  if (EXPRESSION.test(text)) return true;
  return (VARIABLE_NAME.test(text) || NAMES_A_SECRET.test(text)) && !/[A-Z]=$/.test(naming);
}

/** People choose passwords, so any word will do where the syntax leaves no doubt. */
function couldBePassword(value: string, surelyValue: boolean): boolean {
  if (surelyValue) return value.length >= 3;
  if (PASSPHRASE.test(value)) return true;
  return (
    value.length >= 6 &&
    !/[\\(]|^[^!-~]/.test(value.slice(0, 1) + value.slice(-1)) &&
    !/\]\(/.test(value) &&
    !WORD_LIKE.test(value) &&
    !TECHNICAL_WORD.test(value)
  );
}

/** "Token" and "key" have many harmless meanings, so the value itself must look made up. */
function couldBeKey(value: string, surelyValue: boolean): boolean {
  if (value.length < 8 || /\s/.test(value) || /^[A-Z]+(?:_[A-Z]+)+$/.test(value)) return false;
  if (/secret/i.test(value) && surelyValue) return true;
  if (NUMBERED_NAME.test(value)) return false;
  const looksMadeUp = (/\d/.test(value) && /[a-z]/i.test(value)) || looksRandom(value);
  if (surelyValue) return looksMadeUp || value.length >= 16;
  return looksMadeUp && value.length >= 12 && !TECHNICAL_WORD.test(value);
}
