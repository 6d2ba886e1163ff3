import { closeSync, openSync } from 'node:fs';
import { readRange } from './files';

const CHUNK_BYTES = 2 ** 16;
const NEWLINE = 0x0a;

/** The lines of a UTF-8 file of any size, one at a time. A line of more than `mostBytes` is left out. */
export function* linesIn(path: string, mostBytes: number): Generator<string> {
  const file = openSync(path, 'r');
  try {
    let pieces: Buffer[] = [];
    let length = 0;
    for (let at = 0; ; at += CHUNK_BYTES) {
      const chunk = readRange(file, at, at + CHUNK_BYTES);
      for (let start = 0; start < chunk.length; ) {
        const newline = chunk.indexOf(NEWLINE, start);
        const end = newline < 0 ? chunk.length : newline;
        length += end - start;
        if (length <= mostBytes) pieces.push(chunk.subarray(start, end));
        if (newline < 0) break;
        if (length <= mostBytes) yield Buffer.concat(pieces).toString();
        [pieces, length, start] = [[], 0, newline + 1];
      }
      if (chunk.length < CHUNK_BYTES) break;
    }
    if (length > 0 && length <= mostBytes) yield Buffer.concat(pieces).toString();
  } finally {
    closeSync(file);
  }
}
