import {
  EVIDENCE_TYPES,
  FIRST_STATE,
  formatLabel,
  isCardKind,
  PROBABILITIES,
  SEVERITIES,
} from '../../core/board/cards';
import type { LineRange } from '../../core/memory/anchor';
import { CERTAINTIES } from '../../core/memory/memory';
import { quote } from '../../core/text';
import { type Block, plain, type Section } from '../markdown/document';
import { isPlaceholder } from '../markdown/filler';
import { COLUMNS, choiceIn, KIND_BY_PREFIX, LABEL, LINK_COLUMNS, stateIn } from './board-words';
import { dayIn } from './days';
import { fieldsOf, linesOf, textOf } from './entries';
import { type Item, type NamedLink, type ParsedFile, partKey } from './parsed-file';
import { statusOfNote } from './statuses';

/** By heading in lower case. */
type Cells = Map<string, string>;

function labelsIn(text: string): string[] {
  return [...text.matchAll(LABEL)].map(([, prefix = '', number]) =>
    formatLabel(prefix.toUpperCase(), Number(number)),
  );
}

function holdsOnlyLabels(text: string): boolean {
  return !/[\p{L}\p{N}]/u.test(
    plain(text)
      .replace(LABEL, '')
      .replace(/\band\b/g, ''),
  );
}

function soleLabel(cell = ''): string | undefined {
  const labels = labelsIn(plain(cell));
  return labels.length === 1 && holdsOnlyLabels(cell) ? labels[0] : undefined;
}

/** Reads a table whose rows have labels. False for any other block. */
export function readBoardTable(block: Block, reading: ParsedFile): boolean {
  if (block.type !== 'table') return false;
  const firstCard = block.rows.findIndex(({ cells }) => cells.some(soleLabel));
  // A title or a row of blanks may stand above the real headings.
  const header = block.rows
    .slice(0, Math.max(0, firstCard))
    .find(({ cells }) => cells.filter(Boolean).length > 1);
  if (!header) return false;
  const headings = header.cells.map((cell) =>
    plain(cell)
      .toLowerCase()
      .replace(/[\s_-]+/g, ' '),
  );
  const rows = block.rows.filter(({ line, cells }) => line > header.line && !cells.every(isPlaceholder));
  const labelled = [...headings.keys()].filter((column) => {
    const labels = rows.flatMap(({ cells }) => soleLabel(cells[column]) ?? []);
    return labels.length >= rows.length / 2;
  });
  const isId = (column: number): boolean => /^(id|label|#|key|ref)$/.test(headings[column] ?? '');
  const idColumn =
    labelled.find(isId) ?? labelled.find((column) => column === 0 || / id$/.test(headings[column] ?? ''));
  if (idColumn === undefined) return false;
  const sibling = rows.map((row) => soleLabel(row.cells[idColumn])).find(Boolean) ?? '';
  for (const { line, cells } of rows) {
    const named = headings.flatMap((heading, column): [string, string][] =>
      column === idColumn ? [] : [[heading || `column ${column + 1}`, unescaped(cells[column] ?? '')]],
    );
    const label = soleLabel(cells[idColumn]);
    if (!label)
      reading.problems.push({ line, message: 'The row has no label such as CLM-001, so it got a new one.' });
    readCard(
      { label, prefix: (label ?? sibling).slice(0, 3), lines: { start: line, end: line } },
      new Map(named),
      reading,
    );
  }
  return true;
}

/** Reads a section such as `## CLM-001: Caching halves the latency`. False for any other. */
export function readCardSection(section: Section, reading: ParsedFile): boolean {
  const [, name, title = ''] = /^(\w{3}-\d+)\b[\s:.–—-]*(.*)/.exec(section.heading) ?? [];
  const label = soleLabel(name);
  if (!label || label.startsWith('DEC')) return false;
  const cells = fieldsOf({ ...section, children: [] });
  const text = [title, textOf(section)].filter(Boolean).join('\n\n');
  readCard({ label, prefix: label.slice(0, 3), lines: linesOf(section), text }, cells, reading);
  return true;
}

function unescaped(cell: string): string {
  return cell.replace(/(?<!\\)<br ?\/?>/gi, '\n').replace(/\\([\\<[\]])/g, '$1');
}

interface Card {
  label?: string;
  prefix: string;
  lines: LineRange;
  /** Given when the cells are part of it already. */
  text?: string;
}

function readCard({ label, prefix, lines, text }: Card, written: Cells, reading: ParsedFile): void {
  const kind = KIND_BY_PREFIX[prefix] ?? 'fact';
  const filled = [...written].filter(([, value]) => !/^([-–—]*|n\/a|none|tbd)$/i.test(value));
  // Sorted, so that the order of the columns means nothing.
  const cells: Cells = new Map(filled.sort(([left], [right]) => left.localeCompare(right)));
  /** A cell that cannot be read stays, to become part of the text. */
  const take = <Value>(field: keyof typeof COLUMNS, read: (value: string) => Value): Value | undefined => {
    for (const pattern of COLUMNS[field]) {
      for (const [heading, cell] of cells) {
        const value = pattern.test(heading)
          ? read(field === 'text' || field === 'command' ? cell : plain(cell))
          : undefined;
        if (value !== undefined && cells.delete(heading)) return value;
      }
    }
    return undefined;
  };
  const day = (value: string): string | undefined => dayIn(value, lines.start, reading.problems);
  const isWords = (value: string): boolean => labelsIn(value).length === 0 || !holdsOnlyLabels(value);
  const statement = text ?? take('text', (value) => (isWords(value) ? value : undefined));
  const item: Item = { key: label ?? partKey('', statement ?? ''), text: '', kind, lines, label };
  item.names = label ? [label.toLowerCase()] : [];
  item.date = take('date', day);
  item.certainty = take('certainty', (value) => choiceIn(CERTAINTIES, value.replace(' ', '-')));
  item.anchors = take('paths', (value) => {
    const paths = value.split(/[,;]/).map((path) => path.trim());
    return paths.every((path) => /^(?=[^\s:]*[./])[^\s:#]*(:[\d-]+)?(#.*)?$/.test(path)) ? paths : undefined;
  });
  if (isCardKind(kind)) {
    item.state = take('state', (value) => stateIn(kind, value));
    const unknown = item.state
      ? undefined
      : [...cells].find(([heading]) => COLUMNS.state.some((name) => name.test(heading)));
    if (unknown) {
      const message = `${quote(unknown[1])} is no state of a ${kind}, so it is ${FIRST_STATE[kind]}. The text keeps the word.`;
      reading.problems.push({ line: lines.start, message });
    }
  } else {
    item.status = statusOfNote(cells.get('status'));
  }
  if (kind === 'evidence') {
    const implied = ({ EXP: 'experiment', FIG: 'figure' } as const)[prefix];
    item.evidenceType = take('evidenceType', (value) => choiceIn(EVIDENCE_TYPES, value)) ?? implied;
    item.command = take('command', String);
    item.exitCode = take('exitCode', (value) => (/^-?\d{1,9}$/.test(value) ? Number(value) : undefined));
  } else if (kind === 'risk') {
    item.severity = take('severity', (value) => choiceIn(SEVERITIES, value));
    item.probability = take('probability', (value) => choiceIn(PROBABILITIES, value));
  } else if (kind === 'action') {
    item.owner = take('owner', String);
    item.due = take('due', day);
  }
  item.links = [...cells].flatMap(linksIn);
  const others = [...cells]
    .filter(([, value]) => isWords(value) && !text)
    .map(([heading, value]) => `${heading.charAt(0).toUpperCase()}${heading.slice(1)}: ${value}`);
  item.text = [statement, ...others].filter(Boolean).join('\n');
  if (isPlaceholder(statement ?? item.text))
    reading.skipped.push({ line: lines.start, message: 'an empty template' });
  else reading.items.push(item);
}

function linksIn([heading, value]: [string, string]): NamedLink[] {
  const [, relation = 'relates_to', reversed] = LINK_COLUMNS.find(([name]) => name.test(heading)) ?? [];
  return labelsIn(value).map((label) => ({ relation, name: label.toLowerCase(), reversed }));
}
