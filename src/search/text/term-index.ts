import { count, create, insert, remove } from '@orama/orama';
import { index as oramaIndex } from '@orama/orama/components';
import type { radix } from '@orama/orama/trees';
import { termsOf } from './tokenizer';

const NONE: ReadonlySet<number> = new Set();
const skip = (): void => {};

/**
 * Which documents hold which terms, in Orama. Documents are known by slot, a small number that an id keeps.
 *
 * Terms are looked up in Orama's tree directly: its `search` takes quadratic time on a common term, adds
 * up prefix matches, and does not tell which words matched.
 */
export class TermIndex {
  private readonly db = create({
    schema: { text: 'string' } as const,
    sort: { enabled: false },
    components: {
      tokenizer: { language: 'english', normalizationCache: new Map(), tokenize: termsOf },
      index: {
        ...oramaIndex.createIndex(),
        // Only `search` reads these statistics, and they cost quadratic time on a long text.
        insertTokenScoreParameters: skip,
        removeTokenScoreParameters: skip,
      },
    },
  });

  get size(): number {
    return count(this.db);
  }

  /** One more than the highest slot. */
  get slots(): number {
    return this.db.internalDocumentIDStore.internalIdToId.length + 1;
  }

  /** Adds or replaces a document, and gives its slot. */
  put(id: string, text: string): number {
    this.remove(id);
    insert(this.db, { id, text });
    return this.db.internalDocumentIDStore.idToInternalId.get(id) as number;
  }

  remove(id: string): void {
    if (this.db.internalDocumentIDStore.idToInternalId.has(id)) remove(this.db, id);
  }

  /** How many distinct terms a document has. */
  lengthOf(slot: number): number {
    return this.db.data.index.fieldLengths.text?.[slot] ?? 0;
  }

  countHolders(terms: readonly string[]): Map<string, number> {
    return new Map(terms.map((term) => [term, this.holdersOf(term).size]));
  }

  holdersOf(term: string): ReadonlySet<number> {
    let node = this.db.data.index.indexes.text?.node as radix.RadixNode | undefined;
    while (node && node.w.length < term.length) node = node.c.get(term.charAt(node.w.length));
    return node?.w === term ? node.d : NONE;
  }
}
