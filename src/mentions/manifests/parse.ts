import { parse } from 'smol-toml';

/** A manifest that cannot be read, as in the middle of a merge, must not pass for one that declares nothing. */
export const UNREADABLE = '*';

export type Table = Record<string, unknown>;

export function parseManifest(text: string, path: string): Table | undefined {
  try {
    return tableAt(path.endsWith('.json') ? JSON.parse(text) : parse(text));
  } catch {
    return undefined;
  }
}

/** What lies under these keys, or an empty table. */
export function tableAt(value: unknown, ...keys: string[]): Table {
  const table = typeof value === 'object' && value !== null ? (value as Table) : {};
  const [key, ...rest] = keys;
  return key === undefined ? table : tableAt(table[key], ...rest);
}

export function stringOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function namesMatching(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, names = '']) => names.split(/[\s,]+/))
    .flat()
    .filter(Boolean);
}
