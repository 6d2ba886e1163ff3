import { posix } from 'node:path';
import { hexDigest } from '../core/digest';
import type { Place } from '../core/memory/anchor';
import type { FileCache, Outlined } from './files/file-cache';
import type { ListedFile } from './files/file-lister';
import { MAX_TEXT_BYTES, type SourceFile } from './files/source-file';
import { fileFingerprint, linesOfSpan, placeOfSymbol, symbolShape } from './fingerprint';
import { formatOf } from './outline/formats';
import { contains, enclosing, type Span, shortName } from './outline/outline';
import { findPassages, pickCopy, placeOfPassage, scopeOf } from './passage';
import { type AnchorResult, findEditedLines } from './same-file';
import { similarity } from './similarity';
import { REACHES, type TrackedAnchor, type Tracking } from './tracking';

// Code found elsewhere has moved only if it was not there before. Clones share neither times nor
// uncommitted history, so the same search runs at capture, and the anchor lists what it found then.

const MAX_FILES_AT_CAPTURE = 30;
const MAX_FILES_AT_CHECK = 200;
/** A list this long is incomplete, and the code too common to follow. */
const MAX_TWINS = 12;
const MIN_SIMILARITY = 0.75;

/** Searches the project for one anchor's code. */
export class MovedCodeSearch {
  private related: SourceFile[] | undefined;

  constructor(
    private readonly anchor: TrackedAnchor,
    private readonly listing: readonly ListedFile[],
    private readonly cache: FileCache,
  ) {}

  /** What a later search must not mistake for the anchored code, at the widest reach that is affordable. */
  async recordRivals(): Promise<Pick<Tracking, 'reach' | 'twins' | 'lookalikes'>> {
    const lookalikes = (await this.lookalikes()).slice(0, MAX_TWINS).map(({ path }) => keyOf({ path }));
    const rivals = lookalikes.length > 0 ? { lookalikes } : {};
    for (const reach of REACHES) {
      const files = this.candidates(reach);
      const isLastResort = reach === 'file';
      if (files.length > MAX_FILES_AT_CAPTURE && !isLastResort) continue;
      const twins: string[] = [];
      for (const file of files) {
        if (twins.length < MAX_TWINS) twins.push(...(await this.matchesIn(file, reach)).map(keyOf));
      }
      if (twins.length < MAX_TWINS || isLastResort) {
        return { reach, ...(twins.length > 0 && { twins: twins.slice(0, MAX_TWINS) }), ...rivals };
      }
    }
    return rivals;
  }

  async findMoved(): Promise<AnchorResult | undefined> {
    const { reach, twins = [] } = this.anchor.trail;
    if (!reach || twins.length >= MAX_TWINS) return undefined;
    const unseen = [...twins];
    const newcomers: Place[] = [];
    for (const file of this.candidates(reach).slice(0, MAX_FILES_AT_CHECK)) {
      for (const place of await this.matchesIn(file, reach)) {
        const known = unseen.indexOf(keyOf(place));
        if (known >= 0) unseen.splice(known, 1);
        else newcomers.push(place);
      }
      // Each twin that is no longer in its place explains one newcomer.
      if (newcomers.length > unseen.length) {
        return {
          state: 'moved',
          now: newcomers.find(({ symbol }) => symbol === this.anchor.symbol) ?? newcomers[0],
        };
      }
    }
    return undefined;
  }

  /** Code that both moved and changed. */
  async findEdited(): Promise<AnchorResult | undefined> {
    const { reach, lookalikes = [] } = this.anchor.trail;
    if (!reach || lookalikes.length >= MAX_TWINS) return undefined;
    const found = await this.lookalikes();
    const now = found.find(({ path }) => !lookalikes.includes(keyOf({ path })));
    return now && found.length > lookalikes.length ? { state: 'changed', now } : undefined;
  }

  /** The files that could hold this kind of code, the likeliest first. */
  private relatedFiles(): SourceFile[] {
    const { path: home, trail } = this.anchor;
    const { family } = formatOf(home);
    const isRelated = ({ path, size }: ListedFile): boolean => {
      if (trail.bytes !== undefined)
        return size === trail.bytes || posix.basename(path) === posix.basename(home);
      if (size > MAX_TEXT_BYTES || formatOf(path).family !== family) return false;
      return family !== 'text' || posix.extname(path) === posix.extname(home);
    };
    const likelihood = (path: string): number =>
      2 * Number(posix.basename(path) === posix.basename(home)) +
      Number(posix.dirname(path) === posix.dirname(home));
    this.related ??= this.listing
      .filter((listed) => listed.path !== home && isRelated(listed))
      .map((listed) => ({ listed, likelihood: likelihood(listed.path) }))
      .sort((a, b) => b.likelihood - a.likelihood)
      .flatMap(({ listed }) => this.cache.read(listed.path, listed.stamp) ?? []);
    return this.related;
  }

  private candidates(reach: Tracking['reach']): SourceFile[] {
    const { path, symbol, trail } = this.anchor;
    const needsName = reach === 'name' || trail.trivial;
    const others = this.relatedFiles().filter((file) => {
      if (!(trail.words ?? []).every((word) => file.text?.includes(word))) return false;
      if (reach !== 'file' && !needsName) return true;
      if (reach !== 'file' && symbol) return file.text?.includes(shortName(symbol));
      return (
        (reach !== 'file' && posix.basename(file.path) === posix.basename(path)) || file.digest === trail.file
      );
    });
    const home = this.cache.read(path);
    return home ? [home, ...others] : others;
  }

  /** Every exact match in a file, other than at the anchor's own place. */
  private async matchesIn(file: SourceFile, reach: Tracking['reach']): Promise<Place[]> {
    const { type, path, symbol, fingerprint, trail } = this.anchor;
    const isSameFile = file.path === path;
    if (type === 'file') {
      if (isSameFile || (trail.trivial && posix.basename(file.path) !== posix.basename(path))) return [];
      const same =
        file.digest === trail.file || fileFingerprint(await this.cache.outline(file)) === fingerprint;
      return same ? [{ path: file.path }] : [];
    }
    const outlined = await this.cache.outline(file, trail.passage?.asText);
    const anyName = !trail.trivial && (isSameFile || reach === 'code');
    if (type === 'lines') return this.passagesIn(outlined, anyName);
    // Within its file, a method keeps its short name when its class is renamed.
    const hasName = (name: string): boolean =>
      isSameFile ? shortName(name) === shortName(symbol ?? '') : name === symbol;
    return [...outlined.symbols.keys()]
      .filter((name) => !(isSameFile && name === symbol) && (anyName || hasName(name)))
      .filter((name) => symbolShape(outlined, name) === trail.shape)
      .map((name) => placeOfSymbol(outlined, name));
  }

  private passagesIn(outlined: Outlined, anyName: boolean): Place[] {
    const { path, symbol, fingerprint, trail } = this.anchor;
    const { passage } = trail;
    if (!passage) return [];
    const home = outlined.file.path === path ? scopeOf(outlined, symbol) : undefined;
    const all = findPassages(outlined, passage, fingerprint, { from: 0, to: outlined.tokens.length });
    return [...all, ...this.renamedSignatures(outlined, all)]
      .filter((span) => {
        if (home && contains(home, span)) return false;
        const name = symbol && enclosing(outlined, span)?.name;
        const isOwnSymbol = name === symbol || (name && symbolShape(outlined, name) === trail.shape);
        if (!passage.copy) return anyName || isOwnSymbol;
        const scope = isOwnSymbol ? scopeOf(outlined, name) : undefined;
        return (
          scope &&
          pickCopy(
            outlined,
            all.filter((copy) => contains(scope, copy)),
            passage,
            scope,
          ) === span
        );
      })
      .map((span) => placeOfPassage(outlined, span));
  }

  /** Lines that hold a symbol's name are no longer the same tokens once it is renamed. */
  private renamedSignatures(outlined: Outlined, found: readonly Span[]): Span[] {
    const { passage, shape } = this.anchor.trail;
    if (passage?.nameAt === undefined) return [];
    const { nameAt, length } = passage;
    return [...outlined.symbols].flatMap(([name, [definition]]) => {
      if (
        !definition ||
        found.some((span) => contains(definition, span)) ||
        symbolShape(outlined, name) !== shape
      )
        return [];
      const from = definition.nameAt - nameAt;
      return [{ from: Math.max(from, definition.from), to: Math.min(from + length, definition.to) }];
    });
  }

  /** Similar code in other files: under the same name or, for a whole file, with the same name or folder. */
  private async lookalikes(): Promise<Place[]> {
    const { type, path, symbol, excerpt, trail } = this.anchor;
    if (!excerpt || (trail.trivial && type !== 'lines') || (type === 'lines' && !symbol)) return [];
    const words = trail.words ?? [];
    const files = this.relatedFiles().filter((file) => {
      const isNear = symbol
        ? file.text?.includes(shortName(symbol))
        : posix.basename(file.path) === posix.basename(path) ||
          posix.dirname(file.path) === posix.dirname(path);
      return isNear && words.filter((word) => file.text?.includes(word)).length >= words.length * 0.6;
    });
    const found: Place[] = [];
    for (const file of files.slice(0, MAX_FILES_AT_CAPTURE)) {
      const place = symbol ? this.namesakeIn(await this.cache.outline(file), symbol) : { path: file.path };
      if (place && similarity(excerpt, file.textOf(place.lines) ?? '') >= MIN_SIMILARITY) found.push(place);
    }
    return found;
  }

  private namesakeIn(outlined: Outlined, symbol: string): Place | undefined {
    const scope = scopeOf(outlined, symbol);
    if (!scope) return undefined;
    if (this.anchor.type === 'lines') return findEditedLines(this.anchor, outlined, scope, [])?.place;
    return { path: outlined.file.path, symbol, lines: linesOfSpan(outlined, scope) };
  }
}

function keyOf({ path, symbol = '' }: Place): string {
  return hexDigest(`${path.normalize()}#${symbol}`, 8);
}
