import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Clock } from '../core/dates';
import { STATUSES } from '../core/memory/memory';
import { statedText } from '../core/memory/search-text';
import { textsOf } from '../search/backlog';
import type { Embedder } from '../search/embedding/embedder';
import { SearchIndex } from '../search/search-index';
import { VectorFile } from '../search/vector-file';
import { eraseNeighboursOf } from '../store/neighbour-log';
import type { Store } from '../store/store';
import { NeighbourFinder } from './subjects/by-meaning';
import { neighbourLogOf } from './subjects/logs';

/** Long enough to let a burst of writes finish before the model competes with it. */
const QUIET_MS_BEFORE_EMBEDDING = 1_500;

/** A host that stays up can answer from words now and better later. A single command has one chance. */
const MODEL_PATIENCE_MS = { lasting: 5_000, oneShot: 20_000 };

/** How long a read may spend on finding neighbours. A host that stays up does the rest in the background. */
const NEIGHBOURS_MS = { lasting: 25, oneShot: 300 };

interface SearcherOptions {
  embedder: Embedder;
  embedInBackground: boolean;
  clock?: Clock;
  /** A hook reads no vectors. */
  inHurry?: boolean;
}

interface Source {
  store: Store;
  vectors: VectorFile;
  neighbours: NeighbourFinder;
  indexed: Set<string>;
  outdated: Set<string> | 'all';
}

/** Keeps the search index in step with the stores. It does no work until the index is asked for. */
export class Searcher {
  readonly embedder: Embedder;
  private readonly searchIndex: SearchIndex;
  private readonly sources: Source[];
  private readonly closing = new AbortController();
  private embeddingTimer: NodeJS.Timeout | undefined;

  constructor(
    stores: readonly Store[],
    private readonly options: SearcherOptions,
  ) {
    this.embedder = options.embedder;
    this.searchIndex = new SearchIndex(this.embedder, (signal) => this.findAllNeighbours(signal));
    this.sources = stores.map((store) => {
      const source: Source = {
        store,
        vectors: new VectorFile(store.folder),
        neighbours: new NeighbourFinder(this.searchIndex, neighbourLogOf(store)),
        indexed: new Set(),
        outdated: 'all',
      };
      store.onChange((changed) => {
        if (changed === 'all') source.outdated = 'all';
        else if (source.outdated !== 'all') for (const id of changed) source.outdated.add(id);
      });
      return source;
    });
  }

  get patienceMs(): number {
    return this.options.embedInBackground ? MODEL_PATIENCE_MS.lasting : MODEL_PATIENCE_MS.oneShot;
  }

  index(): SearchIndex {
    for (const source of this.sources) this.refresh(source);
    return this.searchIndex;
  }

  /** In a long-lived host, computes the missing vectors once things are quiet. */
  embedSoon(): void {
    if (!this.options.embedInBackground || this.closing.signal.aborted) return;
    clearTimeout(this.embeddingTimer);
    this.embeddingTimer = setTimeout(() => {
      // A failure stays on the embedder, where recall and the health check report it.
      this.index()
        .embedBacklog({ signal: this.closing.signal })
        .catch(() => undefined);
    }, QUIET_MS_BEFORE_EMBEDDING).unref();
  }

  /**
   * Notes what is near the vectors that a search has just computed. Without a search it does nothing, except for a
   * store that has vectors from before there were such notes.
   */
  findNeighbours(): void {
    if (this.options.inHurry) return;
    const ms = this.options.embedInBackground ? NEIGHBOURS_MS.lasting : NEIGHBOURS_MS.oneShot;
    for (const source of this.sources) {
      const isWorthIt =
        source.outdated !== 'all' ||
        (!neighbourLogOf(source.store).catchUp().knowsMeaning && source.vectors.exists);
      if (!isWorthIt) continue;
      this.refresh(source);
      if (source.neighbours.work(ms)) this.embedSoon();
    }
  }

  /** Leaves only the vectors of the present texts of all other memories, so those of earlier versions go too. */
  eraseVectors(store: Store, ids: ReadonlySet<string>): void {
    for (const id of ids) this.remove(id);
    eraseNeighboursOf(store.folder, ids);
    const others = store.memories.select({ statuses: STATUSES }).filter(({ id }) => !ids.has(id));
    const texts = others.flatMap((memory) => textsOf({ text: statedText(memory), when: memory.when }));
    this.sources.find((source) => source.store === store)?.vectors.keepOnly(texts);
  }

  close(): void {
    clearTimeout(this.embeddingTimer);
    this.closing.abort();
    this.embedder.close();
  }

  private async findAllNeighbours(signal?: AbortSignal): Promise<void> {
    for (const source of this.sources) {
      while (!signal?.aborted && !this.closing.signal.aborted) {
        this.refresh(source);
        if (!source.neighbours.work(NEIGHBOURS_MS.lasting)) break;
        await nextTurn();
      }
    }
  }

  private remove(id: string): void {
    this.searchIndex.remove(id);
    for (const { neighbours } of this.sources) neighbours.remove(id);
  }

  private refresh(source: Source): void {
    const { store, vectors, indexed, outdated } = source;
    if (outdated === 'all') {
      for (const id of indexed) this.remove(id);
      indexed.clear();
    }
    const memories =
      outdated === 'all'
        ? store.memories.select({ statuses: STATUSES })
        : [...outdated].flatMap((id) => store.memories.find(id) ?? []);
    const now = this.options.clock?.() ?? new Date();
    for (const memory of memories) {
      this.searchIndex.put(memory.id, statedText(memory), vectors, memory.when);
      source.neighbours.put(memory, now);
      indexed.add(memory.id);
    }
    source.outdated = new Set();
  }
}
