import { KEY_CUE, PASSWORD_CUE } from './cues';
import { looksLikePassword, looksRandom, PASSPHRASE } from './randomness';
import { isPlaceholder, type SecretSpan } from './span';

const LONGEST_HEADING = 40;

type Column = 'password' | 'secret value' | undefined;

/** Values under a heading such as "Password", in tables with bars, tabs, commas, semicolons or wide gaps. */
export function findSecretsInTables(text: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  let table: { cell: RegExp; columns: Column[] } | undefined;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const cells = table ? [...line.matchAll(table.cell)] : [];
    if (!table || cells.length !== table.columns.length) {
      table = tableUnder(line);
      continue;
    }
    for (const [column, cell] of cells.entries()) {
      const kind = table.columns[column];
      const [, padding = '', value] = /^([\s`"']*)([^\s`"']+)[\s`"']*$/.exec(cell[0]) ?? [];
      const start = index + cell.index + padding.length;
      if (kind && value && fits(kind, value)) spans.push({ start, end: start + value.length, kind });
    }
  }
  return spans;
}

const CELLS: [separator: string, cell: RegExp][] = [
  ['|', /[^|]+/g],
  ['\t', /[^\t]+/g],
  [',', /[^,]+/g],
  [';', /[^;]+/g],
  ['  ', /\S+(?: \S+)*/g],
];

function tableUnder(line: string): { cell: RegExp; columns: Column[] } | undefined {
  if (line.length > 400 || /[={:]/.test(line)) return undefined;
  const cell = CELLS.find(([separator]) => line.trim().includes(separator))?.[1];
  const columns = (cell && line.match(cell))?.map(columnUnder) ?? [];
  return cell && columns.length > 1 && columns.some(Boolean) ? { cell, columns } : undefined;
}

function columnUnder(heading: string): Column {
  if (heading.trim().length > LONGEST_HEADING) return undefined;
  if (PASSWORD_CUE.test(heading)) return 'password';
  return KEY_CUE.test(heading) ? 'secret value' : undefined;
}

function fits(kind: Column, value: string): boolean {
  if (isPlaceholder(value)) return false;
  if (value.length >= 10 && looksRandom(value)) return true;
  return (
    kind === 'password' && (looksLikePassword(value) || PASSPHRASE.test(value) || /^[a-z]{4,}\d$/.test(value))
  );
}
