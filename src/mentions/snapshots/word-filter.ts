const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;

/** Tells in a few steps that a file lacks a word, so that a search reads few files. It is a Bloom filter. */
export class WordFilter {
  private readonly bits: Int32Array;

  constructor(bytes: Uint8Array) {
    this.bits = new Int32Array(2 ** Math.ceil(Math.log2(Math.max(16, bytes.length / 48))));
    addWords(this.bits, bytes);
  }

  mayHold(hashes: readonly number[]): boolean {
    for (const hash of hashes) {
      const mask = maskOf(hash);
      if (((this.bits[hash & (this.bits.length - 1)] ?? 0) & mask) !== mask) return false;
    }
    return true;
  }
}

/** A word sets four bits of one number, so that adding it or asking for it touches memory once. */
function maskOf(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17)) | (1 << (mixed >>> 12));
}

function addWords(bits: Int32Array, bytes: Uint8Array): void {
  const last = bits.length - 1;
  for (let index = 0; index < bytes.length; index++) {
    if (!IS_WORD_BYTE[bytes[index] ?? 0]) continue;
    let hash = SEED;
    do hash = Math.imul(hash ^ (bytes[index++] ?? 0), PRIME);
    while (index < bytes.length && IS_WORD_BYTE[bytes[index] ?? 0]);
    bits[hash & last] = (bits[hash & last] ?? 0) | maskOf(hash);
  }
}

/** One for each run of letters, digits and underscores. */
export function hashesOf(name: string): number[] {
  return (name.match(/\w+/g) ?? []).map((word) =>
    [...word].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), PRIME), SEED),
  );
}
