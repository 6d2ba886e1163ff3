import type { Entry } from '../../core/journal/entry';

/** A position in a journal. Only the journal that issued it can read it. */
export type Cursor = string;

export interface JournalPage {
  entries: Entry[];
  cursor: Cursor;
  /** The cursor asked for is void, since the journal was rewritten: these entries start from the beginning. */
  restarted: boolean;
  /** Where entries were found that cannot be read. Their bytes stay in place. */
  damaged: string[];
}

export interface RewriteOptions {
  /** For a repair, which keeps the damaged bytes elsewhere. */
  dropDamage?: boolean;
  /** For a purge: a damaged line that holds one of these goes too. */
  traces?: readonly string[];
}

/** The append-only record of a store, and its only source of truth. */
export interface Journal {
  read(after: Cursor | undefined): Promise<JournalPage>;
  /** Runs `work` while no other process may append. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Within `exclusively`. Resolves once the entries are durable. */
  append(entries: readonly Entry[]): Promise<void>;
  /**
   * Replaces all entries at once, within `exclusively`. Ordinary writes never do this.
   * `edit` may be called again, if another process got in between.
   */
  rewrite(edit: (entries: Entry[]) => Entry[], options?: RewriteOptions): Promise<void>;
  /** Calls `listener` soon after anyone appends. Returns the way to stop. */
  watch(listener: () => void): () => void;
}
