import { posix } from 'node:path';
import type { ProjectPlan } from '../../core/board/plan';
import { LIMITS } from '../../core/limits';
import type { Kind } from '../../core/memory/memory';
import { type MarkdownDocument, parseMarkdown, sectionsIn } from '../markdown/document';
import { type FrontMatter, listIn, valueIn } from '../markdown/front-matter';
import { listsObservations } from '../markdown/observations';
import { dayIn } from './days';
import { isDecisionRecord, readDecisionRecord } from './decision-record';
import { fieldsOf, isBlank, linesOf, textOf } from './entries';
import { type ImportFormat, knownFormatOf } from './formats';
import { kindNamed, kindOf } from './kinds';
import { emptyParsedFile, type Item, type ParsedFile } from './parsed-file';
import { readSections } from './sections';
import { statusOfDecision, statusOfNote } from './statuses';

/** A note with front matter is one memory, unless it has grown past this. */
const LONGEST_NOTE = 4_000;
const OCCASION = /(?<=[.!]\s)[^.!]{0,60}\bwhen(?:ever)?\b/i;
const EVERYTHING = /^(\*\*\/)?\*{1,2}$/;

export function readMarkdownFile(text: string, path: string, format: ImportFormat): ParsedFile {
  const document = parseMarkdown(text, { keepsIndents: format.hasOldSplit });
  const { fields } = document;
  const reading = readDocument(document, path, format);
  const globs = listIn(fields, 'applyto', 'globs', 'paths', 'filematchpattern').filter(
    (glob) => !EVERYTHING.test(glob),
  );
  const folder = governedFolder(path);
  const tags = [...listIn(fields, 'tags'), ...(format.tag ? [format.tag] : [])];
  const items = reading.items.map((item) => ({
    ...item,
    state: item.state ?? (format.kind === 'claim' && item.kind === 'claim' ? ('idea' as const) : undefined),
    certainty: item.certainty ?? format.certainty,
    when: whenOf(item, fields, format.isLog === true && reading.items.length > 1),
    tags: [...tags, ...(item.tags ?? [])],
    anchors: [...globs, ...(folder ? [folder] : []), ...(item.anchors ?? [])],
  }));
  return { ...reading, items };
}

/** The description of a rule or skill tells an agent when to load it. That of a log says nothing of one entry. */
function whenOf({ title, text }: Item, fields: FrontMatter, isLogEntry: boolean): string | undefined {
  const description = valueIn(fields, 'description');
  const addsNothing = isLogEntry || description === title || description === text;
  const line = valueIn(fields, 'when', 'whentouse') ?? (addsNothing ? undefined : description);
  if (!line) return undefined;
  // Only the start of a long one is kept, and skills tend to end with "Use when…".
  const start = line.length > LIMITS.lineCharacters ? line.search(OCCASION) : 0;
  return line.slice(Math.max(0, start));
}

function readDocument(document: MarkdownDocument, path: string, format: ImportFormat): ParsedFile {
  const { fields } = document;
  const type = kindNamed(valueIn(fields, 'kind', 'type', 'category'));
  const isOurs = /^m-[0-9a-z]{8}$/.test(valueIn(fields, 'id') ?? '');
  if (!isOurs && isDecisionRecord(document, path, format)) return readDecisionRecord(document, path);
  if (isOurBoard(document)) return readOurBoard(document, format);
  const title = valueIn(fields, 'name', 'title');
  const isNamed = (title ?? valueIn(fields, 'description', 'summary')) !== undefined;
  const isSplit =
    !format.hasOldSplit && sectionsIn(document.root).some(({ blocks }) => blocks.some(listsObservations));
  const isNote =
    !isSplit && (format.isLog || !format.loadedBy) && (type !== undefined || (format.isLog && isNamed));
  if (isOurs || (isNote && textOf(document.root).length <= LONGEST_NOTE))
    return readNote(document, path, format, type);
  const isRuleFile = /\.(mdc|instructions\.md)$|(rules[\w-]{0,30}|steering)\//i.test(path);
  const stem = posix.basename(path).replace(/(\.instructions)?\.\w+$/, '');
  // Without a title, the name of a rule's file or folder is all that tells its subject.
  const subject =
    title ??
    governedFolder(path) ??
    (isRuleFile && !/^(general|memory|main|rules|project)$/i.test(stem) ? stem : '');
  const isProjectWide = knownFormatOf(path)?.loadedBy && !isRuleFile && !subject;
  return readSections(document, { ...format, kind: type ?? format.kind, isProjectWide }, subject);
}

/** An AGENTS.md below the root is about its own folder. */
function governedFolder(path: string): string | undefined {
  return /^([^./][^:]*)\/(?:agents|claude|gemini|qwen|warp|crush)\.md$/i.exec(path)?.[1];
}

function readNote(
  { fields, root, top }: MarkdownDocument,
  path: string,
  format: ImportFormat,
  kind?: Kind,
): ParsedFile {
  const reading = emptyParsedFile();
  const note = top && root.blocks.length === 0 ? top : root;
  const description = valueIn(fields, 'description', 'summary');
  const text = isBlank(note) && !fields.has('id') ? description : textOf(note);
  if (!text) return { ...reading, skipped: [{ message: 'an empty template' }] };
  const name = valueIn(fields, 'title', 'name');
  const status = valueIn(fields, 'status');
  // A name such as `db_transactions` tells less than a description does.
  const title = (name?.includes(' ') ? name : note.heading || description) ?? name;
  reading.items.push({
    key: '',
    title,
    text,
    kind: kind ?? kindOf([posix.basename(path).replace(/[_-]/g, ' '), title ?? ''], text, format),
    lines: { start: 1, end: Math.max(1, linesOf(note).end) },
    status: kind === 'decision' ? statusOfDecision(status, 1, reading.problems) : statusOfNote(status),
    date: dayIn(valueIn(fields, 'created', 'date'), 1, reading.problems),
    anchors: fields.get('anchors'),
    formerId: valueIn(fields, 'id'),
  });
  return reading;
}

/** As `boardToMarkdown` writes it. */
function isOurBoard({ top }: MarkdownDocument): boolean {
  const ours = /^(Claims|Evidence|Risks|Actions|Audit|Graph)$/;
  return (
    top?.heading === 'Board' &&
    top.children.some(({ heading }) => heading === 'Graph') &&
    top.children.every(({ heading }) => ours.test(heading))
  );
}

function readOurBoard(document: MarkdownDocument, format: ImportFormat): ParsedFile {
  const top = document.top ?? document.root;
  // The audit and the graph follow from the cards.
  const tables = top.children.filter(({ heading }) => heading !== 'Audit' && heading !== 'Graph');
  const reading = readSections(
    { ...document, root: { ...top, heading: '', blocks: [], children: tables } },
    format,
  );
  const blocks = top.blocks.map((block) => ({
    ...block,
    text: block.text.replace('- Gate (passed):', '- Passed:').replace(/\\([\\|<[\]])/g, '$1'),
  }));
  const lines = fieldsOf({ ...top, blocks, children: [] });
  const plan: ProjectPlan = {
    purpose: lines.get('purpose'),
    goal: lines.get('goal'),
    phase: lines.get('phase'),
    gate: lines.get('gate') ?? lines.get('passed'),
    constraints: lines.get('constraints'),
    gatePassed: lines.has('passed') || undefined,
  };
  return { ...reading, plan: Object.values(plan).some(Boolean) ? plan : undefined };
}
