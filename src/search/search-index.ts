import { MooringError, messageOf } from '../core/errors';
import { Backlog, type BacklogOptions } from './backlog';
import { type Candidate, type Document, isEnglish, rankCandidates } from './candidates';
import { CHUNK_LENGTH } from './embedding/chunks';
import type { Embedder } from './embedding/embedder';
import { bestCosine, meanDirection, wholeCosine } from './embedding/model';
import { rerankByNearWords } from './near-words';
import { Relevance } from './relevance';
import { looksEnglish } from './text/language';
import { literalMatcher } from './text/literal';
import { TermIndex } from './text/term-index';
import { tokensOfQuestion } from './text/tokenizer';
import { WordMatches, withoutSharedWords } from './text/word-matches';
import type { VectorFile } from './vector-file';

export type SearchMode = 'hybrid' | 'text';

export interface SearchOptions {
  limit: number;
  /** A filter, applied before the cut. */
  accept?: (id: string) => boolean;
  /** `text` never touches the model. */
  mode?: SearchMode;
  /** How long to wait for the model before answering from text. */
  patienceMs: number;
}

export interface SearchHit {
  id: string;
  /** From 0 to 1. */
  score: number;
}

export interface SearchResult {
  /** Best first. Empty if nothing is relevant. */
  hits: SearchHit[];
  mode: SearchMode;
  /** Why the model could not be used: it failed, or is still loading. */
  degraded?: string;
  /** How many documents could be found by their words only. */
  unembedded: number;
}

const HANDFUL_BUDGET_MS = 1500;
const LONGEST_QUESTION = 100_000;
/** Candidates beyond the limit, since the final scores reorder them. */
const SPARE_CANDIDATES = 60;
const SECOND_LOOKS = 2;
const LITERAL_SCORE = 0.5;

/** Finds documents by their words and their meaning. */
export class SearchIndex {
  private readonly documents = new Map<string, Document>();
  /** Ids put or removed since the term index was brought up to date. */
  private readonly changed = new Set<string>();
  private readonly terms = new TermIndex();
  private readonly backlog: Backlog;
  private revision = 0;

  constructor(private readonly embedder: Embedder) {
    this.backlog = new Backlog(embedder);
  }

  get unembedded(): number {
    return this.backlog.catchUp();
  }

  /** Adds or replaces a document. The work is left to the next search. */
  put(id: string, text: string, vectors: VectorFile): void {
    const known = this.documents.get(id);
    if (known?.text === text && known.file === vectors) return;
    this.remove(id);
    const document = {
      id,
      text,
      file: vectors,
      vectors: undefined,
      slot: 0,
      english: undefined,
      sketch: undefined,
    };
    this.documents.set(id, document);
    this.backlog.add(document);
  }

  remove(id: string): void {
    const document = this.documents.get(id);
    if (document) this.backlog.delete(document);
    this.documents.delete(id);
    this.changed.add(id);
    this.revision++;
  }

  async search(query: string, options: SearchOptions): Promise<SearchResult> {
    const { limit, accept = () => true, mode = 'hybrid', patienceMs } = options;
    const question = query.slice(0, LONGEST_QUESTION);
    const result = (hits: SearchHit[], used: SearchMode): SearchResult => ({
      hits,
      mode: used,
      unembedded: this.unembedded,
    });
    if (this.documents.size === 0) return result([], mode);
    if (tokensOfQuestion(question).length === 0)
      return result(this.findLiterally(question, limit, accept), 'text');

    // The model embeds the question while this thread matches its words.
    const embedding = mode === 'hybrid' && looksEnglish(question) ? this.embed(question) : undefined;
    const { revision } = this;
    let words = this.matchWords(question);
    this.backlog.catchUp();
    const { vector, degraded } = embedding ? await within(patienceMs, embedding) : NO_VECTOR;
    if (vector) await this.embedHandful();
    if (revision !== this.revision) words = this.matchWords(question);

    const candidates = rankCandidates(
      this.documents.values(),
      words,
      vector,
      limit + SPARE_CANDIDATES,
      accept,
    );
    const relevance = new Relevance(candidates, this.documents.size);
    const answerable =
      candidates.some((candidate) => relevance.convinces(candidate)) ||
      (await this.survivesSecondLook(question, relevance));
    const rerank = (close: Candidate[]): Candidate[] =>
      vector ? rerankByNearWords(close, words, this.embedder.vocabulary) : close;
    const hits = (answerable ? relevance.answer(limit, rerank) : [])
      .filter(({ document }) => this.documents.has(document.id))
      .map(({ document, score }) => ({ id: document.id, score }));
    return { ...result(hits, vector ? 'hybrid' : 'text'), ...(degraded && { degraded }) };
  }

  /** Computes the missing vectors, and counts those that this call computed. */
  embedBacklog(options: BacklogOptions = {}): Promise<number> {
    return this.backlog.embedAll(options);
  }

  /** The cosine of two documents, if both have vectors and it means something: the model knows English only. */
  similarity(idA: string, idB: string): number | undefined {
    const [a, b] = [this.documents.get(idA), this.documents.get(idB)];
    if (!a || !b || !isEnglish(a) || !isEnglish(b)) return undefined;
    if (!a.vectors || !b.vectors) this.backlog.catchUp();
    return a.vectors && b.vectors && wholeCosine(a.vectors, b.vectors);
  }

  /** One vector for a whole document, on the same terms as `similarity`. */
  directionOf(id: string): Float32Array | undefined {
    const document = this.documents.get(id);
    return document?.vectors && isEnglish(document) ? meanDirection(document.vectors) : undefined;
  }

  private matchWords(question: string): WordMatches {
    for (const id of this.changed) {
      const document = this.documents.get(id);
      if (document) document.slot = this.terms.put(id, document.text);
      else this.terms.remove(id);
    }
    this.changed.clear();
    return new WordMatches(this.terms, this.embedder.vocabulary, question);
  }

  private findLiterally(question: string, limit: number, accept: (id: string) => boolean): SearchHit[] {
    const matches = literalMatcher(question);
    return [...this.documents.values()]
      .filter(({ id, text }) => matches(text) && accept(id))
      .slice(0, limit)
      .map(({ id }) => ({ id, score: LITERAL_SCORE }));
  }

  private embed(question: string): Promise<Embedding> {
    return this.embedder.embedQuestion(question).then(
      (vector) => ({ vector }),
      (error) => ({ degraded: messageOf(error) }),
    );
  }

  private async embedHandful(): Promise<void> {
    try {
      await this.backlog.embedHandful(HANDFUL_BUDGET_MS);
    } catch (error) {
      // The model has just failed. The answer counts what is unembedded, and the next one names the cause.
      if (!(error instanceof MooringError)) throw error;
    }
  }

  /**
   * A shared word pulls vectors together: "guitar tabs" lands near "indent with tabs". A true paraphrase
   * stays close when the question is asked again without that word.
   */
  private async survivesSecondLook(question: string, relevance: Relevance): Promise<boolean> {
    for (const { document } of relevance.doubtful().slice(0, SECOND_LOOKS)) {
      const { text, vectors } = document;
      const rest = withoutSharedWords(question.slice(0, CHUNK_LENGTH), text);
      const { vector } = rest ? await this.embed(rest) : NO_VECTOR;
      if (vector && vectors && bestCosine(vector, vectors) >= relevance.floor) return true;
    }
    return false;
  }
}

interface Embedding {
  vector?: Float32Array;
  degraded?: string;
}

const NO_VECTOR: Embedding = {};

function within(ms: number, embedding: Promise<Embedding>): Promise<Embedding> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({ degraded: 'The embedding model is still loading.' }), ms);
    void embedding.then(resolve).finally(() => clearTimeout(timer));
  });
}
