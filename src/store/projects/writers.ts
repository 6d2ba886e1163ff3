import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemCodeOf } from '../../core/errors';
import { OWNER_ONLY_FILE, tryReadFile } from '../../platform/files';

// Which clone wrote which entry, so that each can take its own if they turn out to be different projects.
// A line is `ENTRY STAMP`. The first clone notes nothing, so a project with one clone has no such file.
const FILE = 'writers.log';

/** A clone, with all its worktrees. */
export interface Writer {
  stamp: string;
  /** It is the oldest clone of its project, and so counts as the writer of all that no other has noted. */
  isFirst: boolean;
}

export function noteWriter(
  storeFolder: string,
  writer: Writer | undefined,
  entryIds: readonly string[],
): void {
  if (!writer || writer.isFirst) return;
  const lines = entryIds.map((id) => `${id} ${writer.stamp}\n`).join('');
  try {
    appendFileSync(join(storeFolder, FILE), lines, { mode: OWNER_ONLY_FILE });
  } catch (error) {
    // The entries are saved, which is what counts.
    if (!systemCodeOf(error)) throw error;
  }
}

export function writtenBy(storeFolder: string, { stamp, isFirst }: Writer): (entryId: string) => boolean {
  const lines = tryReadFile(join(storeFolder, FILE))?.toString() ?? '';
  const writers = new Map([...lines.matchAll(/^(\S+) (.+)/gm)].map(([, id, writer]) => [id, writer]));
  return (entryId) => (writers.has(entryId) ? writers.get(entryId) === stamp : isFirst);
}
