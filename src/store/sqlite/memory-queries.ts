import {
  type Memory,
  type Relation,
  type Scope,
  type ScopedMemory,
  type Sharing,
  STATUSES,
  type Status,
} from '../../core/memory/memory';
import type { Feedback } from '../../core/trust/trust';
import { keywordsOf } from '../../core/upkeep/keywords';
import type { Database } from './database';
import { findMemory, textKeyOf } from './projection';
import { type Condition, condition, conditionFor, LIST, type Selection } from './selection';

/** Of a common word, only the newest holders are looked at. */
const MOST_HOLDERS = 32;

const IS_EVENTFUL = `expires_at IS NOT NULL OR kind = 'claim' OR instr(document, '"pending":')
  OR id IN (SELECT memory_id FROM anchors UNION SELECT memory_id FROM feedback
            UNION SELECT memory_id FROM links WHERE relation = 'derived_from')`;

function rarityOf(holders: number): number {
  return Math.log(1 + MOST_HOLDERS / Math.max(1, holders));
}

export interface Backlink {
  relation: Relation;
  source: string;
}

/** Questions about the current state of one store's memories. */
export class MemoryQueries {
  constructor(
    private readonly database: Database,
    private readonly scope: Scope,
  ) {}

  find(id: string): ScopedMemory | undefined {
    const memory = findMemory(this.database, id);
    return memory && { ...memory, scope: this.scope };
  }

  withText(text: string): ScopedMemory[] {
    return this.where(condition('text_key = ?', textKeyOf(text)));
  }

  /** In the order of saving. */
  select(selection: Selection): ScopedMemory[] {
    return this.where(conditionFor(this.database, selection));
  }

  /** The most recently saved or changed, and how many match in all. */
  newest(selection: Selection, most: number): { memories: ScopedMemory[]; total(): number } {
    const { sql, parameters } = conditionFor(this.database, selection);
    // That index has the columns to filter by, so the large rows need not be read.
    const matching = `FROM memories ${selection.paths ? '' : 'INDEXED BY memories_by_time'} WHERE ${sql}`;
    const newest = `SELECT number ${matching} ORDER BY updated_at DESC, number DESC LIMIT ?`;
    const memories = this.where({
      sql: `number IN (${newest})`,
      parameters: [...parameters, most],
    }).reverse();
    return {
      memories,
      total: () => this.database.column<number>(`SELECT count(*) ${matching}`, ...parameters)[0] ?? 0,
    };
  }

  /** The active and proposed memories, without the plain ones. */
  eventful(): ScopedMemory[] {
    return this.where(condition(`status = 'proposed' OR status = 'active' AND (${IS_EVENTFUL})`));
  }

  /** The active memories that are text alone: only time, and a change to what they name, can happen to those. */
  plain(): ScopedMemory[] {
    return this.where(condition(`status = 'active' AND NOT (${IS_EVENTFUL})`));
  }

  withLabel(label: string): ScopedMemory | undefined {
    const holders = this.where(condition('label = ?', label));
    return holders.find(({ status }) => status === 'active') ?? holders[0];
  }

  /** The highest number in any label with this prefix, or 0. */
  highestLabel(prefix: string): number {
    const sql =
      "SELECT max(CAST(substr(label, 5) AS INTEGER)) FROM memories WHERE label > ?1 AND label < ?1 || '.'";
    return this.database.column<number | null>(sql, prefix)[0] ?? 0;
  }

  selectIds(selection: Selection): string[] {
    const { sql, parameters } = conditionFor(this.database, selection);
    return this.database.column(`SELECT id FROM memories WHERE ${sql}`, ...parameters);
  }

  /** The few memories whose status or expiry the selection rules out, found through indexes. */
  idsExcludedBy({ statuses, liveAt = '' }: Selection): string[] {
    return this.database.column(
      `SELECT id FROM memories WHERE status IN ${LIST} UNION ALL SELECT id FROM memories WHERE expires_at <= ?`,
      JSON.stringify(STATUSES.filter((status) => !statuses.includes(status))),
      liveAt,
    );
  }

  /** Active memories that share rare words with `text`, the most alike first. Its cost does not grow with the store. */
  resembling(text: string, most: number): ScopedMemory[] {
    const holdersByKeyword = this.database.documents<number[]>(
      `SELECT (SELECT json_group_array(number) FROM
         (SELECT number FROM keywords WHERE keyword = value ORDER BY number DESC LIMIT ${MOST_HOLDERS}))
       FROM json_each(?)`,
      JSON.stringify(keywordsOf(text)),
    );
    const weights = new Map<number, number>();
    for (const holders of holdersByKeyword) {
      const rarity = rarityOf(holders.length);
      for (const number of holders) weights.set(number, (weights.get(number) ?? 0) + rarity);
    }
    return [...weights]
      .sort(([, left], [, right]) => right - left)
      .slice(0, most)
      .flatMap(([number]) => this.where(condition('number = ?', number)));
  }

  /** How rare each keyword is among the active memories other than one. Its cost does not grow with the store. */
  rarities(keywords: readonly string[], besidesId: string): Map<string, number> {
    const rows = this.database.rows<[string, number]>(
      `SELECT value, (SELECT count(*) FROM (SELECT 1 FROM keywords WHERE keyword = value
         AND number IS NOT (SELECT number FROM memories WHERE id = ?) LIMIT ${MOST_HOLDERS}))
       FROM json_each(?)`,
      besidesId,
      JSON.stringify(keywords),
    );
    return new Map(rows.map(([keyword, holders]) => [keyword, rarityOf(holders)]));
  }

  /** How many active or proposed memories have each tag. */
  tagUses(): Map<string, number> {
    return new Map(
      this.database.rows<[string, number]>(
        "SELECT tag, count(*) FROM tags JOIN memories ON id = memory_id WHERE +status IN ('active', 'proposed') GROUP BY tag",
      ),
    );
  }

  /** By memory id. */
  sharings(): Map<string, Sharing> {
    const rows = this.database.rows<[string, string]>('SELECT memory_id, document FROM sharings');
    return new Map(rows.map(([id, document]) => [id, JSON.parse(document)]));
  }

  /** The shared memories that are proposed, and if asked for, the active ones that no person has approved. */
  sharedAwaitingReview(activeToo: boolean): ScopedMemory[] {
    const active = activeToo ? "OR +status = 'active' AND document ->> 'review' != 'approved'" : '';
    return this.where(
      condition(`id IN (SELECT memory_id FROM sharings) AND (+status = 'proposed' ${active})`),
    );
  }

  anchoredFiles(): string[] {
    return this.database.column("SELECT DISTINCT path FROM anchors WHERE type != 'glob'");
  }

  count(status: Status): number {
    return this.database.column<number>('SELECT count(*) FROM memories WHERE status = ?', status)[0] ?? 0;
  }

  backlinks(id: string): Backlink[] {
    return this.database
      .rows<[Relation, string]>('SELECT relation, memory_id FROM links WHERE target = ?', id)
      .map(([relation, source]) => ({ relation, source }));
  }

  /** Oldest first. */
  feedback(id: string): Feedback[] {
    return this.database.documents(
      `SELECT feedback.document FROM feedback JOIN entries ON entries.id = entry_id
       WHERE memory_id = ? AND NOT undone ORDER BY position`,
      id,
    );
  }

  private where({ sql, parameters }: Condition): ScopedMemory[] {
    return this.database
      .documents<Memory>(`SELECT document FROM memories WHERE ${sql} ORDER BY rowid`, ...parameters)
      .map((memory) => Object.assign(memory, { scope: this.scope }));
  }
}
