import { isSameAgent } from '../../core/memory/agent-names';
import { type Anchor, anchorCovers } from '../../core/memory/anchor';
import type { Kind, Status } from '../../core/memory/memory';
import { READER_NAMES } from '../../core/memory/origin';
import type { Database, Parameter } from './database';

/** A filter with its times and paths resolved. */
export interface Selection {
  statuses: readonly Status[];
  /** Leaves out what has expired by this time. */
  liveAt?: string;
  kinds?: readonly Kind[];
  tags?: readonly string[];
  /** Files or folders, any of which an anchor must cover. */
  paths?: readonly string[];
  /** Memories to count as matching `paths` as well, such as those whose code moved there. */
  alsoAtPaths?: readonly string[];
  anchored?: boolean;
  author?: string;
  since?: string;
  until?: string;
  pinned?: boolean;
  /** Leaves out what was imported from the instruction files of these agents. */
  notLoadedBy?: readonly string[];
}

export interface Condition {
  sql: string;
  parameters: Parameter[];
}

/** Lists travel as one JSON parameter, which keeps the number of distinct statements small. */
export const LIST = '(SELECT value FROM json_each(?))';

export function condition(sql: string, ...parameters: (Parameter | readonly string[])[]): Condition {
  return {
    sql,
    parameters: parameters.map((value) =>
      Array.isArray(value) ? JSON.stringify(value) : (value as Parameter),
    ),
  };
}

export function allOf(optional: readonly (Condition | '' | false | undefined)[]): Condition {
  const conditions = optional.filter((entry) => typeof entry === 'object');
  return {
    sql: conditions.map(({ sql }) => `(${sql})`).join(' AND ') || 'TRUE',
    parameters: conditions.flatMap(({ parameters }) => parameters),
  };
}

/** Whether the selection asks for more than a status. */
export function isNarrowing({ statuses: _statuses, liveAt: _liveAt, ...rest }: Selection): boolean {
  return Object.values(rest).some((value) => value !== undefined);
}

export function conditionFor(database: Database, selection: Selection): Condition {
  const {
    statuses,
    liveAt,
    kinds,
    tags = [],
    paths,
    alsoAtPaths = [],
    anchored,
    author,
    since,
    until,
    pinned,
    notLoadedBy,
  } = selection;
  return allOf([
    // The plus keeps SQLite from choosing the status index over a more selective one.
    condition(`+status IN ${LIST}`, statuses),
    liveAt && condition('expires_at IS NULL OR expires_at > ?', liveAt),
    kinds && condition(`kind IN ${LIST}`, kinds),
    ...tags.map((tag) => condition('id IN (SELECT memory_id FROM tags WHERE tag = ?)', tag)),
    paths && condition(`id IN ${LIST}`, [...idsAnchoredIn(database, paths), ...alsoAtPaths]),
    anchored && condition('id IN (SELECT memory_id FROM anchors)'),
    author && doneBy(database, 'author', author),
    since && condition('created_at >= ?', since),
    until && condition('created_at <= ?', until),
    pinned !== undefined && condition(pinned ? 'pinned = 1' : 'pinned = 0'),
    notLoadedBy &&
      condition(
        `loaded_by IS NULL OR NOT EXISTS (SELECT 1 FROM json_each(loaded_by) WHERE value IN ${LIST})`,
        notLoadedBy,
      ),
    // An agent that may be any of them may also be one of those that Mooring has no name for.
    notLoadedBy?.length === READER_NAMES.length && condition('loaded_by IS NULL'),
  ]);
}

/** `who` is a type of actor, or a name. An agent is also found under the other names that it was stored with. */
export function doneBy(database: Database, role: 'author' | 'actor', who: string): Condition {
  const table = role === 'author' ? 'memories' : 'entries';
  const agents = database.column<string>(
    `SELECT DISTINCT ${role}_name FROM ${table} WHERE ${role}_type = 'agent'`,
  );
  return condition(
    `? IN (${role}_name, ${role}_type) OR (${role}_type = 'agent' AND ${role}_name IN ${LIST})`,
    who.toLowerCase(),
    agents.filter((name) => isSameAgent(name, who)),
  );
}

function idsAnchoredIn(database: Database, paths: readonly string[]): string[] {
  return database
    .rows<[Anchor['type'], string, string]>(
      'SELECT type, path, json_group_array(memory_id) FROM anchors GROUP BY path, type',
    )
    .filter(([type, path]) => paths.some((wanted) => anchorCovers({ type, path }, wanted)))
    .flatMap(([, , ids]): string[] => JSON.parse(ids));
}
