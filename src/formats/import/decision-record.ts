import { posix } from 'node:path';
import { type MarkdownDocument, plain, type Section } from '../markdown/document';
import { valueIn } from '../markdown/front-matter';
import { dayIn } from './days';
import { fieldsOf, isBlank, linesOf, namesIn, shapeOf, statusOf, textOf } from './entries';
import { DECISION_RECORD, type ImportFormat } from './formats';
import { emptyParsedFile, type ParsedFile } from './parsed-file';
import { STATUS_FIELD } from './statuses';

const OUTCOME = /^\W*(\d\W*)?decision( outcome)?$/i;
const STATUS_LINE = /^(?:[-*+] +)?\**(status|date)\**:.*$\n?/gim;
const FRONT_FIELDS = {
  status: 'status',
  date: 'date',
  supersedes: 'supersedes',
  supersededby: 'superseded by',
};

export function isDecisionRecord(
  { top, root }: MarkdownDocument,
  path: string,
  format: ImportFormat,
): boolean {
  if (format.isLog || format.loadedBy) return false;
  const record = top ?? root;
  if (record.children.filter(({ heading }) => OUTCOME.test(heading)).length > 1) return false;
  const isNumbered = /^(adr[_-]?)?\d/i.test(posix.basename(path));
  return shapeOf(record) === 'decision' || (format === DECISION_RECORD && isNumbered);
}

/** A Nygard or MADR record is one memory, with its outcome first, so that a shortened one still tells it. */
export function readDecisionRecord({ fields: front, top, root }: MarkdownDocument, path: string): ParsedFile {
  const reading = emptyParsedFile();
  const record: Section = top ? { ...top, blocks: [...root.blocks, ...top.blocks] } : root;
  const stem = posix.basename(path).replace(/\.\w+$/, '');
  if (
    isBlank(record) ||
    /^(\d+[_-])?(adr[_-])?template\b/i.test(stem) ||
    /^[[{].*[\]}]$/.test(record.heading)
  ) {
    return { ...reading, skipped: [{ message: 'an empty template' }] };
  }
  const fields = fieldsOf(record);
  for (const [key, name] of Object.entries(FRONT_FIELDS)) {
    const value = valueIn(front, key);
    if (value) fields.set(name, value);
  }
  const recorded = statusOf(record, fields, reading.problems);
  const date = recorded.date ?? (fields.has('date') ? undefined : dayIn(stem, 1, []));
  const outcome = record.children.find(({ heading }) => OUTCOME.test(heading));
  const rest = textOf({
    ...record,
    blocks: record.blocks.map((block) => ({ ...block, text: block.text.replace(STATUS_LINE, '') })),
    children: record.children.filter(
      (child) => child !== outcome && !/^date$/i.test(child.heading) && !STATUS_FIELD.test(child.heading),
    ),
  });
  const facts = [
    ['Status', plain(fields.get('status') ?? '')],
    ['Date', date ?? fields.get('date')],
  ].flatMap(([name, value]) => (value ? [`${name}: ${value}`] : []));
  reading.items.push({
    ...recorded,
    key: '',
    title: record.heading || valueIn(front, 'title') || stem,
    text: [outcome && textOf(outcome), facts.join('\n'), rest.trim()].filter(Boolean).join('\n\n'),
    kind: 'decision',
    lines: { ...linesOf(record), start: 1 },
    date,
    names: [stem.toLowerCase(), ...namesIn(stem), ...(recorded.names ?? [])],
  });
  return reading;
}
