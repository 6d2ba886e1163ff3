import { KEY_CUE, LOGIN_CUE, PASSWORD_CUE } from './cues';
import { looksLikePassword, looksRandom, PASSPHRASE } from './randomness';
import { isPlaceholder, matchesIn, type SecretSpan } from './span';

/** How far from a value its cue may stand. */
const REACH = { before: 100, after: 50 };
const SHORTEST_KEY = 16;

/** Printable ASCII up to a space, a quote or a table's bar. Other scripts need no space around a value. */
const CHUNK = /[!#-&(-_a-{}~]{8,}/g;
const LEADING_NAME = /^(?:[-$]{0,2}[A-Za-z][\w.-]{0,40}(?:=(?!=|$)|:(?!\/\/))|[(<[]|\*\*)/;
const KEY_RUN = /[\w+/~-]{16,}={0,2}/g;
const URL_PIECE = /(?<==)[\w+/%~-]{16,}={0,2}|[\w+%~-]{16,}={0,2}/g;
const IS_PATH = /^[\w.-]{0,30}\/[a-z_.-]{3,}\/|\/[a-z_-]{4,}\/[a-z_-]{3,}|^[a-z_-]{4,}\/[a-z_-]{4}/;

/** What is said just before a random value that is no secret. */
const NAMED_HARMLESS =
  /(?:(?<![a-z])(?:commits?|sha\d*|hash|digest|checksum|fingerprint|thumbprint|etag|rev(?:ision)?|ref|integrity|md5|base64|[ug]uid|build|request|trace|version|kid|pub(?:lic)?[-_ ]?key|ssh-\w+|(?:fixed|added|changed|removed|introduced|reverted|landed) (?:in|by)|since|see)|(?<![a-z]|sess(?:ion)?[-_]?)ids?(?: \(e\.g\.)?)(?: is| was)?[\W_]{0,6}$/i;
const CAMEL_CASE_ID = /[a-z](?<![sS]ession)(?:I[dD]s?|Hash|Sha)\W{0,6}$/;
const USER_THEN_PASSWORD = /[\w.]['"`]?(?: ?\/ ?|:|['"], ?)['"`]?$|identified by ['"]?$/i;

/** Values that look drawn by a machine, or chosen as a password, with a word for a secret nearby. */
export function findCuedValues(text: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  for (const { 0: chunk, index } of matchesIn(text, CHUNK)) {
    // Nearly all of any text ends here.
    if (!/\d|[A-Z][^A-Z]{0,2}[A-Z]|[a-z]{16}|-[a-z]{3,12}-[a-z]{3,12}-/.test(chunk)) continue;
    const password = passwordIn(text, index, chunk);
    if (password) spans.push(password);
    else for (const key of keysIn(text, index, chunk)) spans.push(key);
  }
  return spans;
}

function passwordIn(text: string, index: number, chunk: string): SecretSpan | undefined {
  if (chunk.length > 120 || chunk.includes('://') || chunk.includes('[redacted]')) return undefined;
  const skipped = (LEADING_NAME.exec(chunk) ?? /^[a-z]{2,20}\/(?![a-z]{3})/.exec(chunk))?.[0].length ?? 0;
  const value = chunk.slice(skipped).replace(/(?:\*\*)?[.,;:)\]}>]{0,4}$/, '');
  const isDrawn = value.length >= 10 && !/[/=:(]|\.[a-z]{2}/.test(value) && looksRandom(value);
  const isPhrase = PASSPHRASE.test(value) && !hasCue(value);
  if (!(isDrawn || isPhrase || looksLikePassword(value)) || isPlaceholder(value)) return undefined;

  const [start, end] = [index + skipped, index + skipped + value.length];
  const before = wordsBefore(text, start);
  const isCued =
    PASSWORD_CUE.test(before) ||
    PASSWORD_CUE.test(wordsAfter(text, end)) ||
    (LOGIN_CUE.test(before) && USER_THEN_PASSWORD.test(before) && !isPhrase && !/^[a-f\d-]+$/.test(value));
  return isCued && !isNamedHarmless(before) ? { start, end, kind: 'password' } : undefined;
}

function* keysIn(text: string, index: number, chunk: string): Generator<SecretSpan> {
  const isAddress = chunk.includes('://') || IS_PATH.test(chunk.slice(0, 200));
  for (const { 0: run, index: offset } of matchesIn(chunk, isAddress ? URL_PIECE : KEY_RUN)) {
    if (run.length < SHORTEST_KEY || !looksRandom(run) || isPlaceholder(run)) continue;
    const [start, end] = [index + offset, index + offset + run.length];
    const before = wordsBefore(text, start);
    // Addresses are full of random names, so only the address itself can say that one is secret.
    const isCued = isAddress
      ? isSecretInAddress(before.slice(-offset || before.length))
      : needsNoCue(run, chunk) || hasCue(before) || hasCue(wordsAfter(text, end));
    if (isCued && !isNamedHarmless(before)) yield { start, end, kind: 'secret value' };
  }
}

function isSecretInAddress(before: string): boolean {
  const parameter = /[?&#;]([\w.-]{1,40})=$/.exec(before)?.[1];
  return parameter ? hasCue(parameter) || /^(?:code|appid)$/i.test(parameter) : /hook|ping\b/i.test(before);
}

/** Hashes are hexadecimal, ids are shorter, and encoded data is longer or fills its lines. */
function needsNoCue(run: string, chunk: string): boolean {
  const standsAlone = chunk.replace(LEADING_NAME, '').length <= run.length + 2;
  return (
    standsAlone &&
    /^[A-Za-z\d+/]{32,59}={0,2}$/.test(run) &&
    [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(run))
  );
}

const hasCue = (words: string): boolean => KEY_CUE.test(words) || PASSWORD_CUE.test(words);
const isNamedHarmless = (before: string): boolean =>
  NAMED_HARMLESS.test(before) || CAMEL_CASE_ID.test(before);

/** The line up to `position`, and the line above where that leads up to it. */
function wordsBefore(text: string, position: number): string {
  const lines = text.slice(Math.max(0, position - REACH.before), position).split('\n');
  const line = lines.pop() ?? '';
  if (!/^[\s>*`"'-]*(?:(?:value|default)["']?[ \t]*[:=][ "']*)?$/i.test(line)) return line;
  const above = lines.findLast((one) => !/^(?:```\w*)?$/.test(one.trim())) ?? '';
  return `${above} ${line}`;
}

/** The rest of a sentence, as in "… is the key". In code, what follows a comma is about something else. */
function wordsAfter(text: string, position: number): string {
  return (
    /^["'`*]{0,2}([^\n,;.=:"'{}|。]*)(?![^\n,;.=:"'{}|。]*[=:"'])/.exec(
      text.slice(position, position + REACH.after),
    )?.[1] ?? ''
  );
}
