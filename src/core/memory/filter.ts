import type { Kind, Scope, Status } from './memory';

/** What callers narrow a search or listing by. All given conditions must hold. */
export interface Filter {
  kind?: Kind;
  /** A memory must have every one of these. */
  tags?: string[];
  /** A file or folder that the memory is anchored in. */
  path?: string;
  /** A name, or `person` or `agent`. */
  author?: string;
  /** Bounds on the time of saving: a date or a duration. */
  since?: string;
  until?: string;
  /** By default `active`, which also leaves out expired memories. */
  status?: Status | 'all';
  /** By default both. */
  scope?: Scope;
  pinned?: boolean;
}

const CONDITIONS = [
  'kind',
  'tags',
  'path',
  'author',
  'since',
  'until',
  'status',
  'scope',
  'pinned',
] as const satisfies (keyof Filter)[];

/** The names of the conditions that a filter sets. */
export function conditionsOf(filter: Filter): (keyof Filter)[] {
  return CONDITIONS.filter((name) => String(filter[name] ?? '') !== '');
}
