import { parse } from 'yaml';
import { hideHashes, showHashes } from './hashes';

/** By key in lower case, without `_` and `-`. Every value is a list of texts. */
export type FrontMatter = Map<string, string[]>;

const FENCED = /^\s*---[ \t]*\n((?:.*\n){0,200}?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const KEY = /^["']?([A-Za-z][\w -]{0,40}?)["']?[ \t]*:(.*)$/s;
const LONGEST_YAML = 4_000;

/** The front matter, and the text with blank lines in its place, so that line numbers hold. */
export function splitFrontMatter(text: string): { fields: FrontMatter; body: string } {
  const fields: FrontMatter = new Map();
  const [whole = '', inner = ''] = FENCED.exec(text) ?? [];
  // Each key is read by itself, since one loose value, such as `globs: *.ts`, makes the whole no YAML.
  const entries = inner.split(/\n(?=[^\s-])/).filter((entry) => entry.trim() && !entry.startsWith('#'));
  // Prose between two rules is no front matter.
  if (!KEY.test(entries[0]?.trim() ?? 'empty:')) return { fields, body: text };
  for (const entry of entries) {
    const [, key, value = ''] = KEY.exec(entry.trim()) ?? [];
    if (key) addField(fields, key, read(value));
  }
  return { fields, body: whole.replace(/[^\n]+/g, '') + text.slice(whole.length) };
}

function read(value: string): unknown {
  const isPlainLine = !/^\s*["'[|>]|\n/.test(value.trimEnd());
  if (isPlainLine || value.length > LONGEST_YAML) return value;
  try {
    const lines = `value: ${value}`.split('\n').map((line) => hideHashes(line, 'list'));
    return parse(lines.join('\n'), { schema: 'failsafe', logLevel: 'error', maxAliasCount: 0 }).value;
  } catch {
    const items = value.trim().replace(/^\[(.*)\]$/s, '$1');
    return items.split('\n').map((item) => item.replace(/^\s*- /, ''));
  }
}

function addField(fields: FrontMatter, key: string, value: unknown): void {
  if (value && typeof value === 'object' && !Array.isArray(value)) {
    // Some tools put their keys under `metadata`.
    for (const [innerKey, innerValue] of Object.entries(value)) addField(fields, innerKey, innerValue);
    return;
  }
  const name = key.toLowerCase().replace(/[ _-]/g, '');
  const texts = [value].flat().flatMap((item) => (typeof item === 'string' && showHashes(item.trim())) || []);
  if (!fields.has(name) && texts.length > 0) fields.set(name, texts);
}

/** The items under any of these keys, whether they are written as a list or with commas. */
export function listIn(fields: FrontMatter, ...keys: string[]): string[] {
  return keys
    .flatMap((key) => fields.get(key) ?? [])
    .flatMap((value) => value.replace(/\s#\s.*/, '').match(/(?:\{[^{}]{0,300}\}|[^,])+/g) ?? [])
    .map((item) => item.trim().replace(/^["'“‘]|["'”’]$/g, ''))
    .filter(Boolean);
}

export function valueIn(fields: FrontMatter, ...keys: string[]): string | undefined {
  return keys.map((key) => fields.get(key)?.join(', ')).find(Boolean);
}
