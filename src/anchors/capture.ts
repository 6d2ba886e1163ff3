import type { Anchor, LineRange } from '../core/memory/anchor';
import { neighboursOf } from './edited-lines';
import { excerptOf } from './excerpt';
import type { FileCache, Outlined } from './files/file-cache';
import type { SourceFile } from './files/source-file';
import { fileFingerprint, placeOfSymbol, symbolFingerprint, symbolShape, weightOf } from './fingerprint';
import { extentOf, isMarker, type Span } from './outline/outline';
import {
  describePassage,
  passageFingerprint,
  placeOfPassage,
  scopeOf,
  spanOfLines,
  symbolAt,
} from './passage';
import { nearestNames } from './similarity';
import { type FileTarget, type Problem, resolveSymbol } from './spec';
import type { TrackedAnchor } from './tracking';

export type Captured = { anchor: Anchor } | Problem;

const MIN_BODY_WEIGHT = 3;
/** Short statements recur by chance more often than short functions do. */
const MIN_PASSAGE_WEIGHT = 6;
const MAX_WORDS = 6;

/** Describes the code at a target, from its own file alone. */
export async function describe(target: FileTarget, cache: FileCache): Promise<TrackedAnchor | Problem> {
  const { path, symbol, lines } = target;
  const file = cache.read(path);
  if (!file) return { problem: `${path} cannot be read. Check its permissions.` };
  if (file.text === undefined && (symbol || lines)) {
    return { problem: `${path} is binary or too large to have lines and symbols. Anchor to the whole file.` };
  }
  if (lines) return describeLines(file, lines, cache);
  const outlined = await cache.outline(file);
  if (!symbol) return describeFile(outlined);

  const [name, ...others] = resolveSymbol(outlined, symbol);
  if (name && others.length === 0) return describeSymbol(outlined, name);
  if (name)
    return {
      problem: `${symbol} is ambiguous in ${path}. Use one of: ${[name, ...others].slice(0, 8).join(', ')}.`,
    };
  const nearest = nearestNames(symbol, outlined.symbols.keys(), '.');
  const advice =
    nearest.length > 0 ? `Nearest: ${nearest.join(', ')}.` : 'Anchor to the file or to lines instead.';
  return { problem: `${path} has no symbol ${symbol}. ${advice}` };
}

function describeFile(outlined: Outlined): TrackedAnchor {
  const { file, tokens } = outlined;
  const all = { from: 0, to: tokens.length };
  const excerpt = excerptOf(file, undefined);
  const words = wordsIn(outlined, all, excerpt);
  const trivial = file.text !== undefined && file.text.trim().length < 16;
  return {
    type: 'file',
    path: file.path,
    fingerprint: fileFingerprint(outlined),
    ...(excerpt !== undefined && { excerpt }),
    trail: {
      file: file.digest,
      ...(words.length > 0 ? { words } : { bytes: file.bytes }),
      ...(trivial && { trivial }),
    },
  };
}

function describeSymbol(outlined: Outlined, symbol: string): TrackedAnchor {
  const { file, symbols } = outlined;
  const definitions = symbols.get(symbol) ?? [];
  const place = placeOfSymbol(outlined, symbol);
  const excerpt = excerptOf(file, place.lines);

  // Words from after the name, and not the name itself, so that a renamed or unexported copy has them too.
  const { nameAt = 0, to = 0 } = definitions[0] ?? {};
  const words = wordsIn(outlined, { from: nameAt + 1, to }, excerpt).filter((word) => !symbol.includes(word));
  return {
    type: 'symbol',
    ...place,
    fingerprint: symbolFingerprint(outlined, symbol),
    ...(excerpt !== undefined && { excerpt }),
    trail: {
      file: file.digest,
      offset: extentOf(definitions).from,
      shape: symbolShape(outlined, symbol),
      words,
      ...(isTrivial(outlined, symbol) && { trivial: true }),
    },
  };
}

function isTrivial({ tokens, symbols }: Outlined, symbol: string): boolean {
  const weights = (symbols.get(symbol) ?? []).map(({ bodyAt, to }) => weightOf(tokens, { from: bodyAt, to }));
  return weights.reduce((sum, weight) => sum + weight, 0) < MIN_BODY_WEIGHT;
}

export async function describeLines(
  file: SourceFile,
  asked: LineRange,
  cache: FileCache,
): Promise<TrackedAnchor | Problem> {
  const { path, lineCount } = file;
  if (asked.start < 1 || asked.start > lineCount || asked.end < asked.start) {
    return { problem: `${path} has lines 1 to ${lineCount}. Give a range within them, first line first.` };
  }
  const lines = { start: asked.start, end: Math.min(asked.end, lineCount) };
  const asText = spanOfLines(await cache.outline(file), lines) === undefined;
  const outlined = await cache.outline(file, asText);
  const span = spanOfLines(outlined, lines);
  if (!span)
    return { problem: `${path} is blank at line ${lines.start}. Anchor to lines that hold something.` };
  const whole = symbolAt(outlined, span);
  if (whole) return describeSymbol(outlined, whole);

  const place = placeOfPassage(outlined, span);
  const excerpt = excerptOf(file, place.lines);
  const passage = describePassage(outlined, span, scopeOf(outlined, place.symbol) ?? span);
  const [own, ...overloads] = outlined.symbols.get(place.symbol ?? '') ?? [];
  const holdsName = own && overloads.length === 0 && span.from <= own.nameAt && own.nameAt < span.to;
  if (holdsName && !isTrivial(outlined, place.symbol ?? '')) passage.nameAt = own.nameAt - span.from;
  return {
    type: 'lines',
    ...place,
    fingerprint: passageFingerprint(outlined, span),
    ...(excerpt !== undefined && { excerpt }),
    trail: {
      file: file.digest,
      ...(place.symbol && { shape: symbolShape(outlined, place.symbol) }),
      passage: { ...passage, ...(asText && { asText }) },
      neighbours: neighboursOf(file, place.lines ?? lines),
      words: wordsIn(outlined, span, excerpt).filter((word) => !(holdsName && place.symbol?.includes(word))),
      ...(weightOf(outlined.tokens, span) < MIN_PASSAGE_WEIGHT && { trivial: true }),
    },
  };
}

/** The longest words of the code. Only those in the excerpt, which has passed the secret filter. */
function wordsIn({ tokens }: Outlined, { from, to }: Span, excerpt = ''): string[] {
  const wordsOf = (text: string): string[] => text.match(/[A-Za-z_]\w{2,39}/g) ?? [];
  const shown = new Set(wordsOf(excerpt));
  const words = tokens.slice(from, to).flatMap((token) => (isMarker(token) ? [] : wordsOf(token.text)));
  return [...new Set(words)]
    .filter((word) => shown.has(word))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_WORDS);
}
