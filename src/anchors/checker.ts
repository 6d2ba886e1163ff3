import { LRUCache } from 'lru-cache';
import { type Anchor, type AnchorCheck, foldPath } from '../core/memory/anchor';
import { pathIn } from '../core/memory/anchor-syntax';
import { atMost } from '../platform/lru';
import type { SparseCheckout } from '../platform/sparse-checkout';
import type { FileCache } from './files/file-cache';
import type { FileLister, ListedFile } from './files/file-lister';
import { MovedCodeSearch } from './moved-code';
import { type AnchorResult, checkInSameFile, type SameFileResult } from './same-file';
import { type TrackedAnchor, withTracking } from './tracking';

const MAX_VERDICTS = 20_000;
/** Spends about a hundredth of the time on listing the project while an anchor stays lost. */
const LISTING_AGE_MS_PER_ENTRY = 2;

interface Remembered {
  /** The digest of the anchor's file when it was judged. */
  fileDigest: string | undefined;
  inSameFile: SameFileResult;
  searched?: { listing: WeakRef<readonly ListedFile[]>; found?: AnchorResult; foundIn?: string };
}

/** Judges anchors, and remembers each verdict for as long as the files behind it stay the same. */
export class Checker {
  /** The files whose anchored code was found in another file. */
  readonly filesLeft = new Set<string>();
  private readonly verdicts = new LRUCache<string, Remembered>(atMost(MAX_VERDICTS));

  constructor(
    private readonly cache: FileCache,
    private readonly survey: FileLister,
    private readonly sparse: SparseCheckout,
  ) {}

  async check(anchors: readonly Anchor[]): Promise<AnchorCheck[]> {
    let current: readonly ListedFile[] | undefined;
    let recent: readonly ListedFile[] | undefined;
    const list = (mustBeCurrent: boolean): readonly ListedFile[] => {
      if (mustBeCurrent) current ??= this.survey.current();
      recent = current ?? recent ?? this.survey.recent(LISTING_AGE_MS_PER_ENTRY);
      return recent;
    };
    const checks: AnchorCheck[] = new Array(anchors.length);
    // File by file, so that each is parsed once however many anchors there are.
    const byPath = [...anchors.entries()].sort(
      ([, a], [, b]) => Number(a.path > b.path) - Number(a.path < b.path),
    );
    for (const [index, anchor] of byPath) {
      if (await this.isLeftOut(anchor)) {
        const { path, symbol, lines } = anchor;
        checks[index] = { anchor, state: 'fresh', now: { path, symbol, lines }, isLeftOut: true };
        continue;
      }
      const { state, now } = await this.judge(anchor, list);
      if (now && now.path !== anchor.path) this.filesLeft.add(anchor.path);
      checks[index] = { anchor, state, ...(now && { now }) };
    }
    return checks;
  }

  private async isLeftOut({ type, path }: Anchor): Promise<boolean> {
    if (type === 'glob' || this.cache.read(path)) return false;
    const leftOut = await this.sparse.leftOut();
    // One that was typed into a shared file, and could not be captured, still has its symbol or lines in its path.
    return leftOut.has(pathIn(path, (file) => leftOut.has(file)));
  }

  private async judge(
    stored: Anchor,
    list: (mustBeCurrent: boolean) => readonly ListedFile[],
  ): Promise<AnchorResult> {
    if (stored.type === 'glob') return { state: 'fresh', now: { path: stored.path } };
    const anchor = withTracking(stored);
    const file = this.cache.read(anchor.path);
    // Where case does not count, a renamed file still answers to its old name.
    if (file && file.path !== anchor.path && foldPath(file.path) === foldPath(anchor.path)) {
      const renamed = await this.judge({ ...stored, path: file.path }, list);
      return renamed.state === 'fresh' ? { ...renamed, state: 'moved' } : renamed;
    }
    const key = JSON.stringify({ ...anchor, excerpt: undefined });
    let known = this.verdicts.get(key);
    if (!known || known.fileDigest !== file?.digest) {
      known = { fileDigest: file?.digest, inSameFile: await checkInSameFile(anchor, file, this.cache) };
      this.verdicts.set(key, known);
    }
    const { inSameFile, searched } = known;
    if (!inSameFile.search) return inSameFile;

    const holds = searched !== undefined && searched.foundIn === this.digestAt(searched.found);
    if (holds && (inSameFile.search === 'file' || searched.found?.state === 'moved'))
      return searched.found ?? inSameFile;
    const listing = inSameFile.search === 'file' ? [] : list(!holds);
    if (holds && searched.listing.deref() === listing) return searched.found ?? inSameFile;

    const found = await this.search(anchor, listing, inSameFile);
    known.searched = { listing: new WeakRef(listing), found, foundIn: this.digestAt(found) };
    return found ?? inSameFile;
  }

  private async search(
    anchor: TrackedAnchor,
    listing: readonly ListedFile[],
    inSameFile: AnchorResult,
  ): Promise<AnchorResult | undefined> {
    const search = new MovedCodeSearch(anchor, listing, this.cache);
    return (await search.findMoved()) ?? (inSameFile.state === 'missing' ? search.findEdited() : undefined);
  }

  private digestAt(verdict: AnchorResult | undefined): string | undefined {
    return verdict?.now && this.cache.read(verdict.now.path)?.digest;
  }
}
