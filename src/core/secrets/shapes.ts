import { looksRandom } from './randomness';
import { findWithSecretlint } from './secretlint';
import { isPlaceholder, matchesIn, type SecretSpan, spansOf } from './span';

/** A token starts where a word does. This also keeps each search linear: a run is tried only once. */
const token = (shape: RegExp): RegExp => new RegExp(String.raw`(?<![\w-])(?:${shape.source})`, 'dg');
/** For prefixes so distinct that they count anywhere, as in `%20ghp_…` or after an escaped newline. */
const anywhere = (shape: RegExp): RegExp => new RegExp(shape, 'dg');

// Secretlint lacks some of these vendors. For the others it wants one exact length or a complete block, and text that
// agents save is often cut short.
const SHAPES: [kind: string, pattern: RegExp][] = [
  ['AWS access key', anywhere(/(?<![A-Z\d])(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}(?![A-Z\d])/)],
  ['GitHub token', anywhere(/gh[pousr]_[A-Za-z\d]{20,}|github_pat_\w{22,}/)],
  ['GitLab token', anywhere(/gl(?:pat|dt|rt|ptt|cbt|oas|soat|agent)-[\w-]{20,}(?:\.\w{2}\.\w{9})?/)],
  ['Anthropic key', anywhere(/sk-ant-[\w-]{20,}/)],
  ['OpenAI key', token(/sk-(?:proj|svcacct|admin)-[\w-]{20,}|sk-[A-Za-z\d]{20,}/)],
  ['OpenRouter key', anywhere(/sk-or-v1-[a-f\d]{32,}/)],
  ['Stripe key', token(/[sr]k_(?:live|test)_[A-Za-z\d]{16,}|whsec_[A-Za-z\d+/]{24,}/)],
  ['Google key', anywhere(/AIza[\w-]{30,}|GOCSPX-[\w-]{20,}|ya29\.[\w-]{20,}/)],
  ['Hugging Face token', token(/hf_[A-Za-z\d]{30,}/)],
  ['PyPI token', anywhere(/pypi-AgE[\w-]{40,}/)],
  ['Docker token', anywhere(/dckr_(?:pat|oat)_[\w-]{20,}/)],
  ['DigitalOcean token', anywhere(/do[por]_v1_[a-f\d]{64}/)],
  ['Shopify token', anywhere(/shp(?:at|ca|pa|ss)_[A-Za-z\d]{32,}/)],
  ['Linear key', anywhere(/lin_api_\w{32,}/)],
  ['Vault token', token(/hv[sb]\.[\w-]{24,}/)],
  ['Sentry token', anywhere(/sntry[su]_[\w+/=]{30,}/)],
  ['Telegram token', anywhere(/(?<!\d)\d{8,10}:(?:AA[\w-]{30,}|[\w-]{35}(?![\w-]))/)],
  ['age key', anywhere(/AGE-SECRET-KEY-1[A-Z\d]{50,}/)],
  ['JSON Web Token', token(/eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/)],
  [
    'authorization header',
    /authorization["']?\]?[ \t]{0,9}[:=,][ \t]{0,9}["'`]?(?:bearer|basic|token) (?![a-z]{1,15}\b(?![\w+/=-]))([\w.~+/-]{7,}[\w+/-]=*)/dgi,
  ],
  ['bearer token', /\bbearer (?=[\w.~+/-]{0,40}\d)([\w.~+/-]{15,}[\w+/-]=*)/dgi],
  // The password runs to the last @ before the host, because people forget to escape their own.
  [
    'password in a URL',
    /:\/\/[^\s:/?#]{0,200}:(?!\d{1,5}[/?#,"']|(?:pass(?:word|wd)?|PASS(?:WORD)?|pwd?|secret|token)@)([^\s/"`]{1,200}|[^\s@"`]{1,200})@(?=[\w[$<{])/dg,
  ],
];

/** Vendors come faster than rules. Most put a short prefix before more random characters than an id has. */
const ANY_VENDOR = token(/(?!sha\d)[a-z][a-z\d]{1,9}(?:[_-][a-z\d]{1,8}){0,2}[_-][A-Za-z\d]{32}[\w-]*/);
const hasRandomTail = (value: string): boolean =>
  /[A-Z]/.test(value) && /[a-z]/.test(value.slice(-24)) && looksRandom(value.slice(-32));

const KEY_START = /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const KEY_END = /-----END [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/y;
const KEY_MATERIAL = /[A-Za-z\d+/]{16}/;
/** What is left of a key that was cut off: header lines, long base64 runs, and a short last line. */
const KEY_REMAINS =
  /(?:(?:\s|\\[rn]){0,80}(?:(?:Proc-Type|DEK-Info|Version|Comment): [^\n\\]*|[A-Za-z\d+/=]{16,}))*(?:(?:\r?\n|\\n)[A-Za-z\d+/=]+$)?/y;

/** Secrets that can be told by their own form, whatever surrounds them. */
export function findKnownShapes(text: string): SecretSpan[] {
  const tokens = [
    ...SHAPES.flatMap(([kind, shape]) => spansOf(text, shape, kind)),
    ...findWithSecretlint(text),
    ...spansOf(text, ANY_VENDOR, 'token').filter(({ start, end }) => hasRandomTail(text.slice(start, end))),
  ];
  return [
    ...findPrivateKeys(text),
    ...tokens.filter(({ start, end }) => !isPlaceholder(text.slice(start, end))),
  ];
}

function findPrivateKeys(text: string): SecretSpan[] {
  return matchesIn(text, KEY_START).flatMap((header) => {
    const bodyStart = header.index + header[0].length;
    const nextMarker = text.indexOf('-----', bodyStart);
    const end = matchEnd(KEY_END, text, nextMarker) ?? matchEnd(KEY_REMAINS, text, bodyStart) ?? bodyStart;
    // Prose may name the markers without holding a key.
    const onlyNamed =
      !KEY_MATERIAL.test(text.slice(bodyStart, end)) && !/^\r?\n\w+\r?\n-/.test(text.slice(bodyStart, end));
    return onlyNamed ? [] : [{ start: header.index, end, kind: 'private key' }];
  });
}

function matchEnd(sticky: RegExp, text: string, start: number): number | undefined {
  sticky.lastIndex = start;
  return start >= 0 && sticky.test(text) ? sticky.lastIndex : undefined;
}
