const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const DIGITS = '0123456789';
const HEX = `${DIGITS}abcdef`;
const ALPHANUMERIC = LOWER + UPPER + DIGITS;
const WORDS =
  'amber basket canyon dolphin ember falcon garden harbor island jungle kettle lantern meadow nickel orbit pepper quartz river summer tiger velvet winter'.split(
    ' ',
  );

const ALPHABETS: Record<string, string> = {
  hex: HEX,
  base64: `${ALPHANUMERIC}+/`,
  base64url: `${ALPHANUMERIC}-_`,
  base32: `${UPPER}234567`,
  alnum: ALPHANUMERIC,
  lower: LOWER + DIGITS,
  digits: DIGITS,
};

/** Numbers from 0 up to 1 that depend on the seed alone. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

/**
 * A made-up secret. A shape is `password` (as a password manager draws it), `human-password`, `passphrase`,
 * `uuid`, or an alphabet and a length, as in `hex32` or `base64-40`.
 */
export function makeSecret(shape: string, random: () => number): string {
  const one = (from: ArrayLike<string>): string => from[Math.floor(random() * from.length)] ?? '';
  const run = (from: string, length: number): string => Array.from({ length }, () => one(from)).join('');
  const capitalised = (): string => one(WORDS).replace(/./, (first) => first.toUpperCase());

  if (shape === 'uuid') return [8, 4, 4, 4, 12].map((length) => run(HEX, length)).join('-');
  if (shape === 'passphrase') return Array.from({ length: 4 }, () => one(WORDS)).join('-');
  if (shape === 'human-password')
    return one([
      capitalised() + run(DIGITS, 2) + one(['', '!', '#']),
      capitalised() + one(['', '-', '_']) + capitalised() + run(DIGITS, 2) + one(['', '!']),
      `${capitalised()}${one(['', '@'])}20${run(DIGITS, 2)}${one(['', '!'])}`,
      one(WORDS) + run(DIGITS, 3),
    ]);
  if (shape === 'password')
    return (
      run(ALPHANUMERIC, 1) +
      run(`${ALPHANUMERIC}!#$%&*@^-_`, 10 + Math.floor(random() * 8)) +
      run(ALPHANUMERIC, 1)
    );

  const [, name = '', length] = /^(base64url|base64|base32|[a-z]+)-?(\d+)$/.exec(shape) ?? [];
  const alphabet = ALPHABETS[name];
  if (!alphabet) throw new Error(`There is no shape "${shape}".`);
  return run(alphabet, Number(length));
}
