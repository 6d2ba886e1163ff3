import { LineLog } from './line-log';

export const MENTION_LOG = 'mentions.log';
/** Beyond this many lines for one text, the file is written anew with one each. */
const MOST_LINES = 50;

/**
 * Where the mentions of each memory resolved. A line is `ID TIME JSON`, and later lines add to earlier ones.
 * It holds digests and paths, and no text. What it loses is looked up again in git's history.
 */
export class MentionLog<Value> {
  private readonly log: LineLog;
  /** Lines are parsed only when asked for, since a hook needs few of them. */
  private entries = new Map<string, { values: Record<string, Value>; unparsed: string[]; lines: number }>();

  constructor(
    storeFolder: string,
    private readonly merge: (earlier: Value | undefined, later: Value) => Value,
  ) {
    this.log = new LineLog(storeFolder, MENTION_LOG, (line) => this.take(line));
  }

  /** Takes in what any process has added. */
  catchUp(): this {
    this.log.catchUp();
    return this;
  }

  get(id: string, time: string): Readonly<Record<string, Value>> {
    return this.valuesAt(`${id} ${time}`);
  }

  add(id: string, time: string, values: Record<string, Value>): void {
    const key = `${id} ${time}`;
    const line = `${key} ${JSON.stringify(values)}`;
    this.take(line);
    this.log.append([line]);
    if ((this.entries.get(key)?.lines ?? 0) > MOST_LINES) this.compact();
  }

  private compact(): void {
    this.entries = new Map();
    this.log.compact(() =>
      [...this.entries.keys()].map((key) => `${key} ${JSON.stringify(this.valuesAt(key))}`),
    );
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
        for (const [name, value] of Object.entries<Value>(JSON.parse(json)))
          values[name] = this.merge(values[name], value);
      } catch {
        // A line that was cut short.
      }
    }
    return values;
  }
}

export function eraseMentionsOf(storeFolder: string, ids: ReadonlySet<string>): void {
  LineLog.edit(storeFolder, MENTION_LOG, (line) =>
    ids.has(line.slice(0, line.indexOf(' '))) ? undefined : line,
  );
}
