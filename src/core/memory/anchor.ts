import picomatch from 'picomatch';

/** One-based and inclusive. */
export interface LineRange {
  start: number;
  end: number;
}

export interface Place {
  /** Relative to the project's root, with forward slashes. For a glob anchor, the pattern. */
  path: string;
  symbol?: string;
  lines?: LineRange;
}

/** The code that a memory is about, as it was when the memory was saved or last confirmed. */
export interface Anchor extends Place {
  type: 'file' | 'lines' | 'symbol' | 'glob';
  /** `SCHEME:HASH` of the code, without its comments and layout. */
  fingerprint?: string;
  /** The code at that time, redacted and capped, for showing then against now. */
  excerpt?: string;
  /** What it takes to find the code again. Only the anchors layer reads it: store and pass it on whole. */
  trail?: Record<string, unknown>;
}

/** From best to worst. */
export const ANCHOR_STATES = ['fresh', 'moved', 'changed', 'missing'] as const;
export type AnchorState = (typeof ANCHOR_STATES)[number];
export type Freshness = AnchorState | 'unanchored';

export interface AnchorCheck {
  anchor: Anchor;
  state: AnchorState;
  /** Where the code is in the working tree. Absent when it is missing. */
  now?: Place;
  /** A sparse checkout leaves its file out. It is then not gone, and nothing was checked. */
  isLeftOut?: true;
}

/** Writes a place the way users type it: `path`, `path:10-20` or `path#symbol`. */
export function formatPlace({ path, symbol, lines }: Place, type?: Anchor['type']): string {
  if (symbol && type !== 'lines') return `${path}#${symbol}`;
  if (!lines) return path;
  return lines.start === lines.end ? `${path}:${lines.start}` : `${path}:${lines.start}-${lines.end}`;
}

export function formatAnchor(anchor: Anchor): string {
  return formatPlace(anchor, anchor.type);
}

/** A memory is as fresh as its worst anchor. Globs only say where it applies, so they prove nothing. */
export function freshnessOf(checks: readonly AnchorCheck[]): Freshness {
  const states = checks
    .filter((check) => check.anchor.type !== 'glob' && !check.isLeftOut)
    .map((check) => check.state);
  return ANCHOR_STATES.findLast((state) => states.includes(state)) ?? 'unanchored';
}

export function hasDrifted(freshness: Freshness): boolean {
  return freshness === 'changed' || freshness === 'missing';
}

const MAX_GLOB_LENGTH = 300;
const MAX_WILDCARDS = 6;

/** Matching takes time that grows with each wildcard, and exponentially with repeated groups. */
export function isSimpleGlob(pattern: string): boolean {
  const wildcards = pattern.match(/\*+/g)?.length ?? 0;
  return pattern.length <= MAX_GLOB_LENGTH && wildcards <= MAX_WILDCARDS && !/[*+]\(|\)[*+]/.test(pattern);
}

/** Whether an anchor is about this project-relative file, or about something in this folder. */
export function anchorCovers(anchor: Pick<Anchor, 'type' | 'path'>, fileOrFolder: string): boolean {
  const target = fileOrFolder.replace(/\/$/, '');
  if (target === '' || target === '.' || isWithin(anchor.path, target)) return true;
  if (anchor.type !== 'glob' || anchor.path === '') return false;
  // Folders such as `app/(shop)/[id]` are no patterns.
  if (anchor.path.endsWith('/**') && isWithin(target, anchor.path.slice(0, -3))) return true;
  if (!isSimpleGlob(anchor.path)) return false;

  const segments = (anchor.path.includes('/') ? anchor.path : `**/${anchor.path}`).split('/');
  const matches = (length: number): boolean =>
    picomatch.isMatch(target, segments.slice(0, length).join('/') || '/', { dot: true, windows: false });
  if (matches(segments.length)) return true;
  // The core cannot look at the disk, so the name has to tell a folder from a file.
  const isFile = !fileOrFolder.endsWith('/') && /[^/]\.[^/]+$|(^|\/)([A-Z]+|[A-Z][a-z]+file)$/.test(target);
  return !isFile && segments.some((_, index) => index > 0 && matches(index));
}

/** Equal for paths that Windows and macOS take for the same file. */
export function foldPath(path: string): string {
  return path.normalize().toLowerCase();
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** Whether a memory is about these files only as about many others. An imported rule is also anchored to its source. */
export function reachesOnlyByGlob(
  { anchors }: { anchors: readonly Anchor[] },
  paths: readonly string[],
): boolean {
  const covering = anchors.filter((anchor) => paths.some((path) => anchorCovers(anchor, path)));
  return covering.length > 0 && covering.every(({ type }) => type === 'glob');
}
