import type { Actor, Fields } from '../memory/memory';
import type { Change, Entry } from './entry';

/**
 * The entry as the team sees it when `login` sends it. A server vouches for that alone, so every author in the entry
 * is bound to it, whatever the entry claims.
 */
export function boundTo(login: string | null | undefined, entry: Entry): Entry {
  if (!login) return entry;
  const withProposer = <Subject extends Fields>(fields: Subject): Subject =>
    fields.pending
      ? { ...fields, pending: { ...fields.pending, by: boundActor(login, fields.pending.by) } }
      : fields;
  const changes = entry.changes.map((change): Change => {
    if (change.view) return change;
    if (change.type === 'update') return { ...change, after: withProposer(change.after) };
    if (change.type !== 'create') return change;
    const author = boundActor(login, change.memory.author);
    return { ...change, memory: withProposer({ ...change.memory, author }) };
  });
  return { ...entry, actor: boundActor(login, entry.actor), changes };
}

/** A person goes by their login, and the name that they gave becomes an alias. */
export function boundActor(login: string | undefined, actor: Actor): Actor {
  if (!login) return actor;
  if (actor.type !== 'person' || actor.name === login) return { ...actor, login };
  return { ...actor, name: login, alias: actor.name, login };
}
