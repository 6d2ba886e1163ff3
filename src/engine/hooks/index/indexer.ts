import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy, uniqueBy } from '../../../core/collections';
import { digestOf } from '../../../core/digest';
import { isStorageFailure } from '../../../core/errors';
import { openingOf } from '../../../core/known-errors/matching';
import type { Memory } from '../../../core/memory/memory';
import { SHARED_FOLDER } from '../../../core/memory/sharing';
import { SETTING_NAMES } from '../../../core/settings';
import { bearsOnStanding, lastWritten } from '../../../core/standing/statement';
import { makePrivateFolder, namesIn, replacePrivateFile } from '../../../platform/files';
import { pacer } from '../../../platform/pacing';
import { JOURNAL_FILE } from '../../../store/journal/file-journal';
import { withLockIfFree } from '../../../store/lock';
import type { Store } from '../../../store/store';
import type { Context, OpenProject } from '../../context';
import { isFollowable } from '../../import-export/following/file-states';
import { inForce } from '../../reading/selecting';
import { LaterMemories } from '../../subjects/later';
import { matchedTermsOf } from '../strong-matches';
import {
  encodeIndex,
  growthSince,
  type HookIndex,
  INDEX_FORMAT,
  type IndexEntry,
  type IndexHead,
  indexPath,
  isCurrent,
  isSameLog,
  journalStamp,
  type LogStamp,
  mentionsStamp,
  readIndex,
  type StorePlace,
  stampAt,
} from './hook-index';

/** What is left over is indexed by the next hooks, so that none misses its deadline. */
const INDEXING = { mostMs: 1_500, leastMemories: 200 };

/** About as many memories as are saved during one conversation. */
const MOST_NEWS = 20;

/** Keeps the hook index of one open store up to date. Make it before the context catches up. */
export class Indexer {
  private readonly place: StorePlace;
  private readonly project: OpenProject | undefined;
  private index: HookIndex | undefined;
  private saved: HookIndex | undefined;
  /** Absent once the index reflects the store. */
  private stamps: Pick<IndexHead, 'journal' | 'sources'> | undefined;

  private constructor(
    private readonly context: Context,
    private readonly store: Store,
  ) {
    this.project = store.scope === 'project' ? context.project : undefined;
    this.place = { folder: store.folder, view: store.view, root: this.project?.checkout.root };
    this.saved = readIndex(this.place);
    this.index = this.saved;
  }

  /** Stamps each source before it is read. A change in between then leaves an index that is seen to be stale. */
  static async of(context: Context, store: Store): Promise<Indexer> {
    const indexer = new Indexer(context, store);
    if (indexer.index && isCurrent(indexer.index, indexer.place)) return indexer;
    const journal = journalStamp(indexer.place);
    await store.catchUp();
    const paths = indexer.project ? sourcesOf(indexer.project, store) : [];
    indexer.stamps = { journal, sources: paths.map((path) => [path, stampAt(path)]) };
    return indexer;
  }

  async current(): Promise<HookIndex> {
    const mentions = mentionsStamp(this.place);
    if (this.index && !this.stamps && isSameLog(this.index.head.mentions, mentions)) return this.index;
    const { head, entries, lessons } =
      this.index && !this.stamps ? this.index : await this.renewed(this.stamps?.journal);
    this.index = {
      head: { ...head, ...this.stamps, mentions, watched: this.watchedBy(entries()) },
      entries,
      lessons,
    };
    this.stamps = undefined;
    return this.index;
  }

  /** Under the journal's lock, or this could bring back words that another process has just purged. */
  async save(): Promise<void> {
    const index = await this.current();
    if (index === this.saved) return;
    const write = async (): Promise<void> => {
      if (isSameLog(index.head.journal, journalStamp(this.place)))
        replacePrivateFile(indexPath(this.place), encodeIndex(index));
    };
    try {
      makePrivateFolder(this.store.folder);
      await withLockIfFree(join(this.store.folder, JOURNAL_FILE), write);
      this.saved = index;
    } catch (error) {
      // The disk is full. The next hook then opens the store too, and that is all.
      if (!isStorageFailure(error)) throw error;
    }
  }

  /** Reads only the memories that have changed since the last index. */
  private async renewed(journal: LogStamp = journalStamp(this.place)): Promise<HookIndex> {
    const { store, index } = this;
    const isContinued = index !== undefined && growthSince(index, journal) < Infinity;
    const kept = new Map(isContinued ? index.entries().map((entry) => [entry.id, entry]) : []);
    if (isContinued)
      for (const id of store.entries.memoriesChangedAfter(index.head.lastEntry)) kept.delete(id);
    const ids = store.memories.selectIds(inForce(this.context));
    const until = performance.now() + INDEXING.mostMs;
    const breathe = pacer();
    for (const [done, id] of ids.filter((candidate) => !kept.has(candidate)).entries()) {
      const memory = store.memories.find(id);
      if (memory) kept.set(id, entryOf(memory));
      if (done >= INDEXING.leastMemories && performance.now() > until) break;
      await breathe();
    }
    const entries = ids.flatMap((id) => kept.get(id) ?? []);
    const head: IndexHead = {
      format: INDEX_FORMAT,
      root: this.place.root,
      journal,
      mentions: mentionsStamp(this.place),
      sources: [],
      lastEntry: store.entries.select({ limit: 1 })[0]?.id,
      isWhole: entries.length === ids.length,
      settings: Object.fromEntries(SETTING_NAMES.map((name) => [name, store.records.get('settings', name)])),
      anchored: anchoredBy(entries),
      later: this.newestLater(),
      watched: [],
    };
    return { head, entries: () => entries, lessons: () => entries.filter(({ lesson }) => lesson) };
  }

  private newestLater(): IndexHead['later'] {
    const { store, context } = this;
    const subjects = new LaterMemories(store, context.clock());
    return store.memories
      .newest(inForce(context), MOST_NEWS)
      .memories.map((memory) => ({ id: memory.id, than: subjects.earlierThan(memory) }))
      .filter(({ than }) => than.length > 0);
  }

  private watchedBy(entries: readonly IndexEntry[]): IndexHead['watched'] {
    const noted = this.project?.mentions.whereNoted();
    if (!noted) return [];
    const pairs = entries.flatMap(({ id, written, restsOn = [] }) =>
      [...new Set([...restsOn, ...noted(id, written)])].map((path) => ({ path, id, written })),
    );
    return Array.from(
      groupBy(pairs, ({ path }) => path),
      ([path, group]) => ({ path, ids: group.map(({ id }) => id), texts: digestOf(group) }),
    );
  }
}

/** The files that catching up takes in, besides the journal. A folder's stamp covers the names in it. */
function sourcesOf({ checkout: { root, git } }: OpenProject, store: Store): string[] {
  const shared = join(root, SHARED_FOLDER);
  const sparse = git ? [join(git.own, 'info', 'sparse-checkout')] : [];
  return [
    shared,
    ...namesIn(shared).flatMap((name) => (/\.md$/i.test(name) ? join(shared, name) : [])),
    ...store.imports.files().flatMap(({ path }) => (isFollowable(path) ? join(root, path) : [])),
    ...sparse,
    ...(git && sparse.some((path) => existsSync(path)) ? [join(git.own, 'index')] : []),
  ];
}

function entryOf(memory: Memory): IndexEntry {
  const { id, kind, origin, expiresAt } = memory;
  const anchors = uniqueBy(memory.anchors, ({ type, path }) => `${type === 'glob'} ${path}`);
  const restsOn = memory.anchors.filter((anchor) => bearsOnStanding(anchor, memory)).map(({ path }) => path);
  return {
    id,
    written: lastWritten(memory),
    terms: kind === 'checkpoint' ? undefined : matchedTermsOf(memory),
    lesson: kind === 'lesson' ? openingOf(memory) : undefined,
    anchors: anchors.length > 0 ? anchors.map(({ type, path }) => ({ type, path })) : undefined,
    restsOn: restsOn.length > 0 ? restsOn : undefined,
    loadedBy: origin?.loadedBy,
    expiresAt,
  };
}

function anchoredBy(entries: readonly IndexEntry[]): IndexHead['anchored'] {
  const all = entries.flatMap(({ id, anchors = [], loadedBy }) =>
    anchors.map((anchor) => ({ id, place: { ...anchor, loadedBy } })),
  );
  return Array.from(groupBy(all, ({ place }) => JSON.stringify(place)).values(), (group) => ({
    ...group[0].place,
    ids: group.map(({ id }) => id),
  }));
}
