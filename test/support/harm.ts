import fc from 'fast-check';

/** Random bytes alone rarely get past a parser's first check, so they are mixed with pieces of the format. */
export const mixOf = (...pieces) =>
  fc
    .array(
      fc.oneof(
        { weight: 4, arbitrary: fc.constantFrom(...pieces).map(Buffer.from) },
        fc.uint8Array({ maxLength: 12 }),
      ),
      { maxLength: 30, size: 'max' },
    )
    .map((parts) => Buffer.concat(parts));

/** A sound file in which one stretch gives way to noise, or to other pieces of the file. */
export function spliced(text) {
  const bytes = Buffer.from(text);
  return fc
    .tuple(fc.noBias(fc.nat(bytes.length)), fc.nat(40), mixOf(...text.split(/(?<=\W)/)))
    .map(([at, gone, noise]) => Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + gone)]));
}

/** Sound JSON lines in which one value, at any depth, gives way to any other. */
export function mistyped(text) {
  const lines = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  let values = 0;
  JSON.stringify(lines, (_, value) => {
    values++;
    return value;
  });
  return fc.tuple(fc.noBias(fc.nat(values)), fc.jsonValue({ maxDepth: 2 })).map(([chosen, other]) => {
    let seen = 0;
    return lines
      .map((line) => JSON.stringify(line, (_, value) => (seen++ === chosen ? other : value)))
      .join('\n');
  });
}
