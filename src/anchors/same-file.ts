import type { AnchorCheck, Place } from '../core/memory/anchor';
import { locateEditedLines } from './edited-lines';
import type { FileCache, Outlined } from './files/file-cache';
import type { SourceFile } from './files/source-file';
import { fileFingerprint, linesOfSpan, placeOfSymbol, symbolFingerprint } from './fingerprint';
import { extentOf, type Span } from './outline/outline';
import { findPassages, pickCopy, placeOfPassage, scopeOf, spanOfLines } from './passage';
import type { TrackedAnchor } from './tracking';

export type AnchorResult = Omit<AnchorCheck, 'anchor'>;

/** What the anchor's own file says. */
export interface SameFileResult extends AnchorResult {
  /** Where the code may have gone instead. */
  search?: 'file' | 'project';
}

export async function checkInSameFile(
  anchor: TrackedAnchor,
  file: SourceFile | undefined,
  cache: FileCache,
): Promise<SameFileResult> {
  if (!file) return { state: 'missing', search: 'project' };
  const { path, symbol, lines, trail } = anchor;
  if (file.digest === trail.file)
    return { state: 'fresh', now: { path, ...(symbol && { symbol }), ...(lines && { lines }) } };
  const outlined = await cache.outline(file, trail.passage?.asText);
  if (anchor.type === 'symbol') return checkSymbol(anchor, outlined);
  if (anchor.type === 'lines') return checkLines(anchor, outlined);
  return { state: fileFingerprint(outlined) === anchor.fingerprint ? 'fresh' : 'changed', now: { path } };
}

function checkSymbol(anchor: TrackedAnchor, outlined: Outlined): SameFileResult {
  const { symbol = '', trail, lines } = anchor;
  const definitions = outlined.symbols.get(symbol);
  if (!definitions) return { state: 'missing', search: 'project' };
  const now = placeOfSymbol(outlined, symbol);
  // The name still stands for something else, even if the old body lives on in a copy.
  if (symbolFingerprint(outlined, symbol) !== anchor.fingerprint) return { state: 'changed', now };
  const moved = now.lines?.start !== lines?.start && extentOf(definitions).from !== trail.offset;
  return { state: moved ? 'moved' : 'fresh', now };
}

function checkLines(anchor: TrackedAnchor, outlined: Outlined): SameFileResult {
  const { passage } = anchor.trail;
  const scope = scopeOf(outlined, anchor.symbol);
  if (!scope) return { state: 'missing', search: 'project' };
  const copies = passage ? findPassages(outlined, passage, anchor.fingerprint, scope) : [];
  const span = passage && pickCopy(outlined, copies, passage, scope);
  if (!span) {
    const edited = findEditedLines(anchor, outlined, scope, copies);
    const now =
      edited?.place ?? (anchor.symbol ? placeOfSymbol(outlined, anchor.symbol) : { path: anchor.path });
    // Lines that were edited where they stand have changed, whatever copies of the old ones exist.
    if (edited?.resembles || anchor.trail.trivial) return { state: 'changed', now };
    return { state: 'changed', now, search: anchor.symbol ? 'file' : 'project' };
  }
  const now = placeOfPassage(outlined, span);
  return { state: now.lines?.start === anchor.lines?.start ? 'fresh' : 'moved', now };
}

/** What the lines became, if that can be told. */
export function findEditedLines(
  anchor: TrackedAnchor,
  outlined: Outlined,
  scope: Span,
  copies: readonly Span[],
): { place: Place; resembles: boolean } | undefined {
  const { file } = outlined;
  const { symbol } = anchor;
  const within = symbol ? linesOfSpan(outlined, scope) : { start: 1, end: file.lineCount };
  const remnant = locateEditedLines(
    anchor,
    file,
    within,
    copies.map((copy) => linesOfSpan(outlined, copy)),
  );
  if (!remnant || !spanOfLines(outlined, remnant.lines)) return undefined;
  return {
    place: { path: file.path, ...(symbol && { symbol }), lines: remnant.lines },
    resembles: remnant.resembles,
  };
}
