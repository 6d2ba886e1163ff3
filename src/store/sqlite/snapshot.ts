import { statSync } from 'node:fs';
import { join } from 'node:path';
import { DAY_MS } from '../../core/dates';
import { sha256 } from '../../core/digest';
import {
  namesIn,
  removeWithDrafts,
  replacePrivateFile,
  tryReadFile,
  tryReadStart,
} from '../../platform/files';
import { remove } from '../../platform/remove';
import type { Cursor } from '../journal/journal';
import { SCHEMA_VERSION } from './schema';

const PREFIX = 'snapshot';
const HEADER_BYTES = 200;
const ABANDONED_AFTER_MS = 30 * DAY_MS;

/** An SQLite image, and the journal position that it reflects. */
export interface Snapshot {
  cursor: Cursor;
  image: Uint8Array;
  /** Set once checkouts see the store differently, since each then needs a snapshot of its own. */
  view?: string;
}

/** Undefined when there is none that is whole and has today's schema. The journal then stands in for it. */
export function loadSnapshot(folder: string, view: string | undefined): Snapshot | undefined {
  const snapshot = readSnapshot(pathOf(folder, view));
  if (snapshot?.schema === SCHEMA_VERSION) return { ...snapshot, view };
  return view === undefined ? undefined : loadSnapshot(folder, undefined);
}

/** Of any schema, since one from before an update may be the last copy of an entry. */
export function readSnapshot(path: string): (Snapshot & { schema: number }) | undefined {
  const bytes = tryReadFile(path);
  const imageStart = (bytes?.indexOf('\n') ?? -1) + 1;
  const header = bytes?.toString('utf8', 0, imageStart) ?? '';
  const snapshot = bytes && { cursor: cursorIn(header), image: bytes.subarray(imageStart) };
  const schema = Number(header.split(' ')[1]);
  return snapshot && header === headerOf(snapshot, schema) ? { ...snapshot, schema } : undefined;
}

/** The snapshots of every checkout, without reading their images. */
export function listSnapshots(folder: string): { path: string; cursor: Cursor }[] {
  return namesIn(folder)
    .filter((name) => name.startsWith(PREFIX) && name.endsWith('.bin'))
    .map((name) => join(folder, name))
    .map((path) => ({ path, cursor: cursorIn(tryReadStart(path, HEADER_BYTES)) }));
}

function cursorIn(header: string): Cursor {
  return header.split(' ')[2] ?? '';
}

/** Call it under the store's lock. It also clears away what killed writers and forgotten checkouts left. */
export function saveSnapshot(folder: string, snapshot: Snapshot): void {
  replacePrivateFile(pathOf(folder, snapshot.view), headerOf(snapshot), snapshot.image);
  for (const name of namesIn(folder).filter((candidate) => candidate.startsWith(PREFIX))) {
    const age = Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (name.endsWith('.tmp') || age > ABANDONED_AFTER_MS) remove(join(folder, name));
  }
}

export function removeSnapshots(folder: string): void {
  removeWithDrafts(join(folder, PREFIX));
}

function pathOf(folder: string, view: string | undefined): string {
  return join(folder, view ? `${PREFIX}-${view}.bin` : `${PREFIX}.bin`);
}

function headerOf({ cursor, image }: Snapshot, schema = SCHEMA_VERSION): string {
  return `mooring-snapshot ${schema} ${cursor} ${sha256([cursor, image]).toString('hex')}\n`;
}
