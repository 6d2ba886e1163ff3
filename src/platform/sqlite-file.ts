import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import type { SqlJsStatic, SqlValue } from 'sql.js';
import { MooringError, messageOf } from '../core/errors';
import { readRange } from './files';

export type Query = (sql: string, ...parameters: SqlValue[]) => SqlValue[][];

const HEADER = { bytes: 100, pageSizeAt: 16, versionsAt: 18, withoutLog: 1 };
const LOG = { headerBytes: 32, frameHeaderBytes: 24, magic: 0x377f0682 };

/**
 * Queries another program's database as of its last commit, with no lock and no write. It may be gigabytes long, so
 * only the pages that a query needs are read.
 */
export function withSqliteFile<Result>(
  sqlite: SqlJsStatic,
  path: string,
  work: (query: Query) => Result,
): Result {
  const files: number[] = [];
  let database: InstanceType<SqlJsStatic['Database']> | undefined;
  try {
    // Opening a pipe would wait for ever.
    for (const name of [path, `${path}-wal`])
      if (statSync(name, { throwIfNoEntry: false })?.isFile()) files.push(openSync(name, 'r'));
      else break;
    const [main, log] = files;
    if (main === undefined) throw new Error('there is no such file');
    const opened = new sqlite.Database(imageOf(main, log));
    database = opened;
    return work((sql, ...parameters) => opened.exec(sql, parameters)[0]?.values ?? []);
  } catch (cause) {
    throw new MooringError('storage', `Cannot read ${path}: ${messageOf(cause)}.`, { cause });
  } finally {
    database?.close();
    for (const file of files) closeSync(file);
  }
}

/** Stands in for the database's bytes. sql.js keeps what `slice` gives it, and reads that through `subarray`. */
function imageOf(main: number, log: number | undefined): Uint8Array {
  const stated = readRange(main, 0, HEADER.bytes);
  const committed = log === undefined ? undefined : committedIn(log);
  const size = stated.length === HEADER.bytes ? stated.readUInt16BE(HEADER.pageSizeAt) : 0;
  const pageSize = committed?.pageSize ?? (size > 1 ? size : 65_536);
  const subarray = (start: number, end: number): Uint8Array => {
    // SQLite reads within one page at a time.
    const inLog = committed?.offsets.get(Math.floor(start / pageSize) + 1);
    const from = inLog === undefined ? start : inLog + (start % pageSize);
    const bytes = Buffer.alloc(end - start);
    bytes.set(readRange(inLog === undefined ? main : (log ?? main), from, from + bytes.length));
    // The log is applied here, so SQLite must not look for one.
    if (start === 0 && end >= HEADER.bytes)
      bytes.fill(HEADER.withoutLog, HEADER.versionsAt, HEADER.versionsAt + 2);
    return bytes;
  };
  const length = committed ? committed.pages * pageSize : fstatSync(main).size;
  const image = { length, subarray, slice: (): unknown => image };
  return image as unknown as Uint8Array;
}

interface Committed {
  pageSize: number;
  pages: number;
  /** By page number, where the log has its latest version. */
  offsets: Map<number, number>;
}

/** Reads a write-ahead log up to its last whole commit. See sqlite.org/fileformat2.html#walformat. */
function committedIn(log: number): Committed | undefined {
  const header = readRange(log, 0, LOG.headerBytes);
  if (header.length < LOG.headerBytes || header.readUInt32BE(0) >>> 1 !== LOG.magic >>> 1) return undefined;
  const isLittleEndian = header.readUInt32BE(0) === LOG.magic;
  const pageSize = header.readUInt32BE(8);
  let [first, second] = [0, 0];
  const sumsUpTo = (stated: Buffer, ...parts: Buffer[]): boolean => {
    for (const part of parts) {
      const words = new DataView(part.buffer, part.byteOffset, part.length);
      for (let at = 0; at + 8 <= part.length; at += 8) {
        first = (first + words.getUint32(at, isLittleEndian) + second) >>> 0;
        second = (second + words.getUint32(at + 4, isLittleEndian) + first) >>> 0;
      }
    }
    return first === stated.readUInt32BE(0) && second === stated.readUInt32BE(4);
  };
  if (!sumsUpTo(header.subarray(24), header.subarray(0, 24))) return undefined;
  const frameBytes = LOG.frameHeaderBytes + pageSize;
  const committed: Committed = { pageSize, pages: 0, offsets: new Map() };
  const pending: [number, number][] = [];
  for (let at = LOG.headerBytes; ; at += frameBytes) {
    const frame = readRange(log, at, at + frameBytes);
    // A log is used again from its start, and what is left of the earlier round has another salt.
    const isValid =
      frame.length === frameBytes &&
      frame.subarray(8, 16).equals(header.subarray(16, 24)) &&
      sumsUpTo(frame.subarray(16), frame.subarray(0, 8), frame.subarray(LOG.frameHeaderBytes));
    if (!isValid) return committed.pages > 0 ? committed : undefined;
    pending.push([frame.readUInt32BE(0), at + LOG.frameHeaderBytes]);
    if (frame.readUInt32BE(4) === 0) continue;
    committed.pages = frame.readUInt32BE(4);
    for (const [page, offset] of pending.splice(0)) committed.offsets.set(page, offset);
  }
}
