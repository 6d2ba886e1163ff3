import type { Remark } from './parsed-file';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = String.raw`(?<month>(?:${MONTHS.join('|')})[a-z]{0,6})\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const SPELLINGS = [
  String.raw`(?<year>\d{4})[-/.年] ?(?<month>\d\d?)[-/.月] ?(?<day>\d\d?)`,
  String.raw`(?<year>(?:19|20)\d\d)(?<month>[01]\d)(?<day>[0-3]\d)`,
  String.raw`${DAY}\.?[ -](?:of )?${MONTH},?[ -](?<year>\d{4}|\d\d)`,
  String.raw`${MONTH} ${DAY},? (?<year>\d{4})`,
  String.raw`(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})`,
].map((pattern) => new RegExp(String.raw`(?<!\w)${pattern}(?!\d)`, 'i'));
const EITHER_ORDER = /(?<![\w/-])(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)(?![\d/])/;

export function hasDay(text: string): boolean {
  return EITHER_ORDER.test(text) || SPELLINGS.some((spelling) => spelling.test(text));
}

/** The first date in a text, as `2026-03-31`. One that can be read two ways is none, and a problem. */
export function dayIn(text: string | undefined, line: number, problems: Remark[]): string | undefined {
  for (const spelling of SPELLINGS) {
    const { year, month, day } = spelling.exec(text ?? '')?.groups ?? {};
    if (year && month && day) return dayOf(year, month, day);
  }
  const [written, first = '', second = '', year = ''] = EITHER_ORDER.exec(text ?? '') ?? [];
  if (!written) return undefined;
  const days = [...new Set([dayOf(year, first, second), dayOf(year, second, first)])].filter(Boolean);
  if (days.length < 2) return days[0];
  problems.push({
    line,
    message: `The date ${written} can be ${days.join(' or ')}, so it was not used. Write it in that form.`,
  });
  return undefined;
}

function dayOf(year: string, month: string, day: string): string | undefined {
  const monthIndex = (Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1) - 1;
  const date = new Date(Date.UTC(Number(year.padStart(4, '20')), monthIndex, Number(day)));
  return date.getUTCMonth() === monthIndex ? date.toISOString().slice(0, 10) : undefined;
}
