const PIECE = /[A-Za-z]{1,7}|\d{1,2}|\n|[!-~]|[^\0-\x7f]/gu;

/**
 * An estimate of a language model's token count that errs on the high side, since every model counts
 * differently and a budget is a promise. Hashes, code and non-Latin text cost more than prose.
 */
export function estimateTokens(text: string): number {
  let pieces = 0;
  for (const [piece] of text.matchAll(PIECE)) {
    const code = piece.codePointAt(0) ?? 0;
    pieces += code > 0xffff ? 3 : code > 0x7ff ? 1.5 : 1;
  }
  return Math.ceil(Math.max(pieces, text.length / 4));
}
