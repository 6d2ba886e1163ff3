export interface Quantity {
  /** Only quantities of one dimension can disagree. A bare number has the dimension `count`. */
  dimension: string;
  /** In the dimension's smallest unit, so that a minute equals 60 seconds. */
  value: string;
  /** How many words it took. */
  length: number;
}

type Unit = readonly [dimension: string, factor: number];

const DAY = 86_400_000;
const UNITS = new Map<string, Unit>(
  (
    [
      ['ms msec millisecond', 'time', 1],
      ['s sec second', 'time', 1000],
      ['m min minute', 'time', 60_000],
      ['h hr hour', 'time', 3_600_000],
      ['d day night', 'time', DAY],
      ['wk week', 'time', 7 * DAY],
      ['month', 'time', 30 * DAY],
      ['quarter', 'time', 90 * DAY],
      ['yr year', 'time', 360 * DAY],
      ['byte', 'size', 1],
      ['kb kib kilobyte', 'size', 2 ** 10],
      ['mb mib mi megabyte', 'size', 2 ** 20],
      ['gb gib gi gigabyte', 'size', 2 ** 30],
      ['tb tib terabyte', 'size', 2 ** 40],
      ['% percent', 'share', 1],
      ['px pixel', 'pixels', 1],
      ['k thousand', 'count', 1000],
      ['million', 'count', 1_000_000],
      ['x', 'count', 1],
    ] as const
  ).flatMap(([names, ...unit]) => names.split(' ').map((name): [string, Unit] => [name, unit])),
);
const NUMBER_WORDS = new Map<string, number>([
  ...'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen'
    .split(' ')
    .map((word, index): [string, number] => [word, index]),
  ...'twenty thirty forty fifty sixty seventy eighty ninety hundred'
    .split(' ')
    .map((word, index): [string, number] => [word, 20 + index * 10]),
  ['twice', 2],
]);
const PERIODS = new Map([
  ['hourly', 3_600_000],
  ['daily', DAY],
  ['nightly', DAY],
  ['weekly', 7 * DAY],
  ['biweekly', 14 * DAY],
  ['fortnightly', 14 * DAY],
  ['monthly', 30 * DAY],
  ['quarterly', 90 * DAY],
  ['yearly', 360 * DAY],
  ['annually', 360 * DAY],
]);
const MEANS_ONE = new Set(['a', 'an', 'per', 'every', 'each', 'in']);
const NUMBER = /^[v~$]?(-?\d{1,15}(?:\.\d{1,9}){0,3})(?:\.x|\+)?([a-z%]*)$/;
const CLOCK = /^(\d\d?)(?::(\d\d))?(am|pm)?$/;

function unitOf(word = ''): Unit | undefined {
  return UNITS.get(word) ?? (word.length > 3 ? UNITS.get(word.replace(/s$/, '')) : undefined);
}

/** Reads the number, with its unit, that starts at `word`. All three words are in lower case. */
export function quantityAt(before: string, word: string, after: string): Quantity | undefined {
  if (!/\d/.test(word)) return spokenQuantity(before, word, after);
  if (/^\d{4}-\d\d-\d\d$/.test(word)) return { dimension: 'date', value: word, length: 1 };
  const clock = timeOfDay(word, after);
  if (clock) return clock;
  const [, digits, suffix] = NUMBER.exec(word.replaceAll(',', '')) ?? [];
  if (!digits) return undefined;
  const unit = unitOf(suffix || after);
  // Kept as written, since version 3.10 is not 3.1.
  if (!unit) return suffix ? undefined : { dimension: 'count', value: digits, length: 1 };
  return Number.isNaN(Number(digits)) ? undefined : measured(Number(digits), unit, suffix ? 1 : 2);
}

function spokenQuantity(before: string, word: string, after: string): Quantity | undefined {
  const amount = NUMBER_WORDS.get(word);
  if (amount !== undefined) {
    const unit = unitOf(after);
    return unit ? measured(amount, unit, 2) : measured(amount, ['count', 1], 1);
  }
  if (word === 'midnight' || word === 'noon') return timeOfDay(word === 'noon' ? '12:00' : '0:00', '');
  const period = PERIODS.get(word);
  if (period) return measured(period, ['time', 1], 1);
  const unit = MEANS_ONE.has(before) && word.length > 2 ? unitOf(word) : undefined;
  return unit && measured(1, unit, 1);
}

function timeOfDay(word: string, after: string): Quantity | undefined {
  const [, hours, minutes, attached] = CLOCK.exec(word) ?? [];
  const half = attached ?? (after === 'am' || after === 'pm' ? after : undefined);
  if (!hours || !(minutes || half)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  return { dimension: 'clock', value: `${hour}:${minutes ?? '00'}`, length: half && !attached ? 2 : 1 };
}

function measured(amount: number, [dimension, factor]: Unit, length: number): Quantity {
  return { dimension, value: String(Number((amount * factor).toPrecision(15))), length };
}
