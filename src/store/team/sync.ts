import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { boundTo } from '../../core/journal/binding';
import { type Entry, sameValue } from '../../core/journal/entry';
import { purgedIn, tellsOf, withoutMemories } from '../../core/journal/purge';
import { overlap, rebase } from '../../core/journal/rebase';
import { interleave } from '../../core/journal/recovery';
import { type Access, mayWrite } from '../../core/roles';
import type { Cursor, Journal, JournalPage } from '../journal/journal';
import { type Held, heldAfter, heldOf, maySend, NOTHING_HELD } from './held';
import { teamPartOf, teamPartsOf } from './team-part';

/** Up to these two cursors, each journal has all that the other has, but for what is held. An outdated pair only costs time. */
export interface Agreement {
  local?: Cursor;
  remote?: Cursor;
  /** The ids of the server's rows that are no entries, and were left out. */
  unreadable?: string[];
  held?: Held;
}

export interface Sides {
  local: Journal;
  remote: Journal;
  access: Access;
  lockLocal<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Called under the local lock, as are the two below. */
  localEntries(ids: readonly string[]): Entry[];
  save(agreement: Agreement): void;
  /** With the purges that have arrived. */
  beforeRewrite(purges: readonly Entry[]): void;
}

/** What is left to do once the local journal has the server's entries. */
interface Outcome {
  outbox: Entry[];
  held: Held;
  /** The local journal's end, unless a writer got in after taking the lock for stale. */
  local: Cursor | undefined;
  /** All that the server is to hold before the outbox, when that is not what it holds. */
  history?: Entry[];
}

/**
 * Gives each journal what only the other has. The local lock is never held while waiting for the server,
 * and an entry is known by its id, so a sync that is cut off anywhere can simply be run again.
 */
export async function sync(sides: Sides, agreed: Agreement): Promise<void> {
  if (await receive(sides, agreed)) return;
  const exchange = async (): Promise<Agreement> => (await syncEnds(sides, agreed)) ?? reconcile(sides);
  const reached = await (mayWrite(sides.access.role) ? sides.remote.exclusively(exchange) : exchange());
  await sides.lockLocal(async () => sides.save(reached));
}

/** With nothing to send, the server need not be locked. False if that does not do. */
async function receive({ local, remote, lockLocal, save }: Sides, agreed: Agreement): Promise<boolean> {
  const isQuiet = ({ entries, restarted, damaged }: JournalPage): boolean =>
    !restarted && damaged.length === 0 && !entries.some(teamPartOf);
  if (!agreed.remote || !isQuiet(await local.read(agreed.local))) return false;
  const theirs = await remote.read(agreed.remote);
  if (rewritesHistory(theirs)) return false;
  if (theirs.cursor === agreed.remote) return true;
  if (agreed.held?.ids.length) return false;
  return lockLocal(async () => {
    const ours = await local.read(agreed.local);
    if (!isQuiet(ours)) return false;
    const cursor = await appendAfter(local, ours.cursor, theirs.entries);
    if (cursor) save({ local: cursor, remote: theirs.cursor, unreadable: unreadableAfter(agreed, theirs) });
    return cursor !== undefined;
  });
}

/** The usual case: what each side has added concerns other things, so either order gives the same state. */
async function syncEnds(sides: Sides, agreed: Agreement): Promise<Agreement | undefined> {
  const { local, remote, access, lockLocal, localEntries } = sides;
  const { held = NOTHING_HELD } = agreed;
  if (!agreed.remote) return undefined;
  const theirs = await remote.read(agreed.remote);
  if (rewritesHistory(theirs)) return undefined;
  const outcome = await lockLocal(async (): Promise<Outcome | undefined> => {
    const ours = requireWhole(await local.read(agreed.local));
    const offered = teamPartsOf(ours.entries);
    const arrivals = lackedBy(ours.entries, theirs.entries);
    const waiting = arrivals.length > 0 ? teamPartsOf(localEntries(held.ids)) : [];
    if (rewritesHistory(ours) || overlap([...waiting, ...offered], arrivals)) return undefined;
    if (tellsOf(arrivals, purgedIn(waiting))) return undefined;
    const unsent = lackedBy(theirs.entries, offered);
    const outbox = unsent.filter((entry) => maySend(access, entry));
    // What was written under another login, or none, must first be bound in the local journal too.
    if (outbox.some((entry) => !sameValue(boundTo(access.login, entry), entry))) return undefined;
    return {
      outbox,
      held: heldAfter(held, heldOf(lackedBy(outbox, unsent), []), theirs.entries),
      local: await appendAfter(local, ours.cursor, arrivals),
    };
  });
  return outcome && send(remote, outcome, { ...theirs, damaged: unreadableAfter(agreed, theirs) });
}

/** Compares the whole of both, and leaves the local journal in the server's order with what is unsent last. */
async function reconcile({ local, remote, access, lockLocal, beforeRewrite }: Sides): Promise<Agreement> {
  const theirs = await remote.read(undefined);
  const outcome = await lockLocal(async (): Promise<Outcome> => {
    const ours = requireWhole(await local.read(undefined));
    let plan = planReconciling(ours.entries, theirs, access);
    const { length } = ours.entries;
    if (sameValue(plan.journal.slice(0, length), ours.entries) && plan.purges.length === 0)
      return { ...plan, local: await appendAfter(local, ours.cursor, plan.journal.slice(length)) };
    beforeRewrite(plan.purges);
    await local.rewrite((current) => {
      if (current.length !== length) plan = planReconciling(current, theirs, access);
      return plan.journal;
    });
    const written = await local.read(undefined);
    return { ...plan, local: written.entries.length === plan.journal.length ? written.cursor : undefined };
  });
  return send(remote, outcome, theirs);
}

function planReconciling(
  local: readonly Entry[],
  theirs: JournalPage,
  access: Access,
): Omit<Outcome, 'local'> & { journal: Entry[]; purges: Entry[] } {
  const purged = purgedIn([...local, ...theirs.entries]);
  const ours = uniqueBy(withoutMemories(local, purged), ({ id }) => id);
  const isAdmin = access.role === 'admin';
  const bound = (entry: Entry): Entry => boundTo(access.login, entry);
  // What the server has damaged goes back in its place, from an admin's copy.
  const onServer = new Set([...theirs.entries.map(({ id }) => id), ...theirs.damaged]);
  const copies = teamPartsOf(ours).filter(({ id }) => onServer.has(id));
  const history = interleave(withoutMemories(theirs.entries, purged), isAdmin ? copies.map(bound) : copies);
  const arrivals = lackedBy(local, history);
  const rebased = rebase(lackedBy(history, ours).filter(teamPartOf), { history, arrivals });
  const sendable = rebased.filter((entry) => maySend(access, entry)).map(bound);
  const kept = lackedBy(sendable, rebased);
  const isRewritten = isAdmin && (purgedIn(sendable).size > 0 || !sameValue(history, theirs.entries));
  return {
    journal: withOwnParts([...history, ...sendable, ...kept], ours),
    purges: arrivals.filter((entry) => purgedIn([entry]).size > 0),
    outbox: teamPartsOf(sendable),
    held: heldOf(kept, theirs.entries),
    history: isRewritten ? history : undefined,
  };
}

async function send(
  remote: Journal,
  { outbox, held, local, history }: Outcome,
  theirs: JournalPage,
): Promise<Agreement> {
  // Without the server's lock, reading on could skip what has arrived there meanwhile.
  if (!history && outbox.length === 0)
    return local ? { local, remote: theirs.cursor, unreadable: theirs.damaged, held } : { held };
  await (history ? remote.rewrite(() => [...history, ...outbox]) : remote.append(outbox));
  const { cursor, damaged, restarted } = await remote.read(theirs.cursor);
  const unreadable = restarted ? damaged : [...theirs.damaged, ...damaged];
  return local ? { local, remote: cursor, unreadable, held } : { held };
}

/** The journal's new end. Undefined if another entry got in, which must not count as sent. */
async function appendAfter(local: Journal, end: Cursor, entries: Entry[]): Promise<Cursor | undefined> {
  if (entries.length > 0) await local.append(entries);
  const written = await local.read(end);
  return written.entries.length === entries.length && !written.restarted ? written.cursor : undefined;
}

/** Entries that are sent past a gap would stand before the one that a repair puts back. */
function requireWhole(page: JournalPage): JournalPage {
  if (page.damaged.length === 0) return page;
  throw new MooringError(
    'storage',
    'Nothing is synced with the team while the local journal is damaged. Run "mooring doctor --repair".',
  );
}

function rewritesHistory({ restarted, entries }: JournalPage): boolean {
  return restarted || purgedIn(entries).size > 0;
}

function unreadableAfter({ unreadable = [] }: Agreement, { damaged }: JournalPage): string[] {
  return [...unreadable, ...damaged];
}

function lackedBy(holder: readonly Entry[], entries: readonly Entry[]): Entry[] {
  const held = new Set(holder.map(({ id }) => id));
  return entries.filter(({ id }) => !held.has(id));
}

/** The team's entries, with what never left this machine put back after the entry that it followed. */
function withOwnParts(team: readonly Entry[], own: readonly Entry[]): Entry[] {
  const ownById = new Map(own.map((entry) => [entry.id, entry]));
  const whole = team.map((entry) => {
    const found = ownById.get(entry.id);
    const original = found && boundTo(entry.actor.login, found);
    return original && sameValue(teamPartOf(original), entry) ? original : entry;
  });
  return interleave(whole, own);
}
