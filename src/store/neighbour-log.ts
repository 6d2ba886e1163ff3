import { crc32 } from '../core/digest';
import type { Memory } from '../core/memory/memory';
import { byNearness, type Near } from '../core/upkeep/subjects';
import { LineLog } from './line-log';

const FILE = 'neighbours.log';
const BY_WORDS = 'words';

interface Neighbours {
  inMeaning: Near[];
  inWords: Near[];
  /** The times of its changes after which it was compared in meaning. */
  compared: string[];
}

/** Names one text of one memory, so that what was found for it lapses with a revision and returns with an undo. */
export function textKeyOf({ id, text }: Pick<Memory, 'id' | 'text'>): string {
  return `${id}.${(crc32(text) >>> 8).toString(36)}`;
}

export function idIn(key: string): string {
  return key.slice(0, key.lastIndexOf('.'));
}

/**
 * Which memories are near each other, so that reading needs no vectors. A line is `KEY [NEARNESS KEY]... HOW`, and
 * ends with `words`, or with the memory's last change if it was compared in meaning. It holds no text, and says
 * nothing of what is in force: each checkout judges that on reading.
 */
export class NeighbourLog {
  private readonly log: LineLog;
  private readonly byKey = new Map<string, Neighbours>();
  private hasCompared = false;

  constructor(storeFolder: string) {
    this.log = new LineLog(storeFolder, FILE, (line) => this.take(line));
  }

  /** False for a store whose vectors were all computed by an earlier version. */
  get knowsMeaning(): boolean {
    return this.hasCompared;
  }

  /** Takes in what any process has added. */
  catchUp(): this {
    this.log.catchUp();
    return this;
  }

  /** Nearest first. */
  inMeaning(key: string): readonly Near[] {
    return this.byKey.get(key)?.inMeaning.sort(byNearness) ?? [];
  }

  inWords(key: string): readonly Near[] {
    return this.byKey.get(key)?.inWords ?? [];
  }

  /** Whether it has been compared in meaning: since this change, or else ever. */
  wasCompared(key: string, updatedAt?: string): boolean {
    const compared = this.byKey.get(key)?.compared ?? [];
    return updatedAt === undefined ? compared.length > 0 : compared.includes(updatedAt);
  }

  addInMeaning(findings: readonly { key: string; updatedAt: string; nearest: readonly Near[] }[]): void {
    this.add(findings.map(({ key, nearest, updatedAt }) => lineOf(key, nearest, updatedAt)));
  }

  addInWords(key: string, nearest: readonly Near[]): void {
    if (nearest.length > 0) this.add([lineOf(key, nearest, BY_WORDS)]);
  }

  private add(lines: readonly string[]): void {
    for (const line of lines) this.take(line);
    if (lines.length > 0) this.log.append(lines);
  }

  private take(line: string): void {
    const [key = '', ...rest] = line.split(' ');
    const how = rest.pop();
    // Anything else was cut short.
    if (how !== BY_WORDS && !how?.endsWith('Z')) return;
    const own = this.neighboursOf(key);
    const list = how === BY_WORDS ? 'inWords' : 'inMeaning';
    if (how !== BY_WORDS && !own.compared.includes(how)) own.compared.push(how);
    this.hasCompared ||= how !== BY_WORDS;
    for (let index = 0; index + 1 < rest.length; index += 2) {
      const [nearness, other] = [Number(rest[index]), rest[index + 1] as string];
      include(this.neighboursOf(other)[list], { key, nearness });
      include(own[list], { key: other, nearness });
    }
  }

  private neighboursOf(key: string): Neighbours {
    let neighbours = this.byKey.get(key);
    if (!neighbours) {
      neighbours = { inMeaning: [], inWords: [], compared: [] };
      this.byKey.set(key, neighbours);
    }
    return neighbours;
  }
}

function lineOf(key: string, nearest: readonly Near[], how: string): string {
  return [key, ...nearest.flatMap((near) => [near.nearness.toFixed(3), near.key]), how].join(' ');
}

function include(list: Near[], near: Near): void {
  const known = list.find(({ key }) => key === near.key);
  if (known) known.nearness = near.nearness;
  else list.push(near);
}

/** Drops the lines of these memories, and takes them out of all others. */
export function eraseNeighboursOf(storeFolder: string, ids: ReadonlySet<string>): void {
  LineLog.edit(storeFolder, FILE, (line) =>
    ids.has(idIn(line.slice(0, line.indexOf(' '))))
      ? undefined
      : line.replace(/ [\d.]+ (\S+)/g, (entry: string, key: string) => (ids.has(idIn(key)) ? '' : entry)),
  );
}
