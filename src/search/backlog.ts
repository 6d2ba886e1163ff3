import { randomInt } from 'node:crypto';
import { CHUNK_LENGTH } from './embedding/chunks';
import type { Embedder } from './embedding/embedder';
import type { Vectors } from './embedding/model';
import type { VectorFile } from './vector-file';
import { keyOf } from './vector-record';

export interface Embeddable {
  readonly text: string;
  /** It has vectors of its own, so that those of the text say only what the text states. */
  readonly when: string | undefined;
  readonly file: VectorFile;
  vectors: Vectors | undefined;
  whenVectors: Vectors | undefined;
}

export interface BacklogOptions {
  onProgress?: (done: number, total: number) => void;
  /** Stops early, without an error. What is done is kept. */
  signal?: AbortSignal;
}

const HANDFUL = 40;
const SHORT_TEXT = 4 * CHUNK_LENGTH;

/** The documents that lack vectors, and the work of giving them some. */
export class Backlog {
  /** Added, but not yet looked up in their file. */
  private readonly unchecked = new Set<Embeddable>();
  private readonly missingKeys = new Map<Embeddable, string[]>();
  /** Each file's revision when the missing documents were last looked up in it. */
  private readonly revisions = new Map<VectorFile, number>();
  private readonly inProgress = new Map<Embeddable, Promise<boolean>>();

  constructor(private readonly embedder: Embedder) {}

  add(document: Embeddable): void {
    this.unchecked.add(document);
    if (!this.revisions.has(document.file)) this.revisions.set(document.file, 0);
  }

  delete(document: Embeddable): void {
    this.unchecked.delete(document);
    this.missingKeys.delete(document);
  }

  /** Hands out the vectors that the files hold by now, and counts the documents still without. */
  catchUp(): number {
    if (this.unchecked.size + this.missingKeys.size === 0) return 0;
    for (const [file, revision] of this.revisions) {
      file.refresh();
      if (file.revision === revision) continue;
      this.revisions.set(file, file.revision);
      for (const document of this.missingKeys.keys()) this.takeFromFile(document);
    }
    for (const document of this.unchecked) {
      this.missingKeys.set(document, textsOf(document).map(keyOf));
      this.takeFromFile(document);
    }
    this.unchecked.clear();
    return this.missingKeys.size;
  }

  /** Embeds until nothing is missing, and counts the documents that this call computed. */
  async embedAll({ onProgress, signal }: BacklogOptions): Promise<number> {
    let computed = 0;
    let done = 0;
    while (!signal?.aborted && this.catchUp() > 0) {
      // In an order of its own, so that processes with the same backlog share the work.
      const round = shuffled(this.missingKeys.keys());
      const total = done + round.length;
      for (const document of round) {
        if (await this.embed(document, signal)) computed++;
        if (signal?.aborted) break;
        onProgress?.(++done, total);
      }
    }
    return computed;
  }

  /** Embeds the short texts that are missing, newest first, unless there are more than a handful. */
  async embedHandful(budgetMs: number): Promise<void> {
    if (this.catchUp() > HANDFUL) return;
    const deadline = performance.now() + budgetMs;
    for (const document of [...this.missingKeys.keys()].reverse()) {
      if (document.text.length <= SHORT_TEXT && performance.now() < deadline) await this.embed(document);
    }
  }

  private async embed(document: Embeddable, signal?: AbortSignal): Promise<boolean> {
    const elsewhere = this.inProgress.get(document);
    if (elsewhere) return elsewhere.then(() => false);
    const work = this.compute(document, signal).finally(() => this.inProgress.delete(document));
    this.inProgress.set(document, work);
    return work;
  }

  private async compute(document: Embeddable, signal: AbortSignal | undefined): Promise<boolean> {
    if (!this.missingKeys.has(document)) return false;
    document.file.refresh();
    if (this.takeFromFile(document)) return false;
    for (const text of textsOf(document)) {
      const key = keyOf(text);
      if (document.file.get(key)) continue;
      const vectors = await this.embedder.embedText(text, signal);
      // A document removed meanwhile may have been purged, and must leave no trace in the file.
      if (!vectors || !this.missingKeys.has(document)) return false;
      document.file.add(key, vectors);
    }
    return this.takeFromFile(document);
  }

  private takeFromFile(document: Embeddable): boolean {
    const found = this.missingKeys.get(document)?.map((key) => document.file.get(key)) ?? [];
    [document.vectors, document.whenVectors] = found;
    return !found.includes(undefined) && this.missingKeys.delete(document);
  }
}

/** What gets vectors in a store's file. */
export function textsOf({ text, when }: { text: string; when?: string | undefined }): string[] {
  return when ? [text, when] : [text];
}

function shuffled<T>(items: Iterable<T>): T[] {
  return Array.from(items, (item) => ({ item, order: randomInt(2 ** 32) }))
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}
