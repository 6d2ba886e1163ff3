import markdownIt, { type Token } from 'markdown-it';
import { MooringError } from '../../core/errors';
import type { LineRange } from '../../core/memory/anchor';
import { formatNumber } from '../../core/text';
import { type FrontMatter, splitFrontMatter } from './front-matter';

export interface MarkdownText extends LineRange {
  /** As written. */
  text: string;
}

export interface Row {
  line: number;
  cells: string[];
}

export type Block = MarkdownText &
  (
    | { type: 'paragraph' | 'quote' }
    | { type: 'code'; language: string }
    | { type: 'list'; ordered: boolean; items: MarkdownText[] }
    | { type: 'table'; rows: Row[] }
  );

export interface Section {
  /** Without emphasis. Empty for the root, which holds what precedes the first heading. */
  heading: string;
  level: number;
  line: number;
  blocks: Block[];
  children: Section[];
}

export interface MarkdownDocument {
  fields: FrontMatter;
  root: Section;
  /** The one heading that all the others stand under. */
  top?: Section;
}

/** Of lists and quotes within each other. */
const DEEPEST = 30;
const MOST_LINES = 100_000;
const ITEM = /^[ \t]*(?:[-*+]|\d{1,3}[.)])[ \t]+\S/;
const YAML_OR_DIFF = /^\s*(?:- [a-z_]+: \S+$|\+ |@@)/;

// Only blocks are parsed: a memory keeps its text as it was written.
const parser = markdownIt({ maxNesting: 2 * DEEPEST + 10 }).disable(['reference']);
parser.core.ruler.enableOnly(['block']);

export function parseMarkdown(text: string, { keepsIndents = false } = {}): MarkdownDocument {
  if (text.split('\n', MOST_LINES + 1).length > MOST_LINES) {
    throw new MooringError('invalid', `It has more than ${formatNumber(MOST_LINES)} lines. Split it.`);
  }
  const { fields, body } = splitFrontMatter(text);
  const lines = withoutMarkup(withoutMargin(body)).map(tidyLine);
  let tokens = parser.parse(lines.join('\n'), {});
  if (!keepsIndents && unindentLists(lines, tokens)) tokens = parser.parse(lines.join('\n'), {});
  const tooDeep = tokens.find(({ level }) => level > 2 * DEEPEST);
  if (tooDeep) {
    throw new MooringError(
      'invalid',
      `Line ${(tooDeep.map?.[0] ?? 0) + 1} is nested more than ${DEEPEST} levels deep. Flatten it.`,
    );
  }
  const root: Section = { heading: '', level: 0, line: 0, blocks: [], children: [] };
  const open = [root];
  for (const [first, ...inner] of topLevelGroups(tokens)) {
    if (first.type === 'heading_open') {
      const level = Number(first.tag.slice(1));
      const heading = plain(inner[0]?.content ?? '').replace(/[:：]$/, '');
      const section = { heading, level, line: passageOf(first, lines).start, blocks: [], children: [] };
      while ((open.at(-1)?.level ?? 0) >= level) open.pop();
      open.at(-1)?.children.push(section);
      open.push(section);
    } else if (first.type !== 'hr') {
      open.at(-1)?.blocks.push(blockOf(first, inner, lines));
    }
  }
  const [only, ...others] = root.children;
  return { fields, root, top: others.length === 0 && only?.level === 1 ? only : undefined };
}

/** Inline Markdown as its words. */
export function plain(text: string): string {
  return text
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/\*\*|`|^[*_]|[*_]$/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A section and all those within it, in the order of the file. */
export function sectionsIn(section: Section): Section[] {
  return [section, ...section.children.flatMap(sectionsIn)];
}

/** A text that is indented as a whole would be one code block. */
function withoutMargin(body: string): string {
  const margin = /^[ \t]*(?=\S)/m.exec(body)?.[0] ?? '';
  if (margin === '' || /^\S/m.test(body)) return body;
  return body
    .split('\n')
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line))
    .join('\n');
}

/** Markdown takes a list that is indented as a whole for code, or for more of the line above. Says if there was one. */
function unindentLists(lines: string[], tokens: readonly Token[]): boolean {
  let done = 0;
  for (const { type, level, map } of tokens) {
    if (level > 0 || !map || map[0] < done) continue;
    const own = lines.slice(...map);
    const first = own.findIndex((line) => ITEM.test(line));
    const isList =
      type.endsWith('list_open') ||
      type === 'paragraph_open' ||
      (type === 'code_block' &&
        own.filter((line) => ITEM.test(line)).length >= own.filter(Boolean).length / 2);
    if (first < 0 || !isList || (type === 'code_block' && own.some((line) => YAML_OR_DIFF.test(line))))
      continue;
    const margin = /^[ \t]*/.exec(own[first] ?? '')?.[0];
    if (!margin) continue;
    let index = map[0] + (type === 'code_block' ? 0 : first);
    const end = type.endsWith('list_open') ? map[1] : lines.length;
    for (; index < end && (lines[index] === '' || lines[index]?.startsWith(margin)); index++)
      lines[index] = lines[index]?.slice(margin.length) ?? '';
    done = index;
  }
  return done > 0;
}

/** Word processors leave their own bullets and spaces, which Markdown does not know. */
function tidyLine(line: string): string {
  return line
    .trimEnd()
    .replaceAll('\u00a0', ' ')
    .replace(/^(\s*)•\s/, '$1- ');
}

/** The lines without comments, and without the lone tags that tools wrap their parts in. Code stays as it is. */
function withoutMarkup(body: string): string[] {
  // What connecting an agent wrote into its instructions is Mooring's own advice.
  const lines = body
    .replace(/^<!-- mooring:start -->$[\s\S]{0,10000}?^<!-- mooring:end -->$/m, (note) =>
      note.replace(/.+/g, ''),
    )
    .split('\n');
  if (!/<!--|^<\/?[a-z]/im.test(body)) return lines;
  const inCode = new Uint8Array(lines.length);
  for (const { type, map } of parser.parse(body, {})) {
    if (type === 'fence' && map) inCode.fill(1, map[0], map[1]);
  }
  const lastClosing = lines.findLastIndex((line) => line.includes('-->'));
  let inComment = false;
  return lines.map((line, index) => {
    if (inCode[index] && !inComment) return line;
    if (/^<\/?[a-z][\w-]*( [^<>]*)?>\s*$/i.test(line) && !inComment) return '';
    const parts = line.split(/(`[^`]*`|<!--|-->)/).filter((part) => {
      const wasInComment = inComment;
      if (part === '<!--' && index <= lastClosing) inComment = true;
      if (part === '-->') inComment = false;
      return !inComment && !wasInComment;
    });
    return parts.join('');
  });
}

function topLevelGroups(tokens: readonly Token[]): [Token, ...Token[]][] {
  const groups: [Token, ...Token[]][] = [];
  for (const token of tokens) {
    if (token.level === 0 && token.nesting >= 0) groups.push([token]);
    else groups.at(-1)?.push(token);
  }
  return groups;
}

function passageOf({ map }: Token, lines: readonly string[]): MarkdownText {
  const [from = 0, to = 0] = map ?? [];
  const text = lines.slice(from, to).join('\n').trimEnd();
  return { start: from + 1, end: from + text.split('\n').length, text };
}

function blockOf(first: Token, inner: readonly Token[], lines: readonly string[]): Block {
  const passage = passageOf(first, lines);
  if (first.type === 'fence' || first.type === 'code_block') {
    return { ...passage, type: 'code', language: first.info.trim().toLowerCase() };
  }
  if (first.type.endsWith('list_open')) {
    const items = inner.filter(({ type, level }) => type === 'list_item_open' && level === 1);
    const ordered = first.type === 'ordered_list_open';
    return { ...passage, type: 'list', ordered, items: items.map((item) => passageOf(item, lines)) };
  }
  if (first.type !== 'table_open') {
    return { ...passage, type: first.type === 'blockquote_open' ? 'quote' : 'paragraph' };
  }
  const rows: Row[] = [];
  for (const { type, map, content } of inner) {
    if (type === 'tr_open') rows.push({ line: (map?.[0] ?? 0) + 1, cells: [] });
    if (type === 'inline') rows.at(-1)?.cells.push(content.trim());
  }
  return { ...passage, type: 'table', rows };
}
