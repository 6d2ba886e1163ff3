import { MooringError } from './errors';
import { quote } from './text';

export type Clock = () => Date;

export const DAY_MS = 86_400_000;
const UNITS: readonly [names: RegExp, ms: number][] = [
  [/^min(ute)?s?$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, DAY_MS],
  [/^(w|wks?|weeks?)$/, 7 * DAY_MS],
  [/^(mos?|months?)$/, 30 * DAY_MS],
  [/^(y|yrs?|years?)$/, 365 * DAY_MS],
];
const AMOUNTS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const DURATION = new RegExp(
  `^(?:(?:in |within )?(?:the )?(last|past|next) |(in |\\+|-))?(?:(\\d{1,5}(?:\\.\\d+)?) ?|(an?|${AMOUNTS.join('|')}) )?([a-z]+)( ago)?$`,
);
const NEAR_DAYS = ['yesterday', 'today', 'tomorrow'];
const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const ISO_DATE = /^(\d{4})-(\d{2})-(\d{2})([T ]\d{2}:\d{2}(:\d{2}(\.\d+)?)?(Z|[+-]\d{2}:?\d{2})?)?$/;

/**
 * How a time is read. A duration lies in the past, except for a deadline. Days are local:
 * of a day, or of "this week", `since` means the start, the others the end.
 */
export type TimeUse = 'since' | 'until' | 'deadline';

export function parseTime(input: string, use: TimeUse, now: Date): string {
  const time = readTime(input, use, now);
  if (!time || !(time.getFullYear() <= 9999 && time.getFullYear() >= 1000)) {
    throw new MooringError(
      'invalid',
      `${quote(input)} is not a time. Give a date such as 2026-03-31 or yesterday, or a duration such as 12h, 7d, 2w or 3mo.`,
    );
  }
  return time.toISOString();
}

export function isTime(input: string): boolean {
  return readTime(input, 'since', new Date(0)) !== undefined;
}

function readTime(input: string, use: TimeUse, now: Date): Date | undefined {
  const words = input
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');
  if (words === 'now') return now;
  return readDuration(words, use, now) ?? readNamedDays(words, use, now) ?? readDate(input.trim(), use);
}

function readDuration(words: string, use: TimeUse, now: Date): Date | undefined {
  const [, side, sign, digits, spoken, unit = '', ago] = DURATION.exec(words) ?? [];
  const unitMs = UNITS.find(([names]) => names.test(unit))?.[1];
  if (!unitMs || !(digits || spoken || (side && !unit.endsWith('s')))) return undefined;
  const amount = digits ? Number(digits) : Math.max(1, AMOUNTS.indexOf(spoken ?? '') + 1);
  const saysPast = ago || sign === '-' || side === 'last' || side === 'past';
  const isAhead = !saysPast && (side || sign || use === 'deadline');
  return new Date(now.getTime() + amount * unitMs * (isAhead ? 1 : -1));
}

function readNamedDays(words: string, use: TimeUse, now: Date): Date | undefined {
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
  const edge = (start: Date, next: Date): Date => (use === 'since' ? start : new Date(next.getTime() - 1));
  const days = (offset: number, length = 1): Date =>
    edge(new Date(year, month, day + offset), new Date(year, month, day + offset + length));
  const daysBackTo = (weekday: number): number => (now.getDay() - weekday + 7) % 7;
  if (NEAR_DAYS.includes(words)) return days(NEAR_DAYS.indexOf(words) - 1);
  if (/^this (morning|afternoon|evening)$/.test(words)) return days(0);
  if (words === 'this week') return days(-daysBackTo(WEEKDAYS.indexOf('monday')), 7);
  if (words === 'this month') return edge(new Date(year, month), new Date(year, month + 1));
  if (words === 'this year') return edge(new Date(year, 0), new Date(year + 1, 0));
  const weekday = WEEKDAYS.indexOf(words.replace(/^last /, ''));
  if (weekday < 0) return undefined;
  const back = daysBackTo(weekday);
  if (words.startsWith('last ')) return days(-(back || 7));
  return days(use === 'deadline' ? (7 - back) % 7 : -back);
}

function readDate(input: string, use: TimeUse): Date | undefined {
  const [, year, month, day, timeOfDay] = ISO_DATE.exec(input) ?? [];
  const date = new Date(Number(year), Number(month) - 1, Number(day));
  // Date rolls 30 February over into March instead of refusing it.
  if (date.getMonth() !== Number(month) - 1) return undefined;
  if (timeOfDay) return new Date(input.replace(' ', 'T'));
  if (use !== 'since') date.setHours(23, 59, 59, 999);
  return date;
}

export function daysSince(time: string, now: Date): number {
  return Math.max(0, (now.getTime() - Date.parse(time)) / DAY_MS);
}

/** Coarse on purpose: text that changes by the minute would defeat prompt caches. */
export function formatAge(time: string, now: Date): string {
  const days = Math.floor(daysSince(time, now));
  if (days < 1) return 'today';
  if (days < 60) return `${days}d ago`;
  return days < 730 ? `${Math.floor(days / 30)}mo ago` : `${Math.floor(days / 365)}y ago`;
}

/** The local day, as `2026-03-31`. */
export function formatDay(time: string): string {
  return formatMinute(time).slice(0, 10);
}

/** The local time, as `2026-03-31 14:05`. */
export function formatMinute(time: string): string {
  const date = new Date(time);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}
