import { hexDigest } from '../core/digest';
import type { LineRange, Place } from '../core/memory/anchor';
import type { Outlined } from './files/file-cache';
import {
  CLOSE,
  CLOSE_BLOCK,
  type Definition,
  extentOf,
  isMarker,
  OPEN,
  type Span,
  type Token,
} from './outline/outline';

/** Raise this with any change to the tokens of any file, a new grammar version included. */
const SCHEME = 1;

const SEPARATOR = '\0\0';
const SELF = new Set(['this', 'self', 'Self', 'cls']);
const MEMBER_ACCESS = new Set(['.', '->', '::', '?.']);
/** Code that moves to another file usually gains one of these. */
const EXPORTS = new Set([`${OPEN}export_statement`, 'export', 'default', 'pub']);
const FILLER = /^([()[\]{},;:.]|=>?|return|throw|raise|new|await|end)$/;
const LONG_TOKEN = 32;

export function fingerprintOf(texts: readonly string[]): string {
  return `${SCHEME}:${hexDigest(texts.join(SEPARATOR))}`;
}

export function textsOf(tokens: readonly Token[], { from, to }: Span): string[] {
  return tokens.slice(from, to).map(({ text }) => text);
}

/** Computes once for each version of a file, and each symbol. */
function once<T>(compute: (outlined: Outlined, key: string) => T): (outlined: Outlined, key?: string) => T {
  const results = new WeakMap<Outlined, Map<string, T>>();
  return (outlined, key = '') => {
    const known = results.get(outlined) ?? new Map<string, T>();
    const result = known.get(key) ?? compute(outlined, key);
    results.set(outlined, known.set(key, result));
    return result;
  };
}

export const fileFingerprint = once(({ file, tokens }) =>
  fingerprintOf(file.text === undefined ? [file.digest] : tokens.map(({ text }) => text)),
);

/** Covers all overloads of the name, in any order. */
export const symbolFingerprint = once(({ tokens, symbols }, symbol) => {
  const each = (symbols.get(symbol) ?? []).map((definition) =>
    [...(definition.shared ? textsOf(tokens, definition.shared) : []), ...textsOf(tokens, definition)].join(
      SEPARATOR,
    ),
  );
  return fingerprintOf(each.sort());
});

/** What stays the same when a symbol is renamed or exported. */
export const symbolShape = once(({ tokens, symbols }, symbol) => {
  const each = (symbols.get(symbol) ?? []).map((definition) =>
    namelessTexts(tokens, definition).join(SEPARATOR),
  );
  return hexDigest(each.sort().join(SEPARATOR));
});

function namelessTexts(tokens: readonly Token[], { from, to, nameAt }: Definition): string[] {
  const name = tokens[nameAt]?.text;
  const texts: string[] = [];
  let [previous, beforePrevious] = ['', ''];
  tokens.slice(from, to).forEach((token, offset) => {
    const index = from + offset;
    if (index < nameAt && EXPORTS.has(token.text)) return;
    // Recursion is renamed along with the function. `other.name()` is not.
    const isOwnName = token.text === name && (!MEMBER_ACCESS.has(previous) || SELF.has(beforePrevious));
    texts.push(index === nameAt || isOwnName ? '\0name' : token.text);
    if (!isMarker(token)) [previous, beforePrevious] = [token.text, previous];
  });
  return texts.slice(0, texts.findLastIndex((text) => text !== CLOSE && text !== CLOSE_BLOCK) + 1);
}

/** How much there is to recognise: `return null` weighs 1, and `return a + b` 3. */
export function weightOf(tokens: readonly Token[], { from, to }: Span): number {
  return tokens
    .slice(from, to)
    .filter((token) => !isMarker(token) && !FILLER.test(token.text))
    .reduce((sum, { text }) => sum + (text.length >= LONG_TOKEN ? 3 : 1), 0);
}

export function linesOfSpan({ file, tokens }: Outlined, span: Span): LineRange {
  let [first, last] = [span.from, span.to - 1];
  while (first < last && tokens[first]?.text.startsWith('\0')) first++;
  while (last > first && tokens[last]?.text.startsWith('\0')) last--;
  const start = tokens[first]?.start ?? 0;
  return { start: file.lineAt(start), end: file.lineAt(Math.max(start, (tokens[last]?.end ?? 0) - 1)) };
}

export function placeOfSymbol(outlined: Outlined, symbol: string): Place {
  const lines = linesOfSpan(outlined, extentOf(outlined.symbols.get(symbol) ?? []));
  return { path: outlined.file.path, symbol, lines };
}
