import { parse, stringify, TomlError } from 'smol-toml';
import { fieldsOf, isRecord } from '../../core/json';
import { appendBlock, cutBlock, Flaw, lineEndOf, splice } from './text';

const BY_HAND = 'Write each server as a table, such as [mcp_servers.NAME], and try again.';
const NO_TABLE = 'the server "mooring" is not a table of its own';
const OUR_SETTING = '# added by Mooring';
const OUR_HEADER = /^[ \t]*\[\s*(["']?)mcp_servers\1\s*\.\s*(["']?)mooring\2\s*[.\]]/;

export function readTomlServer(text: string): unknown {
  const servers = read(text).mcp_servers;
  return isRecord(servers) ? servers.mooring : undefined;
}

/** Without `entry`, only removes the one that is there. */
export function replaceTomlServer(text: string, entry: object | undefined): string {
  const rest = readTomlServer(text) ? removeTomlServer(text) : text;
  if (!entry) return rest;
  const added = appendBlock(rest, stringify({ mcp_servers: { mooring: entry } }).trim());
  if (isValid(added) && readTomlServer(added)) return added;
  throw new Flaw('mcp_servers is written in a form that no table can be added to', undefined, BY_HAND);
}

/** Adds lines at the end of the entry's own table. */
export function extendTomlServer(text: string, fields: object): string {
  const lines = `\n${stringify(fields).trim()}`.replaceAll('\n', lineEndOf(text));
  const hasFields = (candidate: string): boolean =>
    isValid(candidate) && Object.keys(fields).every((name) => name in fieldsOf(readTomlServer(candidate)));
  const extended = tablesOfOurs(text)
    .map(({ end }) => splice(text, end, end, lines))
    .find(hasFields);
  if (extended === undefined) throw new Flaw(NO_TABLE, undefined, BY_HAND);
  return extended;
}

/** As the first line, which is outside every table. Its comment tells any machine that it may be removed. */
export function addTomlSetting(text: string, name: string, value: string | number): string {
  if (name in read(text)) return text;
  // Editors look for the schema's comment in the first line.
  const start = /^#:schema.*\r?\n/.exec(text)?.[0].length ?? 0;
  return splice(
    text,
    start,
    start,
    `${stringify({ [name]: value }).trim()} ${OUR_SETTING}${lineEndOf(text)}`,
  );
}

export function removeTomlSetting(text: string, name: string): string {
  return text.replace(new RegExp(`^${name} *=.*${OUR_SETTING}(?:\\r?\\n|$)`, 'm'), '');
}

/** Also removes the tables below it, where Codex notes what it may do with each tool. */
function removeTomlServer(text: string): string {
  const rest = tablesOfOurs(text).reduceRight((kept, { start, end }) => cutBlock(kept, start, end), text);
  if (isValid(rest) && readTomlServer(rest) === undefined) return rest;
  throw new Flaw(NO_TABLE, undefined, BY_HAND);
}

/** Each ends with its last value: the comments after that introduce the next table. */
function tablesOfOurs(text: string): { start: number; end: number }[] {
  const tables: { start: number; end: number }[] = [];
  let open: (typeof tables)[number] | undefined;
  for (const { 0: line, index } of text.matchAll(/^[ \t]*[^#\s].*/gm)) {
    const isOurs = OUR_HEADER.test(line);
    // Inside a string or a list, a line may only look like a header.
    if ((isOurs || (open && /^\s*\[/.test(line))) && isValid(text.slice(0, index))) {
      open = isOurs ? { start: index, end: index } : undefined;
      if (open) tables.push(open);
    }
    if (open) open.end = index + line.length;
  }
  return tables;
}

function read(text: string): Record<string, unknown> {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file, which may hold secrets.
    const reason = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    throw new Flaw(`it is not valid TOML (${reason})`, error.line);
  }
}

function isValid(text: string): boolean {
  try {
    read(text);
    return true;
  } catch {
    return false;
  }
}
