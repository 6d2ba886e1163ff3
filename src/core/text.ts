import { type Named, rowText } from './memory/row-text';

const LINE_BREAK = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;
// Control characters drive terminals, direction overrides reorder what a reader sees, and tag characters hide a text.
const UNPRINTABLE = /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069\u{e0000}-\u{e007f}]/gu;

/** Splits at everything that some reader takes for a line break, and drops what cannot be shown. */
export function printableLines(text: string): string[] {
  return text.split(LINE_BREAK).map((line) => line.replace(UNPRINTABLE, ''));
}

export function oneLine(text: string): string {
  return printableLines(text).join(' ').replace(/\s+/g, ' ').trim();
}

/** At most `length` characters on one line, cut between words where that loses little. */
export function shorten(text: string, length: number): string {
  const line = oneLine(text.slice(0, length * 8));
  if (line.length <= length) return line;
  const head = line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '');
  const lastSpace = head.lastIndexOf(' ');
  return `${lastSpace > length * 0.7 ? head.slice(0, lastSpace) : head}…`;
}

/** What a memory is called in a list. */
export function headline(memory: Named, length = 100): string {
  return shorten(rowText(memory, length), length);
}

export function titled({ title, text }: { title?: string; text: string }): string {
  return title ? `${title}: ${text}` : text;
}

export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? singular : plural}`;
}

/** `a, b and 3 more`, given the first of `total` names. */
export function listSome(names: readonly string[], total: number): string {
  return names.join(', ') + (total > names.length ? ` and ${formatNumber(total - names.length)} more` : '');
}

export function countMemories(amount: number): string {
  return count(amount, 'memory', 'memories');
}

/** Repeats a caller's input in a message, where it must not run on or break the line. */
export function quote(input: string): string {
  return `"${shorten(input, 60)}"`;
}

/** For use in a regular expression. */
export function escaped(name: string): string {
  return name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
