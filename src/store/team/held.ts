import { type Entry, memoryIdsOf } from '../../core/journal/entry';
import { purgedIn } from '../../core/journal/purge';
import { type Access, mayWrite } from '../../core/roles';

/** The local entries that the login's role does not let it send. */
export interface Held {
  ids: string[];
  /** Those of them that someone would miss on the server. */
  refused: string[];
  /** The memories that were purged here, and that the server still has. */
  unpurged: string[];
}

export const NOTHING_HELD: Held = { ids: [], refused: [], unpurged: [] };

export function maySend({ role }: Access, entry: Entry): boolean {
  return role === 'admin' || (mayWrite(role) && purgedIn([entry]).size === 0);
}

/** Nobody misses Mooring's own upkeep, or the purge of a memory that the server never had. */
export function heldOf(entries: readonly Entry[], onServer: readonly Entry[]): Held {
  const known = new Set(entries.length > 0 ? onServer.flatMap(memoryIdsOf) : []);
  for (const id of purgedIn(onServer)) known.delete(id);
  const isMissed = (entry: Entry): boolean => {
    const purged = [...purgedIn([entry])];
    return purged.length > 0 ? purged.some((id) => known.has(id)) : entry.actor.type !== 'system';
  };
  return {
    ids: entries.map(({ id }) => id),
    refused: entries.filter(isMissed).map(({ id }) => id),
    unpurged: [...purgedIn(entries)].filter((id) => known.has(id)),
  };
}

/** A reader takes no lock on the server, and so may have held what another process had just fetched from there. */
export function heldAfter(earlier: Held, added: Held, onServer: readonly Entry[]): Held {
  const sent = new Set(onServer.map(({ id }) => id));
  const united = (name: keyof Held): string[] =>
    [...new Set([...earlier[name], ...added[name]])].filter((id) => !sent.has(id));
  return { ids: united('ids'), refused: united('refused'), unpurged: united('unpurged') };
}
