import type { Mention } from '../core/standing/standing';
import type { Commit, History } from './snapshots/history';

/** When a text was written: at a time, or as the lines of a file, each of which has its own commit. */
export type Written = { time: number } | { path: string; text: string };

const MOST_IN_ONE_SECOND = 10;

/** The commits that may have been current when a mention was written, the newest first. None if history cannot tell. */
export async function commitsOf(
  written: Written,
  mention: Mention,
  history: History,
  head: string | undefined,
): Promise<Commit[]> {
  if (!head) return [];
  if ('time' in written) {
    // Git counts whole seconds, so a commit of the same second may have come before or after.
    const line = await history.line(head);
    const first = line.findIndex(({ time }) => time <= written.time);
    const near = first < 0 ? [] : line.slice(first, first + MOST_IN_ONE_SECOND);
    return near.slice(0, near.findIndex(({ time }) => time + 1_000 <= written.time) + 1 || undefined);
  }
  const { path, text } = written;
  const start = text.lastIndexOf('\n', mention.index) + 1;
  const own = text.slice(start, text.indexOf('\n', start) + 1 || undefined).trim();
  const committed = await history.blame(head, path);
  // Mending one mention of a line, before that is committed, says nothing about its others.
  const blamed =
    committed.find((line) => line.text.trim() === own) ??
    committed.find((line) => line.text.includes(mention.text) && !text.includes(line.text.trim()));
  return blamed ? [blamed.commit] : [];
}
