import fc from 'fast-check';
import { OPENINGS, PIECES } from '../../bench/parsers/pieces';
import { READERS } from '../../bench/parsers/readers';

const text = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...PIECES, ...OPENINGS) },
      fc.constantFrom('constructor', '__proto__', 'toString', '\ud800', '\0', '\u2028', '%', '1e999'),
      fc.string({ unit: 'binary', maxLength: 4 }),
    ),
    { maxLength: 40, size: 'max' },
  )
  .map((pieces) => pieces.join(''));

describe('any text', () => {
  for (const [name, read] of Object.entries(READERS)) {
    it(`is read without a crash as ${name}`, () => {
      fc.assert(
        fc.property(text, (one) => void read(one)),
        { seed: 7, numRuns: 500 },
      );
      for (const opener of '[{(') read(opener.repeat(20_000));
    });
  }
});
