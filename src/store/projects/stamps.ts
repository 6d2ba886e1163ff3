import { statSync } from 'node:fs';
import { hexDigest } from '../../core/digest';
import type { Checkout } from './checkout';

/** A folder in which a project was seen. */
export interface Sighting {
  root: string;
  /** Identifies the folder itself, or its repository, through renames on one disk. */
  stamp: string;
}

export interface FolderStamp {
  stamp: string;
  inode: string;
  /** False where the time of birth may be that of the last change, as on WSL 1. The stamp then changes too. */
  lasts: boolean;
}

export function stampOf(folder: string): FolderStamp {
  const { ino, birthtimeNs, ctimeNs } = statSync(folder, { bigint: true });
  // Inode numbers are reused, so without a time of birth only the path tells two folders apart.
  const stamp = `${ino}-${birthtimeNs > 0n ? birthtimeNs : folder}`;
  return { stamp, inode: String(ino), lasts: birthtimeNs > 0n && birthtimeNs !== ctimeNs };
}

/** The folder that all worktrees of a checkout have in common. */
export function repositoryOf({ root, git }: Checkout): string {
  return git?.common ?? root;
}

export function sightingOf(checkout: Checkout): Sighting {
  return { root: checkout.root, stamp: stampOf(repositoryOf(checkout)).stamp };
}

/** By inode, the view that a working tree got when it was first seen with a stamp that may not last. */
export type Views = Record<string, string>;

/** Tells one working tree from the project's others, and lasts through a move. */
export function viewOf({ root, git }: Checkout, views: Views = {}): string {
  const { stamp, inode, lasts } = stampOf(git?.own ?? root);
  return (lasts ? undefined : views[inode]) ?? hexDigest(stamp, 12);
}

/** `views`, with this checkout's if it could not be worked out again. */
export function withViewOf(checkout: Checkout, views: Views | undefined): Views | undefined {
  const { inode, lasts } = stampOf(checkout.git?.own ?? checkout.root);
  return lasts || views?.[inode] ? views : { ...views, [inode]: viewOf(checkout) };
}
