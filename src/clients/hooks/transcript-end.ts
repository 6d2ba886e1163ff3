import { closeSync, openSync, statSync } from 'node:fs';
import { fieldsOf, textOf, tryParse } from '../../core/json';
import { readRange } from '../../platform/files';

const MOST_BYTES = 4 * 2 ** 20;

/** The fields of the last recent line of a transcript that holds `mark`. For what a payload leaves out. */
export function lastLineWith(transcript: unknown, mark: string): Record<string, unknown> {
  const end = endOf(textOf(transcript) ?? '');
  const at = end?.lastIndexOf(mark) ?? -1;
  if (!end || at < 0) return {};
  const lineEnd = end.indexOf('\n', at);
  return fieldsOf(
    tryParse(end.toString('utf8', end.lastIndexOf('\n', at) + 1, lineEnd < 0 ? end.length : lineEnd)),
  );
}

function endOf(path: string): Buffer | undefined {
  try {
    const stats = statSync(path);
    // Opening a pipe would wait for ever.
    if (!stats.isFile()) return undefined;
    const file = openSync(path, 'r');
    try {
      return readRange(file, Math.max(0, stats.size - MOST_BYTES), stats.size);
    } finally {
      closeSync(file);
    }
  } catch {
    return undefined;
  }
}
