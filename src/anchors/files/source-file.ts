import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { hexDigest, sha256 } from '../../core/digest';
import type { LineRange } from '../../core/memory/anchor';
import { decodeRoughly } from '../../platform/decode';

const MAX_TEXT_LENGTH = 1_000_000;
/** Room for the longest text in its bulkiest form, so that encoding and line ends never decide. */
export const MAX_TEXT_BYTES = 4 * MAX_TEXT_LENGTH + 2;
const CHUNK_BYTES = 1024 * 1024;

/** One version of a file. The cache hands out the same object until the content changes. */
export class SourceFile {
  private knownDigest: string | undefined;
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly bytes: number,
    /** Binary and huge files have only a digest. */
    private readonly content: { text: string } | { digest: string },
  ) {}

  /** Without a byte order mark, and with `\n` for every line end. */
  get text(): string | undefined {
    return 'text' in this.content ? this.content.text : undefined;
  }

  get digest(): string {
    this.knownDigest ??= 'text' in this.content ? hexDigest(this.content.text) : this.content.digest;
    return this.knownDigest;
  }

  get lineCount(): number {
    return this.lineAt((this.text ?? '').length - 1);
  }

  lineAt(offset: number): number {
    const starts = this.starts();
    let low = 0;
    for (let high = starts.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  offsetsOf({ start, end }: LineRange): { start: number; end: number } {
    const length = this.text?.length ?? 0;
    return { start: this.starts()[start - 1] ?? length, end: (this.starts()[end] ?? length + 1) - 1 };
  }

  textOf(lines: LineRange | undefined): string | undefined {
    if (!lines) return this.text;
    const { start, end } = this.offsetsOf(lines);
    return this.text?.slice(start, end);
  }

  private starts(): number[] {
    this.lineStarts ??= [0, ...Array.from((this.text ?? '').matchAll(/\n/g), ({ index }) => index + 1)];
    return this.lineStarts;
  }
}

/** Undefined when the file cannot be read. */
export function readSourceFile(path: string, absolute: string, size: number): SourceFile | undefined {
  try {
    const text = size <= MAX_TEXT_BYTES ? decode(readFileSync(absolute)) : undefined;
    const isText = text !== undefined && text.length <= MAX_TEXT_LENGTH;
    return new SourceFile(
      path,
      size,
      isText ? { text } : { digest: sha256(chunksOf(absolute)).toString('hex', 0, 8) },
    );
  } catch {
    return undefined;
  }
}

function decode(bytes: Buffer): string | undefined {
  const text = decodeRoughly(bytes);
  return text.includes('\0') ? undefined : plainText(text);
}

/** Lines end as they do for an import, whose line numbers become anchors. CRLF converted twice is one end. */
export function plainText(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

function* chunksOf(absolute: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = openSync(absolute, 'r');
  try {
    let isText: boolean | undefined;
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
      const chunk = buffer.subarray(0, length);
      // Git rewrites the line ends of huge text files too.
      isText ??= !chunk.includes(0);
      const hasReturns = isText && chunk.includes('\r');
      yield hasReturns ? Buffer.from(chunk.toString('latin1').replaceAll('\r', ''), 'latin1') : chunk;
    }
  } finally {
    closeSync(descriptor);
  }
}
