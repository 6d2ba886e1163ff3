import { Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import * as z from 'zod';
import { EVIDENCE_TYPES, PROBABILITIES, SEVERITIES } from '../../core/board/cards';
import { pick, recordOf } from '../../core/collections';
import { hexDigest } from '../../core/digest';
import type { Anchor } from '../../core/memory/anchor';
import { fieldsWith, LINES } from '../../core/memory/fields';
import { formatLink } from '../../core/memory/links';
import { DETAIL_NAMES, KINDS, type Memory, STATUSES } from '../../core/memory/memory';
import { headline } from '../../core/text';
import { hideHashes, showHashes } from '../markdown/hashes';

const text = z.string().optional();
const lines = z.preprocess((value) => (Array.isArray(value) ? value.join('\n') : value), text);
const word = <const Words extends readonly [string, ...string[]]>(words: Words) =>
  z.string().trim().toLowerCase().pipe(z.enum(words)).optional();
/** People write `tags: a, b` as readily as a list. */
const list = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => (typeof value === 'string' ? itemsIn(value) : value), z.array(item)).optional();

/** A comma between braces belongs to a glob, and `#a #b` are two tags. */
function itemsIn(value: string): string[] {
  const items = value.match(/(?:\{[^{}]{0,300}\}|[^,])+/g) ?? [];
  return items
    .flatMap((item) => (/^\s*#/.test(item) ? item.split(/\s(?=#)/) : item))
    .map((item) => item.trim())
    .filter(Boolean);
}

const line = z.int().positive();
const storedAnchor = z.object({
  type: z.enum(['file', 'lines', 'symbol', 'glob']),
  path: z.string().max(1_000),
  symbol: z.string().max(1_000).optional(),
  lines: z.object({ start: line, end: line }).optional(),
  fingerprint: z.string().max(200).optional(),
  trail: z.record(z.string(), z.unknown()).optional(),
});

/** Keys that it does not know, such as `pinned`, are ignored. */
const frontMatter = z.object({
  id: z
    .string()
    .regex(/^m-[0-9a-z]{8}$/, 'is not an id like m-1a2b3c4d')
    .optional(),
  kind: word(KINDS),
  label: text,
  state: text,
  status: word(STATUSES),
  ...recordOf(LINES, () => lines),
  tags: list(z.string()),
  links: list(z.string()),
  evidenceType: word(EVIDENCE_TYPES),
  command: text,
  exitCode: z.coerce.number().int().optional(),
  severity: word(SEVERITIES),
  probability: word(PROBABILITIES),
  owner: text,
  due: text,
  expires: text,
  ...recordOf(DETAIL_NAMES, () => lines),
  /** One that was typed has no fingerprint yet. */
  anchors: list(z.union([z.string(), storedAnchor])),
});

export type SharedFile = Omit<z.infer<typeof frontMatter>, 'id'> & { id: string; text: string };

export interface FileFault {
  line: number;
  problem: string;
}

const FRONT_MATTER = /^---[ \t]*\n((?:[^\n]*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const CONFLICT_MARKS = [/^<{7} /m, /^={7}\n/m, /^>{7} /m];

const KNOWN_KEYS = new Map(Object.keys(frontMatter.shape).map((key) => [key.toLowerCase(), key]));
/** The other keys take a word or a date, in which a # has no place. */
const FREE_TEXT = new Map<string, 'prose' | 'list'>([
  ...[...LINES, ...DETAIL_NAMES, 'command', 'owner'].map((key) => [key.toLowerCase(), 'prose'] as const),
  ...['tags', 'links', 'anchors'].map((key) => [key, 'list'] as const),
]);

export function parseSharedFile(name: string, content: string): SharedFile | FileFault {
  const source = content.replace(/\r{0,2}\n|\r/g, '\n');
  const conflictAt = conflictIn(source);
  if (conflictAt !== undefined) {
    return { line: source.slice(0, conflictAt).split('\n').length, problem: 'it has conflict markers' };
  }
  const hasFrontMatter = /^\s*---[ \t]*\n/.test(source);
  const [block = '', yaml = ''] = (hasFrontMatter && FRONT_MATTER.exec(source.trimStart())) || [];
  const blankLines = source.slice(0, source.search(/\S|$/)).split('\n').length - 1;
  if (hasFrontMatter && !block)
    return { line: blankLines + 1, problem: 'its front matter is not closed with ---' };
  const fields = readFrontMatter(yaml);
  if ('problem' in fields) return { ...fields, line: blankLines + fields.line };
  const body = source.trimStart().slice(block.length).trim();
  if (!body) return { line: block.split('\n').length, problem: 'it has no text' };
  return { ...fields, id: fields.id ?? idFromName(name), text: body };
}

/** Each mark is looked for once, after the one before it. */
function conflictIn(source: string): number | undefined {
  const places: number[] = [];
  for (const mark of CONFLICT_MARKS) {
    const from = places.at(-1) ?? 0;
    const found = source.slice(from).search(mark);
    if (found === -1) return undefined;
    places.push(from + found);
  }
  return places[0];
}

function withHashesHidden(yaml: string): string {
  let valueIs: 'prose' | 'list' | undefined;
  const lines = yaml.split('\n').map((line) => {
    const key = /^["']?(\w[^:"']{0,60})["']?:/.exec(line)?.[1];
    if (key) valueIs = FREE_TEXT.get(key.trim().toLowerCase());
    return valueIs ? hideHashes(line, valueIs) : line;
  });
  return lines.join('\n');
}

function readFrontMatter(yaml: string): z.infer<typeof frontMatter> | FileFault {
  const lineCounter = new LineCounter();
  // The parser would compare each key with every other.
  const document = parseDocument(withHashesHidden(yaml), {
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
    uniqueKeys: false,
  });
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line + 1;
  const [error] = document.errors;
  if (error)
    return {
      line: lineAt(error.pos[0]),
      problem: `its front matter is not YAML (${showHashes(error.message)})`,
    };
  if (document.contents && !isMap(document.contents))
    return { line: 2, problem: 'its front matter is not "key: value" lines' };
  visit(document, {
    Scalar: (_key, scalar) => {
      if (typeof scalar.value === 'string') scalar.value = showHashes(scalar.value);
    },
  });
  const pairs = (document.contents?.items ?? []).flatMap(({ key, value }) => {
    const name = isScalar(key) && KNOWN_KEYS.get(String(key.value).toLowerCase());
    const data: unknown = name && isNode(value) ? asTyped(value) : null;
    return name && data !== null ? [{ name, data, offset: key.range[0] }] : [];
  });
  const seen = new Set<string>();
  const repeated = pairs.find(({ name }) => seen.has(name) || !seen.add(name));
  if (repeated) return { line: lineAt(repeated.offset), problem: `it has ${repeated.name} twice` };
  const parsed = frontMatter.safeParse(Object.fromEntries(pairs.map(({ name, data }) => [name, data])));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const key = String(issue?.path[0]);
  return {
    line: lineAt(pairs.find(({ name }) => name === key)?.offset),
    problem: `${key}: ${issue?.message}`,
  };
}

/** A title of 1.10 or a tag of 007 is text, whatever YAML makes of it. */
function asTyped(node: unknown): unknown {
  if (isSeq(node)) return node.items.map(asTyped);
  if (isScalar(node) && node.value !== null && typeof node.value !== 'string') return node.source;
  return isNode(node) ? node.toJSON() : null;
}

/** A file written by hand needs no id: every clone derives the same one from its name. */
function idFromName(name: string): string {
  const number = BigInt(`0x${hexDigest(name.normalize('NFC'))}`);
  return `m-${(number % 36n ** 8n).toString(36).padStart(8, '0')}`;
}

/** The same memory always gives the same bytes. */
export function formatSharedFile(memory: Memory): string {
  const { text, details, expiresAt, anchors, ...fields } = pick(memory, fieldsWith('shared'));
  const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
  const document = new Document({
    id: memory.id,
    ...fields,
    status: fields.status === 'active' ? undefined : fields.status,
    tags: unlessEmpty(fields.tags),
    links: unlessEmpty(fields.links.map(formatLink)),
    expires: expiresAt,
    ...details,
    anchors: unlessEmpty(anchors.map(travelling)),
  });
  const tagList = document.get('tags');
  const anchorList = document.get('anchors');
  if (isSeq(tagList)) tagList.flow = true;
  for (const anchor of isSeq(anchorList) ? anchorList.items : []) if (isMap(anchor)) anchor.flow = true;
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n\n${text}\n`;
}

/** The excerpt stays behind: the repository has the code. */
function travelling({ path, symbol, lines, type, fingerprint, trail }: Anchor): Anchor {
  return { path, symbol, lines, type, fingerprint, trail };
}

/** Readable, and unique through the id, so that two people's files never collide. */
export function sharedFileName(memory: Memory): string {
  const words =
    headline(memory, 200)
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const slug = [...words.slice(0, 7).join('-')].slice(0, 50).join('').replace(/-$/, '');
  return `${slug || memory.kind}-${memory.id.slice(2)}.md`;
}
