import { groupBy, uniqueBy } from '../core/collections';
import { MooringError, messageOf } from '../core/errors';
import { Backlog, type BacklogOptions, textsOf } from './backlog';
import { rankCandidates, type Wording } from './candidates';
import { type Document, isEnglish } from './document';
import type { Embedder } from './embedding/embedder';
import { meanDirection, wholeCosine } from './embedding/model';
import { grade, type SearchHit } from './grading';
import { rerankByNearWords } from './near-words';
import { looksEnglish } from './text/language';
import { literalMatcher } from './text/literal';
import { respell } from './text/spelling';
import { TermIndex } from './text/term-index';
import { tokensOfQuestion } from './text/tokenizer';
import { WordMatches } from './text/word-matches';
import type { VectorFile } from './vector-file';

export type SearchMode = 'hybrid' | 'text';

export interface SearchOptions {
  limit: number;
  /** Other wordings of the query. */
  also?: readonly string[];
  /** A filter, applied before the cut. */
  accept?: (id: string) => boolean;
  /** `text` never touches the model. */
  mode?: SearchMode;
  /** How long to wait for the model before answering from text. */
  patienceMs: number;
}

export interface SearchResult {
  /** Best first. Empty if the question is about something else. */
  hits: SearchHit[];
  mode: SearchMode;
  /** Why the model could not be used: it failed, or is still loading. */
  degraded?: string;
  /** How many documents could be found by their words only. */
  unembedded: number;
}

const HANDFUL_BUDGET_MS = 1500;
const LONGEST_QUESTION = 100_000;
/** Candidates beyond the limit, since near words reorder them. */
const SPARE_CANDIDATES = 25;
const LITERAL_SCORE = 0.5;

/** Finds documents by their words and their meaning. */
export class SearchIndex {
  private readonly documents = new Map<string, Document>();
  /** Ids put or removed since the term index was brought up to date. */
  private readonly changed = new Set<string>();
  private readonly terms = new TermIndex();
  private readonly backlog: Backlog;
  private revision = 0;

  constructor(
    private readonly embedder: Embedder,
    private readonly afterBacklog?: (signal?: AbortSignal) => Promise<void>,
  ) {
    this.backlog = new Backlog(embedder);
  }

  get isEmpty(): boolean {
    return this.documents.size === 0;
  }

  get unembedded(): number {
    return this.backlog.catchUp();
  }

  /** Adds or replaces a document. The work is left to the next search. */
  put(id: string, text: string, vectors: VectorFile, when?: string): void {
    const known = this.documents.get(id);
    if (known?.text === text && known.when === when && known.file === vectors) return;
    this.remove(id);
    const document = {
      id,
      text,
      when,
      file: vectors,
      vectors: undefined,
      whenVectors: undefined,
      slot: 0,
      english: undefined,
      meaning: undefined,
      openingWords: undefined,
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
    const { limit, also = [], accept = () => true, mode = 'hybrid' } = options;
    if (this.isEmpty) return { hits: [], mode, unembedded: 0 };
    const asked = [...new Set([query, ...also])].map((text) => text.slice(0, LONGEST_QUESTION));
    const worded = asked.filter((text) => tokensOfQuestion(text).length > 0);
    const literal = worded[0] === asked[0] ? [] : this.findLiterally(query, accept);
    const { wordings, degraded } = await this.read(worded, options);

    // A wording in another language finds other texts, and would only water down the English ones.
    const languages = groupBy(wordings, ({ words }) => words.english);
    const leading = wordings[0]?.words;
    const mustSee = leading?.nameHolders ?? new Set();
    const count = limit + SPARE_CANDIDATES;
    const candidates = [...languages.values()].flatMap((group) => {
      const pool = rankCandidates(this.documents.values(), group, { count, mustSee, accept });
      return rerankByNearWords(pool, group, this.embedder.vocabulary);
    });
    const graded = leading ? grade(candidates, leading, { limit, storeSize: this.documents.size }) : [];
    return {
      hits: uniqueBy([...literal, ...graded], ({ id }) => id).slice(0, limit),
      mode: wordings.some(({ vector }) => vector) ? 'hybrid' : 'text',
      unembedded: this.unembedded,
      ...(degraded && { degraded }),
    };
  }

  /** Computes the missing vectors, and counts those that this call computed. */
  async embedBacklog(options: BacklogOptions = {}): Promise<number> {
    const computed = await this.backlog.embedAll(options);
    await this.afterBacklog?.(options.signal);
    return computed;
  }

  /** The cosine of two documents, if both have vectors and it means something: the model knows English only. */
  similarity(idA: string, idB: string): number | undefined {
    const [a, b] = [this.documents.get(idA), this.documents.get(idB)];
    if (!a || !b || !isEnglish(a) || !isEnglish(b)) return undefined;
    if (!a.vectors || !b.vectors) this.backlog.catchUp();
    return a.vectors && b.vectors && wholeCosine(a.vectors, b.vectors);
  }

  /** Hands out the vectors that any process has computed by now. */
  catchUp(): void {
    this.backlog.catchUp();
  }

  /** Those of its text alone, in any language. */
  vectorsOf(id: string): Float32Array | undefined {
    return this.documents.get(id)?.vectors;
  }

  isEnglish(id: string): boolean {
    const document = this.documents.get(id);
    return document !== undefined && isEnglish(document);
  }

  /** One vector for a whole document, on the same terms as `similarity`. */
  directionOf(id: string): Float32Array | undefined {
    const document = this.documents.get(id);
    return document?.vectors && isEnglish(document) ? meanDirection(document.vectors) : undefined;
  }

  /** Spells, embeds and matches each wording. What it gives is true of the documents as they are by then. */
  private async read(
    typed: readonly string[],
    { mode, patienceMs }: SearchOptions,
  ): Promise<{ wordings: Wording[]; degraded?: string }> {
    const { dictionary } = this.embedder;
    const embed = (text: string): Promise<Embedding> | undefined =>
      mode !== 'text' && looksEnglish(text) ? this.embed(text) : undefined;
    // The model works while this thread matches the words, so it starts before the spelling is known.
    const early = typed.map(embed);
    const terms = this.currentTerms();
    const texts = typed.map((text) => respell(text, (all) => terms.countHolders(all), dictionary));
    const pending = texts.map((text, index) => (text === typed[index] ? early[index] : embed(text)));
    const match = (): WordMatches[] =>
      texts.map((text) => new WordMatches(this.currentTerms(), dictionary, text));
    const { revision } = this;
    let matches = match();
    this.backlog.catchUp();
    const embeddings = await Promise.all(
      pending.map((embedding) => embedding && within(patienceMs, embedding)),
    );
    if (embeddings.some((embedding) => embedding?.vector)) await this.embedHandful();
    if (revision !== this.revision) matches = match();
    return {
      wordings: matches.map((words, index) => ({ words, vector: embeddings[index]?.vector })),
      degraded: embeddings.find((embedding) => embedding?.degraded)?.degraded,
    };
  }

  private currentTerms(): TermIndex {
    for (const id of this.changed) {
      const document = this.documents.get(id);
      if (document) document.slot = this.terms.put(id, textsOf(document).join('\n'));
      else this.terms.remove(id);
    }
    this.changed.clear();
    return this.terms;
  }

  private findLiterally(query: string, accept: (id: string) => boolean): SearchHit[] {
    const matches = literalMatcher(query);
    return [...this.documents.values()]
      .filter((document) => textsOf(document).some(matches) && accept(document.id))
      .map(({ id }) => ({ id, score: LITERAL_SCORE, match: 'close' }));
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
}

interface Embedding {
  vector?: Float32Array;
  degraded?: string;
}

function within(ms: number, embedding: Promise<Embedding>): Promise<Embedding> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({ degraded: 'The embedding model is still loading.' }), ms);
    void embedding.then(resolve).finally(() => clearTimeout(timer));
  });
}
