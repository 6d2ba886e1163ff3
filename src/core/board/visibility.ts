import { MooringError } from '../errors';

export const TIERS = [
  'agent-private',
  'author-visible',
  'anonymous-submission',
  'public-preprint',
  'camera-ready-public',
  'publisher-artifact',
] as const;
export type Tier = (typeof TIERS)[number];

/** Who gets to see the files of a branch or worktree. */
export interface Visibility {
  tier: Tier;
  /** A worktree's own holds whatever is checked out in it. */
  of: 'branch' | 'worktree';
  allow: string[];
  forbid: string[];
}

/** As a record has it. Released versions take only lines there, so tabs part the globs. */
export interface StoredVisibility {
  tier?: string;
  allow?: string;
  forbid?: string;
}

export const LEAK_KINDS = [
  'forbidden',
  'agent-files',
  'shared-memories',
  'raw-results',
  'plotting-scripts',
  'home-paths',
  'committers',
] as const;
export type LeakKind = (typeof LEAK_KINDS)[number];

export interface LeakedFile {
  path: string;
  /** For a file that is named for what it says: the first such place. */
  line?: number;
  words?: string;
}

/** What a visible checkout gives away. */
export interface Leaks {
  visibility: Visibility;
  files: Partial<Record<LeakKind, LeakedFile[]>>;
  /** Of an anonymous submission: the people whom its commits name. */
  committers: string[];
  /** Git could not say which files are tracked. */
  isUnlisted?: boolean;
}

export function isVisible(visibility: Visibility | undefined): visibility is Visibility {
  return visibility !== undefined && visibility.tier !== 'agent-private';
}

export function describeVisibility({ tier, allow, forbid }: Visibility): string {
  const globs = Object.entries({ allows: allow, forbids: forbid }).filter(([, list]) => list.length > 0);
  return [tier, ...globs.map(([verb, list]) => `${verb} ${list.join(', ')}`)].join('; ');
}

/** Refuses to put memory into a checkout that others will see. */
export function requirePrivate(visibility: Visibility | undefined, deed: string, remedy: string): void {
  if (!isVisible(visibility)) return;
  throw new MooringError(
    'refused',
    `This ${visibility.of} is ${visibility.tier}, so ${deed}. ${remedy}, or run mooring plan --visibility agent-private.`,
  );
}
