import { readFileSync, statSync } from 'node:fs';
import { MooringError, systemCodeOf } from '../../core/errors';
import type { Reader } from '../../core/memory/origin';
import { formatNumber, quote } from '../../core/text';
import { decodeFile } from '../../platform/decode';
import { type ExportedEntry, isExportLine, readExport } from '../export/lines';
import { formatLoadedBy, formatOf, GRAPH, type ImportFormat, isMarkdown, knownFormatOf } from './formats';
import { readJsonLines } from './json-lines';
import { isGraphLine, readKnowledgeGraph } from './knowledge-graph';
import { readMarkdownFile } from './markdown-file';
import { emptyParsedFile, type ParsedFile } from './parsed-file';

const MEGABYTE = 1024 * 1024;
const MOST_MEGABYTES = { markdown: 4, json: 400 };
const MOST_MEMORIES = 20_000;

export interface FileReading extends ParsedFile {
  format: Pick<ImportFormat, 'name' | 'loadedBy'>;
  /** The history in an export of Mooring's own. */
  entries?: ExportedEntry[];
  /** The file as version 0.1 split it. */
  oldSplit?(): ParsedFile;
}

interface ReadOptions {
  /** Of a file that is not Unicode. */
  encoding?: string;
  /** The agents that load it, where its name does not tell them all. */
  readers?: Reader[];
}

/** `path` is what the file is called, with forward slashes. Throws a MooringError for a file that cannot be imported. */
export async function readFile(
  absolute: string,
  path: string,
  { encoding, readers }: ReadOptions = {},
): Promise<FileReading> {
  const isProse = isMarkdown(path) || /\.txt$/i.test(path) || (knownFormatOf(path) ?? GRAPH) !== GRAPH;
  const { text, guessed } = await decodeFile(
    bytesOf(absolute, MOST_MEGABYTES[isProse ? 'markdown' : 'json']),
    encoding,
  );
  const isJson = !isProse && (/\.(jsonl?|ndjson)$/i.test(path) || /^\s*\{/.test(text));
  if (!isJson && !isProse) {
    throw new MooringError(
      'invalid',
      'It is neither Markdown nor JSON Lines. If it holds notes, give it the ending .md.',
    );
  }
  const format = readers ? formatLoadedBy(path, readers) : formatOf(path);
  const oldSplit = (): ParsedFile => readMarkdownFile(text, path, { ...format, hasOldSplit: true });
  const reading = isJson ? readJson(text) : { format, oldSplit, ...readMarkdownFile(text, path, format) };
  if (reading.items.length > MOST_MEMORIES) {
    throw new MooringError(
      'invalid',
      `It holds ${formatNumber(reading.items.length)} memories, and the limit is ${formatNumber(MOST_MEMORIES)}. Split it.`,
    );
  }
  if (guessed) {
    reading.problems.unshift({
      message: `It is not UTF-8, and was read as ${guessed}. If letters look wrong, save it as UTF-8 or import it with --encoding.`,
    });
  }
  return reading;
}

function bytesOf(path: string, megabytes: number): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new MooringError('invalid', 'It is not a regular file. Save its content to one.');
    if (stats.size <= megabytes * MEGABYTE) return readFileSync(path);
    throw new MooringError('invalid', `It is larger than the limit of ${megabytes} MB. Split it.`);
  } catch (error) {
    const code = systemCodeOf(error);
    if (!code) throw error;
    throw new MooringError(
      'invalid',
      code === 'ENOENT'
        ? 'There is no such file. Check the path.'
        : `It cannot be read (${code}). Check its permissions.`,
    );
  }
}

function readJson(text: string): FileReading {
  const { lines, problems } = readJsonLines(text);
  if (lines.some(isExportLine)) {
    return {
      ...emptyParsedFile(),
      format: { name: 'Mooring export' },
      entries: readExport(lines, problems),
      problems,
    };
  }
  if (lines.some(isGraphLine) || text.trim() === '') {
    const reading = readKnowledgeGraph(lines);
    return { ...reading, format: GRAPH, problems: [...problems, ...reading.problems] };
  }
  const [first] = lines;
  const found = first
    ? `line ${first.line} has the keys ${quote(Object.keys(first.value).join(', '))}`
    : 'no line is a JSON object';
  throw new MooringError(
    'invalid',
    `It is neither a Mooring export nor the entities and relations of server-memory: ${found}. Convert it to Markdown to import it.`,
  );
}
