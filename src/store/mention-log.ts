import { appendFileSync, closeSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isStorageFailure } from '../core/errors';
import { OWNER_ONLY_FILE, readRange, replacePrivateFile, tryReadFile } from '../platform/files';

export const MENTION_LOG = 'mentions.log';
/** Beyond this many lines for one text, the file is written anew with one each. */
const MOST_LINES = 50;

/**
 * Where the mentions of each memory resolved. A line is `ID TIME JSON`, and later lines add to earlier ones.
 * It holds digests and paths, and no text. What it loses is looked up again in git's history.
 */
export class MentionLog<Value> {
  private readonly path: string;
  /** Lines are parsed only when asked for, since a hook needs few of them. */
  private entries = new Map<string, { values: Record<string, Value>; unparsed: string[]; lines: number }>();
  private read = { file: 0, bytes: 0 };

  constructor(storeFolder: string) {
    this.path = join(storeFolder, MENTION_LOG);
  }

  /** Takes in what any process has added. */
  catchUp(): this {
    unlessUnavailable(() => {
      const { ino = 0, size = 0 } = statSync(this.path, { throwIfNoEntry: false }) ?? {};
      if (ino !== this.read.file || size < this.read.bytes) this.read = { file: ino, bytes: 0 };
      if (size === this.read.bytes) return;
      const file = openSync(this.path, 'r');
      try {
        const bytes = readRange(file, this.read.bytes, size);
        const whole = bytes.lastIndexOf('\n') + 1;
        for (const line of bytes.toString('utf8', 0, whole).split('\n')) this.take(line);
        this.read.bytes += whole;
      } finally {
        closeSync(file);
      }
    });
    return this;
  }

  get(id: string, time: string): Readonly<Record<string, Value>> {
    return this.valuesAt(`${id} ${time}`);
  }

  add(id: string, time: string, values: Record<string, Value>): void {
    const key = `${id} ${time}`;
    const line = `${key} ${JSON.stringify(values)}`;
    this.take(line);
    unlessUnavailable(() => {
      // The line end in front seals off what a killed writer left.
      appendFileSync(this.path, `\n${line}\n`, { mode: OWNER_ONLY_FILE });
      if ((this.entries.get(key)?.lines ?? 0) > MOST_LINES) this.compact();
    });
  }

  private compact(): void {
    [this.entries, this.read] = [new Map(), { file: 0, bytes: 0 }];
    this.catchUp();
    const lines = [...this.entries.keys()].map((key) => `${key} ${JSON.stringify(this.valuesAt(key))}\n`);
    replacePrivateFile(this.path, lines.join(''));
    for (const entry of this.entries.values()) entry.lines = 0;
  }

  private take(line: string): void {
    const start = line.indexOf(' {');
    if (start < 0) return;
    const key = line.slice(0, start);
    const entry = this.entries.get(key) ?? { values: {}, unparsed: [], lines: 0 };
    entry.unparsed.push(line.slice(start + 1));
    entry.lines++;
    this.entries.set(key, entry);
  }

  private valuesAt(key: string): Record<string, Value> {
    const { values = {}, unparsed = [] } = this.entries.get(key) ?? {};
    for (const json of unparsed.splice(0)) {
      try {
        Object.assign(values, JSON.parse(json));
      } catch {
        // A line that was cut short.
      }
    }
    return values;
  }
}

/** Reading memory must work on a full or read-only disk. */
function unlessUnavailable(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!isStorageFailure(error)) throw error;
  }
}

export function eraseMentionsOf(storeFolder: string, ids: ReadonlySet<string>): void {
  const lines = tryReadFile(join(storeFolder, MENTION_LOG))?.toString().split('\n') ?? [];
  const kept = lines.filter((line) => !ids.has(line.slice(0, line.indexOf(' '))));
  if (kept.length < lines.length) replacePrivateFile(join(storeFolder, MENTION_LOG), kept.join('\n'));
}
