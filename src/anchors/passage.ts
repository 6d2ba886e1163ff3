import { crc32, hexDigest } from '../core/digest';
import type { LineRange, Place } from '../core/memory/anchor';
import type { Outlined } from './files/file-cache';
import { fingerprintOf, linesOfSpan, textsOf } from './fingerprint';
import {
  CLOSE,
  CLOSE_BLOCK,
  contains,
  enclosing,
  extentOf,
  isMarker,
  OPEN,
  type Span,
  type Token,
} from './outline/outline';
import type { Passage } from './tracking';

// A passage is the run of tokens that some lines held. It is found again wherever, and however wrapped, it stands.

const MULTIPLIER = 1_000_003;

/** The tokens on these lines, or undefined when there are only comments and blanks. */
export function spanOfLines({ file, tokens }: Outlined, lines: LineRange): Span | undefined {
  const { start, end } = file.offsetsOf(lines);
  // A comma at either end comes and goes with the neighbours.
  const isOnLines = (token: Token): boolean =>
    token.start < end && token.end > start && !isMarker(token) && token.text !== ',';
  let from = tokens.findIndex(isOnLines);
  if (from < 0) return undefined;
  let to = tokens.findLastIndex(isOnLines) + 1;
  // With the markers at its edges, `run()` is not found in `await run()` or `run().then(…)`.
  while (tokens[from - 1]?.text.startsWith(OPEN)) from--;
  for (let next = tokens[to]; next; next = tokens[++to]) {
    if (next.text !== CLOSE && !(next.text === CLOSE_BLOCK && next.parent >= from)) break;
  }
  return { from, to };
}

/** Includes what the passage is nested in within its symbol, so a line that leaves its `if` has changed. */
export function passageFingerprint(outlined: Outlined, span: Span): string {
  const { tokens } = outlined;
  const around = enclosing(outlined, span)?.definition;
  const limit = !around ? 0 : span.from >= around.bodyAt ? around.bodyAt : around.from;
  const nesting: string[] = [];
  for (let index = tokens[span.from]?.parent ?? -1; index >= limit; index = tokens[index]?.parent ?? -1) {
    nesting.push(tokens[index]?.text ?? '');
  }
  return fingerprintOf([nesting.join(''), ...textsOf(tokens, span)]);
}

export function placeOfPassage(outlined: Outlined, span: Span): Place {
  const symbol = enclosing(outlined, span)?.name;
  return { path: outlined.file.path, ...(symbol && { symbol }), lines: linesOfSpan(outlined, span) };
}

/** Where a passage is at home: in its symbol, or else anywhere in its file. */
export function scopeOf({ symbols, tokens }: Outlined, symbol: string | undefined): Span | undefined {
  if (!symbol) return { from: 0, to: tokens.length };
  const definitions = symbols.get(symbol);
  return definitions && extentOf(definitions);
}

export function describePassage(outlined: Outlined, span: Span, scope: Span): Passage {
  const length = span.to - span.from;
  const passage = { length, checksum: checksumsOf(outlined, length)(span.from) };
  const copies = findPassages(outlined, passage, passageFingerprint(outlined, span), scope);
  if (copies.length <= 1) return passage;

  const nth = copies.findIndex(({ from }) => from === span.from);
  let rivals = copies.filter((_, index) => index !== nth);
  for (let radius = 4; ; radius *= 2) {
    const surroundings = surroundingsOf(outlined, span, scope, radius);
    rivals = rivals.filter((rival) => surroundingsOf(outlined, rival, scope, radius) === surroundings);
    if (rivals.length === 0 || radius >= 256)
      return { ...passage, copy: { nth, of: copies.length, radius, surroundings } };
  }
}

function surroundingsOf({ tokens }: Outlined, span: Span, scope: Span, radius: number): string {
  const before = textsOf(tokens, { from: Math.max(scope.from, span.from - radius), to: span.from });
  const after = textsOf(tokens, { from: span.to, to: Math.min(scope.to, span.to + radius) });
  return hexDigest(JSON.stringify([before, after]));
}

export function findPassages(
  outlined: Outlined,
  passage: Passage,
  fingerprint: string | undefined,
  scope: Span,
): Span[] {
  const { length, checksum } = passage;
  if (length > scope.to - scope.from) return [];
  const checksumAt = checksumsOf(outlined, length);
  const found: Span[] = [];
  for (let from = scope.from; from + length <= scope.to; from++) {
    if (checksumAt(from) !== checksum) continue;
    const span = { from, to: from + length };
    if (passageFingerprint(outlined, span) === fingerprint) found.push(span);
  }
  return found;
}

/** Which of the copies in a scope is the anchored one. None, if that one changed and only others are left. */
export function pickCopy(
  outlined: Outlined,
  copies: readonly Span[],
  { copy }: Passage,
  scope: Span,
): Span | undefined {
  if (!copy) return copies[0];
  const alike = copies.filter(
    (span) => surroundingsOf(outlined, span, scope, copy.radius) === copy.surroundings,
  );
  if (alike.length === 1) return alike[0];
  return copies.length >= copy.of ? copies[copy.nth] : undefined;
}

/** The definition that is exactly these tokens, if it is the only one of its name. */
export function symbolAt(outlined: Outlined, span: Span): string | undefined {
  const own = leafCount(outlined.tokens, span);
  for (const [name, [definition, ...overloads]] of outlined.symbols) {
    if (
      !definition ||
      overloads.length > 0 ||
      !contains(span, { from: definition.nameAt, to: definition.nameAt + 1 })
    ) {
      continue;
    }
    const shared = leafCount(outlined.tokens, {
      from: Math.max(span.from, definition.from),
      to: Math.min(span.to, definition.to),
    });
    if (shared === own && shared === leafCount(outlined.tokens, definition)) return name;
  }
  return undefined;
}

function leafCount(tokens: readonly Token[], { from, to }: Span): number {
  return tokens.slice(from, to).filter((token) => !isMarker(token) && token.text !== ';').length;
}

const prefixSums = new WeakMap<Outlined, Int32Array>();

/** A rolling checksum of any `length` tokens, so that a search hashes only the likely runs. */
function checksumsOf(outlined: Outlined, length: number): (from: number) => number {
  const sums = prefixSums.get(outlined) ?? sumPrefixes(outlined.tokens);
  prefixSums.set(outlined, sums);
  let shift = 1;
  for (let step = 0; step < length; step++) shift = Math.imul(shift, MULTIPLIER);
  return (from) => ((sums[from + length] ?? 0) - Math.imul(sums[from] ?? 0, shift)) >>> 0;
}

function sumPrefixes(tokens: readonly Token[]): Int32Array {
  const sums = new Int32Array(tokens.length + 1);
  tokens.forEach(({ text }, index) => {
    sums[index + 1] = Math.imul(sums[index] ?? 0, MULTIPLIER) + crc32(text);
  });
  return sums;
}
