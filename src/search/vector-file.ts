import {
  appendFileSync,
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { MooringError, messageOf, systemCodeOf } from '../core/errors';
import { moveIntoPlace, readRange } from '../platform/files';
import { remove } from '../platform/remove';
import type { Vectors } from './embedding/model';
import { CHECKSUM_BYTES, decodeRecords, encodeRecord, keyOf } from './vector-record';

const OWNER_ONLY = { mode: 0o600 };

/**
 * One store's vectors, in an append-only file that all processes share. It is a cache: it takes no lock and
 * is not synced, since whatever cannot be read or written is computed again.
 */
export class VectorFile {
  private readonly path: string;
  private vectorsByKey = new Map<string, Vectors>();
  private additions = 0;
  private seen: Stats | undefined;
  /** Where the last sound record ended, and its checksum, by which a replaced file is noticed. */
  private position = 0;
  private lastChecksum: Buffer = Buffer.alloc(0);

  constructor(folder: string) {
    this.path = join(folder, 'vectors.bin');
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  /** Changes whenever `get` has something new to give. */
  get revision(): number {
    return this.additions;
  }

  /** The vectors under a key from `keyOf`, as of the last `refresh`. */
  get(key: string): Vectors | undefined {
    return this.vectorsByKey.get(key);
  }

  add(key: string, vectors: Vectors): void {
    if (!this.hold(key, vectors)) return;
    ignoringDiskErrors(() => {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      // One write in append mode, so that records from several processes do not interleave.
      appendFileSync(this.path, encodeRecord(key, vectors), OWNER_ONLY);
    });
  }

  /** Reads what other processes have appended. */
  refresh(): void {
    ignoringDiskErrors(() => {
      const now = statSync(this.path, { throwIfNoEntry: false });
      const { seen } = this;
      if (now && (now.ino !== seen?.ino || now.size !== seen.size || now.mtimeMs !== seen.mtimeMs)) {
        this.readNewRecords();
      }
    });
  }

  /** Rewrites the file with the vectors of these texts alone. */
  keepOnly(texts: Iterable<string>): void {
    this.refresh();
    const keys = new Set(Array.from(texts, keyOf));
    this.vectorsByKey = new Map([...this.vectorsByKey].filter(([key]) => keys.has(key)));
    const records = Array.from(this.vectorsByKey, ([key, vectors]) => encodeRecord(key, vectors));
    // One fixed name, so that the next rewrite also disposes of what a killed one left.
    const draft = `${this.path}.new`;
    try {
      remove(draft);
      if (!statSync(this.path, { throwIfNoEntry: false })) return;
      writeFileSync(draft, Buffer.concat(records), OWNER_ONLY);
      moveIntoPlace(draft, this.path);
    } catch (cause) {
      const advice = 'Delete that file: its vectors will be computed again.';
      throw new MooringError('storage', `Cannot rewrite ${this.path}: ${messageOf(cause)}. ${advice}`, {
        cause,
      });
    }
  }

  private hold(key: string, vectors: Vectors): boolean {
    if (this.vectorsByKey.has(key)) return false;
    this.vectorsByKey.set(key, vectors);
    this.additions++;
    return true;
  }

  private readNewRecords(): void {
    const file = openSync(this.path, 'r');
    try {
      const stats = fstatSync(file);
      const continues =
        stats.ino === this.seen?.ino &&
        readRange(file, this.position - this.lastChecksum.length, this.position).equals(this.lastChecksum);
      const start = continues ? this.position : 0;
      const bytes = readRange(file, start, stats.size);
      let end = 0;
      for (const record of decodeRecords(bytes)) {
        this.hold(record.key, record.vectors);
        end = record.end;
      }
      // An unfinished record at the end may still be being written, so it is read again next time.
      this.position = start + end;
      this.lastChecksum = readRange(file, Math.max(0, this.position - CHECKSUM_BYTES), this.position);
      this.seen = stats;
    } finally {
      closeSync(file);
    }
  }
}

function ignoringDiskErrors(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
  }
}
