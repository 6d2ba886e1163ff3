import { crc32, sha256 } from '../core/digest';
import { DIMENSIONS, MODEL_ID, type Vectors } from './embedding/model';

// A record: marker (4 bytes), chunk count (4), key (16), the float32 vectors, CRC-32 of all before it (4).
const MARKER = Buffer.from('MVC1');
const COUNT_AT = 4;
const KEY_AT = 8;
const VECTORS_AT = 24;
export const CHECKSUM_BYTES = 4;
const CHUNK_BYTES = DIMENSIONS * Float32Array.BYTES_PER_ELEMENT;

export function keyOf(text: string): string {
  return sha256([`${MODEL_ID}\n${text}`]).toString('base64', 0, VECTORS_AT - KEY_AT);
}

export function encodeRecord(key: string, vectors: Vectors): Buffer {
  const checksumAt = VECTORS_AT + vectors.byteLength;
  const record = Buffer.alloc(checksumAt + CHECKSUM_BYTES);
  record.set(MARKER);
  record.writeUInt32LE(vectors.length / DIMENSIONS, COUNT_AT);
  record.write(key, KEY_AT, 'base64');
  record.set(new Uint8Array(vectors.buffer, vectors.byteOffset, vectors.byteLength), VECTORS_AT);
  record.writeInt32LE(crc32(record.subarray(0, checksumAt)), checksumAt);
  return record;
}

/** Yields each sound record with the position after it, and steps over whatever lies between them. */
export function* decodeRecords(bytes: Buffer): Generator<{ key: string; vectors: Vectors; end: number }> {
  let start = bytes.indexOf(MARKER);
  while (start >= 0 && start + VECTORS_AT <= bytes.length) {
    const checksumAt = start + VECTORS_AT + bytes.readUInt32LE(start + COUNT_AT) * CHUNK_BYTES;
    const end = checksumAt + CHECKSUM_BYTES;
    const sound =
      end <= bytes.length && crc32(bytes.subarray(start, checksumAt)) === bytes.readInt32LE(checksumAt);
    if (sound) {
      const key = bytes.toString('base64', start + KEY_AT, start + VECTORS_AT);
      yield { key, vectors: asFloats(bytes.subarray(start + VECTORS_AT, checksumAt)), end };
    }
    start = bytes.indexOf(MARKER, sound ? end : start + 1);
  }
}

function asFloats(bytes: Uint8Array): Float32Array {
  // Records after a torn one may be out of alignment, and only those need a copy.
  const { buffer, byteOffset, length } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Float32Array(buffer, byteOffset, length / 4);
}
