import { closeSync, openSync, statSync } from 'node:fs';
import type { Turn } from '../../core/capture/conversation';
import { digestOf } from '../../core/digest';
import { systemCodeOf } from '../../core/errors';
import { fieldsOf, tryParse } from '../../core/json';
import { readRange } from '../../platform/files';
import type { Line } from './format';
import { FORMATS, turnsIn } from './formats';

/** How far a transcript has been read. */
export interface Bookmark {
  /** In a file's bytes, or in a database's time. */
  offset: number;
  /** A digest of what precedes the offset, which tells when the file was replaced. */
  landmark: string;
}

export interface TranscriptPart {
  turns: Turn[];
  bookmark?: Bookmark;
}

/** Of more than this, only the end is read. */
export const MOST_BYTES: number = 16 * 2 ** 20;
const FIRST_LINE_BYTES = 2 ** 18;
const LANDMARK_BYTES = 1_024;
const NEWLINE = 0x0a;

/** What a JSON Lines transcript has gained since `after`. One that is not there yet has gained nothing. */
export function readTranscript(path: string, after?: Bookmark, mostBytes = MOST_BYTES): TranscriptPart {
  let file: number | undefined;
  try {
    const stats = statSync(path);
    // Opening a pipe would wait for ever.
    if (!stats.isFile()) return { turns: [], bookmark: after };
    file = openSync(path, 'r');
    if (isSubagents(file)) return { turns: [] };
    const isSame = after && after.offset <= stats.size && landmarkAt(file, after.offset) === after.landmark;
    const start = Math.max(isSame ? after.offset : 0, stats.size - mostBytes);
    const bytes = withoutTornLine(readRange(file, start, stats.size));
    const offset = start + bytes.length;
    return {
      turns: bytes.toString().split('\n').map(lineFrom).flatMap(turnsIn),
      bookmark: { offset, landmark: landmarkAt(file, offset) },
    };
  } catch (error) {
    if (systemCodeOf(error)) return { turns: [], bookmark: after };
    throw error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function isSubagents(file: number): boolean {
  const [first = ''] = readRange(file, 0, FIRST_LINE_BYTES).toString().split('\n', 1);
  const line = lineFrom(first);
  return FORMATS.some((format) => format.opensSubagent?.(line));
}

function lineFrom(text: string): Line {
  return fieldsOf(tryParse(text.trim()));
}

/** A line that the client is still writing is left for the next reading. */
function withoutTornLine(bytes: Buffer): Buffer {
  const lastLine = bytes.lastIndexOf(NEWLINE) + 1;
  return tryParse(bytes.toString('utf8', lastLine).trim()) ? bytes : bytes.subarray(0, lastLine);
}

function landmarkAt(file: number, offset: number): string {
  return digestOf(readRange(file, Math.max(0, offset - LANDMARK_BYTES), offset).toString('latin1'));
}
