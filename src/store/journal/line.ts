import { randomUUID } from 'node:crypto';
import { crc32 } from '../../core/digest';
import type { Entry } from '../../core/journal/entry';
import { newerFormatError } from '../storage-errors';

/** Raised whenever an older Mooring would misread what a newer one writes. */
export const FORMAT = 1;

/** The first line of a journal has a `generation`, and every other an `entry`. */
interface LineData {
  format: number;
  generation?: string;
  entry?: Entry;
}

export const NEWLINE = 0x0a;
export const OPENING = '{"crc":"';
const CHECKSUM_END = OPENING.length + 8;
const DATA_START = CHECKSUM_END + '","data":'.length;

/** Ends the remains of a write that was cut short, which tells them from damage. */
export const INTERRUPTED_MARK = '\t(interrupted)';

/** CRC-32 as eight hex digits. */
export function checksumOf(bytes: Uint8Array): string {
  return (crc32(bytes) >>> 0).toString(16).padStart(8, '0');
}

export function encodeLine(content: Omit<LineData, 'format'>): string {
  const data = JSON.stringify({ format: FORMAT, ...content });
  return `${OPENING}${checksumOf(Buffer.from(data))}","data":${data}}\n`;
}

export function encodeEntries(entries: readonly Entry[]): string {
  return entries.map((entry) => encodeLine({ entry })).join('');
}

/** Differs for each new file, so that readers notice a rewrite. */
export function headerLine(): string {
  return encodeLine({ generation: randomUUID() });
}

export interface Lines {
  entries: Entry[];
  damaged: { offset: number; bytes: Buffer }[];
  /** How many bytes were read. The rest is a line whose writer may still be at work. */
  length: number;
}

export function readLines(bytes: Buffer, folder: string): Lines {
  const lines: Lines = { entries: [], damaged: [], length: 0 };
  while (lines.length < bytes.length) {
    const newline = bytes.indexOf(NEWLINE, lines.length);
    const line = bytes.subarray(lines.length, newline === -1 ? bytes.length : newline);
    const data = decodeLine(line);
    if (!data && newline === -1) break;
    if (data && data.format > FORMAT) throw newerFormatError(folder, data.format);
    if (data?.entry) lines.entries.push(data.entry);
    if (!data && isDamage(line)) lines.damaged.push({ offset: lines.length, bytes: line });
    lines.length = newline === -1 ? bytes.length : newline + 1;
  }
  return lines;
}

function isDamage(line: Buffer): boolean {
  const text = line.toString('latin1').trimEnd();
  return text !== '' && !text.endsWith(INTERRUPTED_MARK);
}

/** Undefined when the line is not whole. */
function decodeLine(line: Buffer): LineData | undefined {
  const data = line.subarray(DATA_START, line.lastIndexOf('}'));
  if (data.length === 0 || checksumOf(data) !== line.toString('latin1', OPENING.length, CHECKSUM_END)) {
    return undefined;
  }
  return JSON.parse(data.toString());
}
