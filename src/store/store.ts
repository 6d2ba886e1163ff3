import type { SqlJsStatic } from 'sql.js';
import { isStorageFailure, MooringError } from '../core/errors';
import { type Entry, isEmptyEntry, memoryIdsOf } from '../core/journal/entry';
import { withoutPurged } from '../core/journal/purge';
import { missingFrom, withLostEntries } from '../core/journal/recovery';
import { hasViews, seenFrom } from '../core/journal/views';
import type { Scope } from '../core/memory/memory';
import { Queue } from '../platform/queue';
import { remove } from '../platform/remove';
import { leftBehindIn, saveRescued } from './backups';
import { loggedPurges, PurgeLog } from './copies/purge-log';
import type { Cursor, Journal, JournalPage, RewriteOptions } from './journal/journal';
import { Database } from './sqlite/database';
import { EntryQueries } from './sqlite/entry-queries';
import { ImportQueries } from './sqlite/import-queries';
import { MemoryQueries } from './sqlite/memory-queries';
import { applyEntry, hasEntry, keepWhole } from './sqlite/projection';
import { RecordQueries } from './sqlite/record-queries';
import { SCHEMA } from './sqlite/schema';
import { listSnapshots, loadSnapshot, readSnapshot, removeSnapshots, saveSnapshot } from './sqlite/snapshot';

export interface StoreOptions {
  scope: Scope;
  /** Where the snapshot is kept. */
  folder: string;
  journal: Journal;
  sqlite: SqlJsStatic;
  /** The checkout that this process works in. */
  view?: string;
}

/** What a write decided. An entry without changes is not written. */
export interface PlannedWrite<Result> {
  entry: Entry;
  result: Result;
}

/** The ids of the memories that changed, or `all` when the state was rebuilt. */
export type StoreListener = (changed: readonly string[] | 'all') => void;

/** Replaying fewer entries than this is quicker than saving a snapshot. */
const ENTRIES_WORTH_A_SNAPSHOT = 200;
const QUIET_MS_BEFORE_SNAPSHOT = 3_000;
const APPEND_ATTEMPTS = 3;

/** A journal, and its current state in SQLite. */
export class Store {
  readonly scope: Scope;
  readonly folder: string;
  readonly journal: Journal;
  readonly view: string | undefined;
  /** Whether the state so far depends on the checkout. */
  private isViewSpecific: boolean;
  private database: Database;
  private readonly purgeLog: PurgeLog;
  private cursor: Cursor | undefined;
  private entriesSinceSnapshot = 0;
  private snapshotTimer: NodeJS.Timeout | undefined;
  private readonly listeners = new Set<StoreListener>();
  private readonly reads = new Queue();
  private readonly writes = new Queue();

  constructor(private readonly options: StoreOptions) {
    this.scope = options.scope;
    this.folder = options.folder;
    this.journal = options.journal;
    this.view = options.view;
    this.purgeLog = new PurgeLog(this.folder);
    const snapshot = loadSnapshot(this.folder, this.view);
    this.isViewSpecific = snapshot?.view !== undefined;
    this.database = snapshot ? new Database(options.sqlite, snapshot.image) : this.emptyDatabase();
    this.cursor = snapshot?.cursor;
  }

  get memories(): MemoryQueries {
    return new MemoryQueries(this.database, this.scope);
  }

  get entries(): EntryQueries {
    return new EntryQueries(this.database);
  }

  get records(): RecordQueries {
    return new RecordQueries(this.database);
  }

  get imports(): ImportQueries {
    return new ImportQueries(this.database);
  }

  /** Takes in what any process has appended since the last call. */
  catchUp(): Promise<void> {
    return this.reads.run(async () => {
      const page = await this.journal.read(this.cursor);
      try {
        if (page.restarted) await this.dropOutdatedSnapshots(page.entries);
      } catch (error) {
        // Reading must work on a full disk. The snapshot then stays, for the next process to try again.
        if (!isStorageFailure(error)) throw error;
      }
      this.apply(page);
    });
  }

  /** Calls `decide` on the latest state while no other process can write, and makes its entry durable. */
  write<Result>(decide: () => PlannedWrite<Result>): Promise<Result> {
    return this.exclusively(async () => {
      const { entry, result } = decide();
      if (!isEmptyEntry(entry)) await this.append([entry]);
      return result;
    });
  }

  /** Like `write`, for entries that come from another store's history. */
  writeAll(decide: () => Entry[]): Promise<void> {
    return this.exclusively(async () => {
      const entries = decide();
      if (entries.length > 0) await this.append(entries);
    });
  }

  /** Replaces the journal's entries, and the state derived from them. `prepare` runs first, under the same lock. */
  rewrite(edit: (entries: Entry[]) => Entry[], prepare: () => void, options?: RewriteOptions): Promise<void> {
    return this.exclusively(async () => {
      this.rescue((await this.journal.read(undefined)).entries, listSnapshots(this.folder));
      prepare();
      // First, so that a crash leaves no copy of what the journal no longer holds.
      removeSnapshots(this.folder);
      await this.journal.rewrite(edit, options);
      await this.catchUp();
    });
  }

  /** Like `exclusively`, once all that only a snapshot of another checkout had is in a backup. */
  withEverythingRescued<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.exclusively(async () => {
      await this.dropOutdatedSnapshots();
      return work();
    });
  }

  /** Runs `work` on the latest state, while no other process can write. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.writes.run(() =>
      this.journal.exclusively(async () => {
        await this.catchUp();
        return work();
      }),
    );
  }

  /** Tells `listener` of each change as this process takes it in. */
  onChange(listener: StoreListener): void {
    this.listeners.add(listener);
  }

  /** Tells `listener` when there may be something to catch up with. Returns the way to stop. */
  watch(listener: () => void): () => void {
    return this.journal.watch(listener);
  }

  async close(): Promise<void> {
    await this.snapshotIfWorthwhile();
    await this.writes.run(() =>
      this.reads.run(async () => {
        clearTimeout(this.snapshotTimer);
        this.database.close();
      }),
    );
  }

  /** State comes only from reading, which also proves that the entry arrived whole. */
  private async append(entries: readonly Entry[]): Promise<void> {
    const haveArrived = (): boolean => entries.every(({ id }) => hasEntry(this.database, id));
    for (let attempt = 0; attempt < APPEND_ATTEMPTS; attempt++) {
      // A file can be read back while the disk still syncs it.
      await Promise.all([this.journal.append(entries), this.catchUp()]);
      if (!haveArrived()) await this.catchUp();
      if (haveArrived()) return;
    }
    throw new MooringError(
      'storage',
      `The store in ${this.folder} does not return what is written to it, so this change was not saved. Check the disk.`,
    );
  }

  private apply({ entries, cursor, restarted, damaged }: JournalPage): void {
    // A purge outlasts the loss of its entry, or a shared or imported file would bring the text back.
    const purges = restarted
      ? loggedPurges(this.folder)
      : this.purgeLog.ifChanged().filter(({ id }) => !hasEntry(this.database, id));
    if (cursor === this.cursor && !restarted && purges.length === 0) return;
    if (restarted) {
      this.database.close();
      this.database = this.emptyDatabase();
    }
    this.database.transaction(() => {
      for (const entry of [...entries, ...purges]) {
        const seen = seenFrom(entry, this.view);
        if (seen) applyEntry(this.database, seen);
        if (seen !== entry) keepWhole(this.database, entry);
      }
      for (const place of damaged) this.database.run('INSERT OR IGNORE INTO damage VALUES (?)', place);
    });
    this.cursor = cursor;
    this.isViewSpecific ||= entries.some(hasViews);
    this.entriesSinceSnapshot += entries.reduce((sum, entry) => sum + entry.changes.length, 0);
    clearTimeout(this.snapshotTimer);
    this.snapshotTimer = setTimeout(() => this.snapshotIfWorthwhile(), QUIET_MS_BEFORE_SNAPSHOT).unref();
    const changed = restarted ? 'all' : [...entries, ...purges].flatMap(memoryIdsOf);
    for (const listener of this.listeners) listener(changed);
  }

  /** If the journal was cut short, damaged or deleted, the state or a snapshot may be the last copy of an entry. */
  private rescue(journal: readonly Entry[], snapshots: readonly { path: string }[]): void {
    const [leftBehind, purges] = [leftBehindIn(this.folder), loggedPurges(this.folder)];
    let safe = journal;
    const save = (known: readonly Entry[]): void => {
      const whole = withoutPurged(withLostEntries(safe, known, leftBehind), purges);
      if (missingFrom(safe, whole).length === 0) return;
      saveRescued(this.folder, new Date(), withoutPurged(known, journal));
      safe = whole;
    };
    save(this.entries.whole());
    for (const { path } of snapshots) {
      const snapshot = readSnapshot(path);
      if (!snapshot) continue;
      const database = new Database(this.options.sqlite, snapshot.image);
      try {
        save(new EntryQueries(database).whole());
      } finally {
        database.close();
      }
    }
  }

  /** Drops the snapshots that no longer fit the journal, once nothing is only in them or in the state. */
  private async dropOutdatedSnapshots(journal?: readonly Entry[]): Promise<void> {
    const outdated = [];
    for (const snapshot of listSnapshots(this.folder))
      if ((await this.journal.read(snapshot.cursor)).restarted) outdated.push(snapshot);
    if (!journal && outdated.length === 0) return;
    this.rescue(journal ?? (await this.journal.read(undefined)).entries, outdated);
    for (const { path } of outdated) remove(path);
  }

  private async snapshotIfWorthwhile(): Promise<void> {
    if (this.entriesSinceSnapshot < ENTRIES_WORTH_A_SNAPSHOT) return;
    this.entriesSinceSnapshot = 0;
    try {
      // Under the lock, or this could bring back a text that another process has just purged.
      await this.exclusively(async () => {
        await this.dropOutdatedSnapshots();
        // A snapshot made past a damaged line would replace one that may still have its entry.
        if (this.cursor && this.entries.damage().length === 0)
          saveSnapshot(this.folder, {
            cursor: this.cursor,
            image: this.database.export(),
            view: this.isViewSpecific ? this.view : undefined,
          });
        // The same, for a process that was paused and has lost its lock.
        await this.catchUp();
      });
    } catch (error) {
      // Without a snapshot the next start is slower, and that is all.
      if (!(error instanceof MooringError)) throw error;
    }
  }

  private emptyDatabase(): Database {
    const database = new Database(this.options.sqlite);
    database.script(SCHEMA);
    return database;
  }
}
