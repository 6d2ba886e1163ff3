/** A number as a text states it, such as "three" or "30 seconds". */
export interface StatedNumber {
  text: string;
  /** Where it starts in the text. */
  index: number;
  /** What code may hold for it, the amount as written first: 30 and 30000 for "30 seconds". */
  values: number[];
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

function byName<Value>(rows: readonly (readonly [names: string, value: Value])[]): Map<string, Value> {
  return new Map(rows.flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)));
}

const MILLISECONDS = byName([
  ['ms msec milli millisecond', 1],
  ['s sec second', SECOND],
  ['m min minute', MINUTE],
  ['h hr hour', HOUR],
  ['d day', DAY],
  ['week', 7 * DAY],
  ['month', 30 * DAY],
  ['year', 365 * DAY],
]);
/** How many times a size has been multiplied by 1000 or 1024. */
const SIZE_STEPS = byName([
  ['k kb ki kib kilobyte', 1],
  ['mb mi mib megabyte', 2],
  ['gb gi gib gigabyte', 3],
  ['tb tib terabyte', 4],
]);
const FACTORS = byName([
  ['% percent', 0.01],
  ['x px am pm', 1],
  ['dozen', 12],
  ['hundred', 100],
  ['thousand', 1e3],
  ['million', 1e6],
  ['billion', 1e9],
]);

const UP_TO_NINETEEN = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
  fifteen sixteen seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const AMOUNTS = byName([
  ...UP_TO_NINETEEN.map((word, index) => [word, index] as const),
  ...TENS.map((word, index) => [word, 20 + 10 * index] as const),
  ['once', 1],
  ['twice double doubles doubled doubling', 2],
  ['thrice triple triples tripled', 3],
  ['half', 0.5],
]);
/** These mean one only before a unit: "a minute", "every hour". */
const ARTICLES = ['a', 'an', 'per', 'every', 'each'];
const PERIODS = new Map(Object.entries({ hourly: 'hour', daily: 'day', weekly: 'week', monthly: 'month' }));

// Digits inside a name, a version, a date or a time of day are no amount.
const DIGITS = String.raw`(?<![\w.]|\d[-:,]|[a-z]-)(?:0x[\da-f]{1,12}|0o[0-7]{1,12}|-?\d{1,15}(?:[,_]\d{3}){0,4}(?:\.\d{1,9})?)(?![.:]?\d|-\d\d-)`;
const WORDS = [
  `(?:${TENS.join('|')})[- ](?:${UP_TO_NINETEEN.slice(1, 10).join('|')})`,
  'half an?',
  ...AMOUNTS.keys(),
  ...ARTICLES,
  ...PERIODS.keys(),
];
const AMOUNT = new RegExp(String.raw`${DIGITS}|\b(?:${WORDS.join('|')})\b`, 'gi');
const NEXT_WORD = /^([- ]?)(%|[a-z]+\b)/i;

export function numbersInText(text: string): StatedNumber[] {
  const numbers: StatedNumber[] = [];
  let end = 0;
  for (const { 0: written, index } of text.matchAll(AMOUNT)) {
    if (index < end) continue;
    const after = index + written.length;
    const number = readNumber(written, text.slice(after, after + 20));
    if (!number) continue;
    numbers.push({ ...number, index });
    end = index + number.text.length;
  }
  return numbers;
}

function readNumber(written: string, rest: string): Omit<StatedNumber, 'index'> | undefined {
  const lower = written.toLowerCase();
  const period = PERIODS.get(lower);
  if (period) return { text: written, values: valuesIn(period, 1) ?? [] };
  const [next = '', gap, unit = ''] = NEXT_WORD.exec(rest) ?? [];
  const isArticle = ARTICLES.includes(lower);
  // "A second attempt" is no time.
  if (isArticle && (unit.length < 3 || (lower === 'a' && /^ second [a-z]/.test(rest)))) return undefined;
  const amount = isArticle ? 1 : amountOf(lower);
  const values = valuesIn(unit, amount);
  if (values) return { text: written + next, values };
  return isArticle || gap === '' || /^\w/.test(rest) ? undefined : { text: written, values: [amount] };
}

function amountOf(written: string): number {
  if (/\d/.test(written)) return Number(written.replace(/[,_]/g, ''));
  return written.split(/[- ]/).reduce((sum, word) => sum + (AMOUNTS.get(word) ?? 0), 0);
}

function valuesIn(unit: string, amount: number): number[] | undefined {
  const factors = factorsOf(unit);
  return factors && [...new Set([1, ...factors].map((factor) => rounded(amount * factor)))];
}

/** Code counts in the stated unit or a smaller one, and often in seconds whatever is stated. */
function factorsOf(unit: string): number[] | undefined {
  if (unit === 'M') return [1e6, 2 ** 20];
  const time = lookUp(MILLISECONDS, unit);
  if (time) {
    const smaller = [DAY, HOUR, MINUTE, SECOND, 1].filter((other) => other < time || other === SECOND);
    return smaller.map((other) => time / other);
  }
  const steps = lookUp(SIZE_STEPS, unit);
  if (steps) return [1000 ** steps, 1024 ** steps];
  const factor = lookUp(FACTORS, unit);
  return factor ? [factor] : undefined;
}

function lookUp(units: ReadonlyMap<string, number>, unit: string): number | undefined {
  const name = unit.toLowerCase();
  return units.get(name) ?? (name.length > 2 ? units.get(name.replace(/s$/, '')) : undefined);
}

/** So that 7% is 0.07, and not a hair more. */
function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

const MAX_LITERAL_LENGTH = 200;
const LITERAL =
  /^(0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d+)(?:e[-+]?\d+)?)(?:[uif](?:8|16|32|64|128|size)|u?l{0,2}|[nfd])$/i;
/** Each finds an amount and its unit of time. */
const DURATIONS = [
  /(?:\w+(?:::|\.))*(?:Duration|TimeSpan)(?:::|\.)(?:from|of)_?(?<unit>[a-z]+)(?:_f\d\d)?\((?<amount>[^()]+)\)/gi,
  /(?:\w+\.)?timedelta\((?<unit>[a-z]+) ?= ?(?<amount>[^(),]+)\)/g,
  /\btime\.(?<unit>[A-Z][a-z]+)\b/g,
  /\b(?<amount>\d[\d_]*(?:\.\d+)?)\.(?<unit>[a-z]{3,})\b/g,
];
/** From the loosest to the tightest. */
const OPERATORS: readonly Record<string, (left: number, right: number) => number>[] = [
  { '<<': (left, right) => left * 2 ** right },
  { '+': (left, right) => left + right, '-': (left, right) => left - right },
  { '*': (left, right) => left * right, '/': (left, right) => left / right },
  { '**': (left, right) => left ** right },
];

/** The value of a number in code, or of arithmetic on numbers. A duration is given in milliseconds. */
export function valueOfLiteral(code: string): number | undefined {
  if (code.length > MAX_LITERAL_LENGTH) return undefined;
  const arithmetic = DURATIONS.reduce(inMilliseconds, code);
  const tokens = arithmetic.match(/[\d.]+e[-+]\d+|[\w.]+|<<|\*\*|\S/gi) ?? [];
  const value = takeExpression(tokens, 0);
  return tokens.length === 0 && Number.isFinite(value) ? rounded(value) : undefined;
}

function inMilliseconds(code: string, duration: RegExp): string {
  let result = code;
  for (const { 0: written, groups: { unit = '', amount = '1' } = {} } of code.matchAll(duration)) {
    const factor = lookUp(MILLISECONDS, unit);
    if (factor) result = result.replace(written, () => `((${amount})*${factor})`);
  }
  return result;
}

/** Takes tokens off the front. Whatever is no arithmetic comes out as NaN. */
function takeExpression(tokens: string[], level: number): number {
  const operators = OPERATORS[level];
  if (!operators) return takeOperand(tokens);
  let value = takeExpression(tokens, level + 1);
  while (Object.hasOwn(operators, tokens[0] ?? '')) {
    const apply = operators[tokens.shift() ?? ''];
    value = apply?.(value, takeExpression(tokens, level + 1)) ?? Number.NaN;
  }
  return value;
}

function takeOperand(tokens: string[]): number {
  const token = tokens.shift() ?? '';
  if (token === '-') return -takeOperand(tokens);
  if (token !== '(') return Number(LITERAL.exec(token)?.[1]?.replaceAll('_', ''));
  const value = takeExpression(tokens, 0);
  return tokens.shift() === ')' ? value : Number.NaN;
}
