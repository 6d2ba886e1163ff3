const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;
const BITS_A_WORD = 4;

const next = (hash: number): number => Math.imul(hash ^ (hash >>> 15), PRIME);

/** Tells in a few steps that a file lacks a word, so that a search reads few files. It is a Bloom filter. */
export class WordFilter {
  private readonly bits: Uint8Array;
  private readonly mask: number;

  constructor(bytes: Uint8Array) {
    const size = 2 ** Math.ceil(Math.log2(Math.max(512, bytes.length / 2)));
    this.bits = new Uint8Array(size / 8);
    this.mask = size - 1;
    let hash = SEED;
    for (let index = 0; index <= bytes.length; index++) {
      const byte = bytes[index] ?? 0;
      if (IS_WORD_BYTE[byte]) {
        hash = Math.imul(hash ^ byte, PRIME);
      } else if (hash !== SEED) {
        for (let nth = 0, step = hash; nth < BITS_A_WORD; nth++, step = next(step)) this.set(step);
        hash = SEED;
      }
    }
  }

  mayHold(hashes: readonly number[]): boolean {
    for (const hash of hashes) {
      for (let nth = 0, step = hash; nth < BITS_A_WORD; nth++, step = next(step))
        if (!this.has(step)) return false;
    }
    return true;
  }

  private set(hash: number): void {
    const bit = hash & this.mask;
    this.bits[bit >>> 3] = (this.bits[bit >>> 3] ?? 0) | (1 << (bit & 7));
  }

  private has(hash: number): boolean {
    const bit = hash & this.mask;
    return ((this.bits[bit >>> 3] ?? 0) & (1 << (bit & 7))) !== 0;
  }
}

/** One for each run of letters, digits and underscores. */
export function hashesOf(name: string): number[] {
  return (name.match(/\w+/g) ?? []).map((word) =>
    [...word].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), PRIME), SEED),
  );
}
