import { STATUSES } from '../core/memory/memory';
import { statedText } from '../core/memory/search-text';
import { textsOf } from '../search/backlog';
import type { Embedder } from '../search/embedding/embedder';
import { SearchIndex } from '../search/search-index';
import { VectorFile } from '../search/vector-file';
import type { Store } from '../store/store';

/** Long enough to let a burst of writes finish before the model competes with it. */
const QUIET_MS_BEFORE_EMBEDDING = 1_500;

/** A host that stays up can answer from words now and better later. A single command has one chance. */
const MODEL_PATIENCE_MS = { lasting: 5_000, oneShot: 20_000 };

interface Source {
  store: Store;
  vectors: VectorFile;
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
    private readonly options: { embedder: Embedder; embedInBackground: boolean },
  ) {
    this.embedder = options.embedder;
    this.searchIndex = new SearchIndex(this.embedder);
    this.sources = stores.map((store) => {
      const source: Source = {
        store,
        vectors: new VectorFile(store.folder),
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

  /** Leaves only the vectors of the present texts of all other memories, so those of earlier versions go too. */
  eraseVectors(store: Store, ids: ReadonlySet<string>): void {
    for (const id of ids) this.searchIndex.remove(id);
    const others = store.memories.select({ statuses: STATUSES }).filter(({ id }) => !ids.has(id));
    const texts = others.flatMap((memory) => textsOf({ text: statedText(memory), when: memory.when }));
    this.sources.find((source) => source.store === store)?.vectors.keepOnly(texts);
  }

  close(): void {
    clearTimeout(this.embeddingTimer);
    this.closing.abort();
    this.embedder.close();
  }

  private refresh(source: Source): void {
    const { store, vectors, indexed, outdated } = source;
    if (outdated === 'all') {
      for (const id of indexed) this.searchIndex.remove(id);
      indexed.clear();
    }
    const memories =
      outdated === 'all'
        ? store.memories.select({ statuses: STATUSES })
        : [...outdated].flatMap((id) => store.memories.find(id) ?? []);
    for (const memory of memories) {
      this.searchIndex.put(memory.id, statedText(memory), vectors, memory.when);
      indexed.add(memory.id);
    }
    source.outdated = new Set();
  }
}
