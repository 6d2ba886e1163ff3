import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { tryStat } from '../../../anchors/files/project-paths';
import type { WorkingTree } from '../../../anchors/working-tree';
import { formatOf, GRAPH, isMarkdown, knownFormatOf } from '../../../formats/import/formats';
import { isAbsence } from '../../../platform/files';
import { stampOf } from '../../../platform/stamp';
import type { ImportedFile } from '../../../store/sqlite/import-queries';

export const GONE = 'gone';
const LINK = 'link to ';

/** Only Markdown inside the project is followed. */
export function isFollowable(path: string): boolean {
  if (/^(\/|[a-z]:)/i.test(path)) return false;
  return isMarkdown(path) || (knownFormatOf(path) !== undefined && formatOf(path) !== GRAPH);
}

/** The file that a path leads to, if its digest says that it is a symbolic link. */
export function linkTargetIn(digest: string): string | undefined {
  return digest.startsWith(LINK) ? digest.slice(LINK.length) : undefined;
}

/** Tells what is at the paths of imported files, for the price of one `stat` while nothing changes. */
export class FileStates {
  private readonly known = new Map<string, { absolute: string; stamp?: string; digest?: string }>();

  constructor(private readonly tree: WorkingTree) {}

  /** Those whose memories may no longer say what they do. */
  changedAmong(files: readonly ImportedFile[]): ImportedFile[] {
    return files.filter(({ path, followed, isDue }) => {
      if (!followed && !isFollowable(path)) return false;
      if (followed && !followed.digest) return isDue;
      const digest = this.digestOf(path);
      return digest !== undefined && (isDue || digest !== followed?.digest);
    });
  }

  /** Of the content, or else `GONE` or where a link leads. Undefined for what cannot be read. */
  digestOf(path: string): string | undefined {
    const known = this.known.get(path);
    const absolute = known?.absolute ?? join(this.tree.files.root, path);
    const stats = tryStat(absolute);
    if (!stats) return isGone(absolute) ? GONE : undefined;
    const stamp = stampOf(stats);
    if (stamp && stamp === known?.stamp) return known.digest;
    const file = this.tree.read(path);
    const digest = file && (file.path === path ? file.digest : LINK + file.path);
    this.known.set(path, { absolute, stamp, digest });
    return digest;
  }
}

/** A link that leads nowhere, or a folder that may not be entered, says nothing about the file. */
function isGone(absolute: string): boolean {
  try {
    return lstatSync(absolute, { throwIfNoEntry: false }) === undefined;
  } catch (error) {
    return isAbsence(error);
  }
}
