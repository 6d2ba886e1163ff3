import { createHash } from 'node:crypto';
import CRC32 from 'crc-32';

// All hashing goes through here. Most results are stored, so no encoding may change.

/** The 32 bytes of the hash of all the parts, one after the other. */
export function sha256(parts: Iterable<string | Uint8Array>): Buffer {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest();
}

/** For file names and anchors: enough to tell versions apart, and nothing that looks like a secret. */
export function hexDigest(text: string, length = 16): string {
  return sha256([text]).toString('hex').slice(0, length);
}

/** A short digest that tells whether a value is still the same. */
export function digestOf(value: unknown): string {
  return sha256([JSON.stringify(value)]).toString('base64url', 0, 12);
}

/** The same whatever the order of its keys. */
export function contentDigest(content: object): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort())
      : value;
  return digestOf(JSON.stringify(content, sorted));
}

/** Quick, and good enough to notice damage. A signed 32-bit number. */
export function crc32(data: string | Uint8Array): number {
  return typeof data === 'string' ? CRC32.str(data) : CRC32.buf(data);
}

/** The id that git gives a file with this content. */
export function blobIdOf(bytes: Uint8Array): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}
