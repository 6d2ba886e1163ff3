import { tryStat } from '../anchors/files/project-paths';
import { decodeRoughly } from '../platform/decode';
import { tryReadFile } from '../platform/files';

const LARGEST_FILE = 1_000_000;

/** For files that only prompt suggestions: one that is large or unreadable counts as empty. */
export function readSmallFile(path: string): string {
  const stats = tryStat(path);
  const bytes = stats?.isFile() && stats.size <= LARGEST_FILE ? tryReadFile(path) : undefined;
  return bytes ? decodeRoughly(bytes).replaceAll('\r\n', '\n') : '';
}
