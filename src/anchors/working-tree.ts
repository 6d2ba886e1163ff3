import {
  type Anchor,
  type AnchorCheck,
  anchorCovers,
  formatAnchor,
  type LineRange,
  type Place,
} from '../core/memory/anchor';
import { pathIn } from '../core/memory/anchor-syntax';
import { redactSecrets } from '../core/secrets/redact';
import { SparseCheckout } from '../platform/sparse-checkout';
import { type Captured, describe, describeLines } from './capture';
import { filesChangedSince } from './changed-files';
import { Checker } from './checker';
import { findCommittedVersion } from './committed-version';
import { CUT_MARK, excerptOf, redactedCode } from './excerpt';
import { DiskFiles } from './files/disk-files';
import { FileCache } from './files/file-cache';
import { FileLister } from './files/file-lister';
import { ProjectPaths } from './files/project-paths';
import type { SourceFile } from './files/source-file';
import { MovedCodeSearch } from './moved-code';
import { findNamedPaths } from './named-paths';
import { nearestNames } from './similarity';
import { type FileTarget, MAX_SPEC_LENGTH, type Problem, parseSpec } from './spec';
import { withTracking } from './tracking';

/** Lets a run of captures in a large project share one listing. */
const LISTING_AGE_MS_PER_ENTRY = 0.2;

export interface CodeThenAndNow {
  before?: string;
  after?: string;
  now?: Place;
}

/** A project's files as they are now, uncommitted edits included. Keep one: it caches what it has read. */
export class WorkingTree {
  readonly files: DiskFiles;
  private readonly paths: ProjectPaths;
  private readonly cache: FileCache;
  private readonly survey: FileLister;
  private readonly checker: Checker;

  constructor(root: string, assetsDir: string, sparse = new SparseCheckout(root)) {
    this.paths = new ProjectPaths(root);
    this.cache = new FileCache(this.paths, assetsDir);
    this.survey = new FileLister(this.paths, this.cache);
    this.files = new DiskFiles(this.paths, this.survey);
    this.checker = new Checker(this.cache, this.survey, sparse);
  }

  /** Anchors to `path`, `path:10-20`, `path#symbol`, a folder or a glob. */
  async capture(spec: string): Promise<Captured> {
    const parsed = parseSpec(spec, this.paths);
    if ('file' in parsed) return this.captureTarget(parsed.file);
    if ('problem' in parsed) return parsed;
    if ('unknown' in parsed) return this.unknownFile(parsed.unknown);
    const anchor: Anchor = { type: 'glob', path: parsed.glob };
    // With only brackets to make it a glob, it is more likely a mistyped `[id].tsx`.
    const isMistyped =
      !/[*?{]/.test(anchor.path) && !this.listFiles().some((path) => anchorCovers(anchor, path));
    return isMistyped ? this.unknownFile(anchor.path) : { anchor };
  }

  /** Anchors to many passages of one file. Nothing searches for their copies, so they are followed only with their file. */
  async capturePassages(path: string, ranges: readonly LineRange[]): Promise<(Anchor | undefined)[]> {
    const file = this.cache.read(path);
    const anchors: (Anchor | undefined)[] = [];
    if (file?.text === undefined) return anchors;
    for (const lines of ranges) {
      const anchor = await describeLines(file, lines, this.cache);
      anchors.push(
        'problem' in anchor ? undefined : { ...anchor, trail: { ...anchor.trail, reach: 'file' } },
      );
    }
    return anchors;
  }

  read(path: string): SourceFile | undefined {
    return this.cache.read(path);
  }

  /** Specs for the existing files that a text names. */
  pathsNamedIn(text: string): Promise<string[]> {
    return findNamedPaths(text, this.paths, this.cache);
  }

  /** One check for each anchor, in the same order. */
  check(anchors: readonly Anchor[]): Promise<AnchorCheck[]> {
    return this.checker.check(anchors);
  }

  /** Whether any check so far has found code of this file in another. */
  sawCodeLeave(path: string): boolean {
    return this.checker.filesLeft.has(path);
  }

  /** Anchors anew on the code as it is now, wherever it went. */
  async recapture(anchor: Anchor): Promise<Captured> {
    if (anchor.type === 'glob') return { anchor };
    const [check] = await this.check([anchor]);
    if (check?.isLeftOut) return { anchor };
    const now = check?.now;
    if (!now)
      return { problem: `${formatAnchor(anchor)} is gone. Anchor the memory to other code, or archive it.` };
    const { path, symbol, lines } = now;
    return this.captureTarget(anchor.type === 'lines' ? { path, lines } : { path, symbol });
  }

  /** The code then and now, both redacted. Both are cut like the excerpt, unless git still has the rest. */
  async compare(anchor: Anchor): Promise<CodeThenAndNow> {
    const [check] = await this.check([anchor]);
    const now = check?.now;
    const file = now && anchor.type !== 'glob' ? this.cache.read(now.path) : undefined;
    const old = check?.state === 'changed' ? await this.uncutVersion(anchor) : undefined;
    const before = old
      ? redactedCode(old, anchor.lines)
      : anchor.excerpt && redactSecrets(anchor.excerpt).text;
    const after = file && (old ? redactedCode : excerptOf)(file, now?.lines);
    return {
      ...(before !== undefined && { before }),
      ...(after !== undefined && { after }),
      ...(now && { now }),
    };
  }

  /** What this branch touched since it left `ref`, committed or not. A rename gives both names. */
  filesChangedSince(ref: string): Promise<string[]> {
    return filesChangedSince(this.paths.root, ref);
  }

  /** A file or folder relative to the project (`.` for its root), or undefined when it is outside. */
  relativePath(path: string): string | undefined {
    const relative = path.length > MAX_SPEC_LENGTH ? undefined : this.paths.normalise(path.trim());
    return relative === '' ? '.' : relative;
  }

  /** Like `relativePath`, for a place as replies write it: lines or a symbol stand for their file. */
  pathOfPlace(place: string): string | undefined {
    const exists = (path: string): boolean => {
      const relative = this.relativePath(path);
      return relative !== undefined && this.paths.find(relative) !== undefined;
    };
    return this.relativePath(pathIn(place.trim(), exists));
  }

  private async uncutVersion(anchor: Anchor): Promise<SourceFile | undefined> {
    const { path, excerpt, trail } = withTracking(anchor);
    // An anchor from a shared file has no excerpt at all.
    if (excerpt?.endsWith(CUT_MARK) === false || !trail.file || this.paths.normalise(path) !== path)
      return undefined;
    return findCommittedVersion(this.paths.root, path, trail.file);
  }

  private async captureTarget(target: FileTarget): Promise<Captured> {
    const anchor = await describe(target, this.cache);
    if ('problem' in anchor) return anchor;
    const search = new MovedCodeSearch(anchor, this.survey.recent(LISTING_AGE_MS_PER_ENTRY), this.cache);
    return { anchor: { ...anchor, trail: { ...anchor.trail, ...(await search.recordRivals()) } } };
  }

  private unknownFile(path: string): Problem {
    const nearest = nearestNames(path, this.listFiles(), '/');
    const advice = nearest.length > 0 ? `Nearest: ${nearest.join(', ')}.` : 'Give a path from its root.';
    return { problem: `The project has no file ${path}. ${advice}` };
  }

  listFiles(): string[] {
    return this.survey.recent(LISTING_AGE_MS_PER_ENTRY).map(({ path }) => path);
  }
}
