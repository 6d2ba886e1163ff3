import { join } from 'node:path';
import { tryStat } from '../../../anchors/files/project-paths';
import { tryParse } from '../../../core/json';
import type { Lesson } from '../../../core/known-errors/matching';
import type { Anchor } from '../../../core/memory/anchor';
import type { Reader } from '../../../core/memory/origin';
import type { Settings } from '../../../core/settings';
import { VERSION } from '../../../core/version';
import { tryReadFile } from '../../../platform/files';
import { stampOf } from '../../../platform/stamp';
import { JOURNAL_FILE } from '../../../store/journal/file-journal';
import { MENTION_LOG } from '../../../store/mention-log';
import { SCHEMA_VERSION } from '../../../store/sqlite/schema';

/** Raise the first number with any change to what an index holds, or to how words become terms. */
export const INDEX_FORMAT = `3 ${SCHEMA_VERSION} ${VERSION}`;
export const GONE = 'gone';
/** For a file that was written too recently to have a stamp. It matches no stamp, not even itself. */
export const UNSETTLED = '';

/** A store, as one checkout sees it. */
export interface StorePlace {
  folder: string;
  view?: string;
  /** Of the checkout. Absent for the user's store. */
  root?: string;
}

/** What hooks need to know of a memory in force, to tell whether a moment is about it. */
export interface IndexEntry {
  id: string;
  /** When it was last written or confirmed. */
  written: string;
  /** What prompts are matched against, in the form that `strong-matches` gives it. */
  terms?: string;
  lesson?: Lesson;
  anchors?: Pick<Anchor, 'type' | 'path'>[];
  /** The files of the anchors that can outdate it. */
  restsOn?: string[];
  loadedBy?: Reader[];
  expiresAt?: string;
}

/** Only ever appended to or replaced, so it needs no time to settle. */
export interface LogStamp {
  file: number;
  bytes: number;
  changed: number;
}

/** The small part of an index, which every hook reads. */
export interface IndexHead {
  format: string;
  root?: string;
  /** All that the index was made from, as it was just before. */
  journal: LogStamp;
  mentions: LogStamp;
  sources: [path: string, stamp: string][];
  lastEntry?: string;
  /** False while time has run out before every memory was in it. */
  isWhole: boolean;
  settings: Partial<Settings>;
  anchored: (Pick<Anchor, 'type' | 'path'> & { ids: string[]; loadedBy?: Reader[] })[];
  /** The newest memories that come later on another's subject, for conversations that were told that one. */
  later: { id: string; than: string[] }[];
  /** The files whose change can outdate a memory. `texts` changes when one of those is written or confirmed. */
  watched: { path: string; ids: string[]; texts: string }[];
}

/** Tells, without opening a store, whether a hook can have anything to say. It never supplies what is said. */
export interface HookIndex {
  head: IndexHead;
  /** In the order of saving. Read on demand. */
  entries(): IndexEntry[];
  /** The few among them that a failed command needs. */
  lessons(): IndexEntry[];
}

/**
 * It holds the words of memories. Its name makes it one of the store's snapshots, which every purge removes, also
 * that of an earlier version.
 */
export function indexPath({ folder, view }: StorePlace): string {
  return join(folder, view ? `snapshot-${view}.hooks` : 'snapshot.hooks');
}

/** Four lines: the size of the last two, the head, the lessons, and the entries. */
export function encodeIndex({ head, entries, lessons }: HookIndex): string {
  const body = `${JSON.stringify(lessons())}\n${JSON.stringify(entries())}`;
  return `${Buffer.byteLength(body)}\n${JSON.stringify(head)}\n${body}`;
}

/** Undefined when there is none that is whole, of this version and of this checkout. */
export function readIndex(place: StorePlace): HookIndex | undefined {
  const bytes = tryReadFile(indexPath(place));
  if (!bytes) return undefined;
  const headStart = bytes.indexOf('\n') + 1;
  const bodyStart = bytes.indexOf('\n', headStart) + 1;
  if (Number(bytes.toString('utf8', 0, headStart)) !== bytes.length - bodyStart) return undefined;
  const head = tryParse(bytes.toString('utf8', headStart, bodyStart)) as IndexHead | undefined;
  if (head?.format !== INDEX_FORMAT || head.root !== place.root) return undefined;
  const entriesStart = bytes.indexOf('\n', bodyStart) + 1;
  let entries: IndexEntry[] | undefined;
  return {
    head,
    entries: () => (entries ??= JSON.parse(bytes.toString('utf8', entriesStart)) as IndexEntry[]),
    lessons: () => JSON.parse(bytes.toString('utf8', bodyStart, entriesStart)),
  };
}

/** Whether opening the store would give just what the index was made from. */
export function isCurrent({ head }: HookIndex, place: StorePlace): boolean {
  return (
    head.isWhole &&
    isSameLog(head.journal, journalStamp(place)) &&
    isSameLog(head.mentions, mentionsStamp(place)) &&
    head.sources.every(([path, stamp]) => isSameStamp(stamp, stampAt(path)))
  );
}

/** How many bytes the journal has gained. Infinite when it was replaced. */
export function growthSince({ head: { journal: then } }: HookIndex, now: LogStamp): number {
  const isContinued = then.bytes === 0 || (then.file === now.file && then.bytes < now.bytes);
  return isContinued || isSameLog(then, now) ? now.bytes - then.bytes : Infinity;
}

export function journalStamp({ folder }: StorePlace): LogStamp {
  return logStamp(join(folder, JOURNAL_FILE));
}

export function mentionsStamp({ folder }: StorePlace): LogStamp {
  return logStamp(join(folder, MENTION_LOG));
}

export function isSameLog(one: LogStamp, other: LogStamp): boolean {
  return one.file === other.file && one.bytes === other.bytes && one.changed === other.changed;
}

export function stampAt(path: string): string {
  const stats = tryStat(path);
  return stats ? (stampOf(stats) ?? UNSETTLED) : GONE;
}

export function isSameStamp(then: string | undefined, now: string): boolean {
  return then === now && now !== UNSETTLED;
}

function logStamp(path: string): LogStamp {
  const { ino = 0, size = 0, ctimeMs = 0 } = tryStat(path) ?? {};
  return { file: ino, bytes: size, changed: ctimeMs };
}
