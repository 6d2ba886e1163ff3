import { setTimeout as sleep } from 'node:timers/promises';
import { MooringError, messageOf } from '../../core/errors';
import { type Entry, sameValue } from '../../core/journal/entry';
import type { Actor } from '../../core/memory/memory';
import { type Access, describeAccess, mayWrite, whyNotSent } from '../../core/roles';
import { Queue } from '../../platform/queue';
import { removeSnapshots } from '../../store/sqlite/snapshot';
import type { Store } from '../../store/store';
import { type Held, heldOf, NOTHING_HELD } from '../../store/team/held';
import { type Membership, readMembership, saveMembership } from '../../store/team/membership';
import type { PostgresJournal } from '../../store/team/postgres-journal';
import { noRoleError } from '../../store/team/refusals';
import { type Sides, sync } from '../../store/team/sync';
import { teamPartsOf } from '../../store/team/team-part';

/** The login and its role are as the server last said. */
export interface TeamStatus extends Partial<Access> {
  name: string;
  /** How many entries have yet to reach the server. */
  unsent: number;
  /** Why the last sync failed. Absent while all is well. */
  problem?: string;
  /** Why the role keeps some of the unsent entries here. Absent when it keeps none. */
  refusal?: string;
  /** The ids of the server's rows that are no entries, and were left out. Absent when there are none. */
  unreadable?: string[];
}

export interface TeamLinkOptions {
  /** Listen for the others' writes, and keep trying while the server is away. Being watched does the same. */
  staysUp: boolean;
  eraseCopies(purges: readonly Entry[]): void;
}

/** How long the first read waits for the team's news before answering from the local copy. */
const FIRST_WAIT_MS = 2_000;
/** How long a silent server can keep a process from ending. */
const CLOSING_PATIENCE_MS = 2_000;
const RETRY_MS = { first: 250, longest: 5_000 };
/** A connection can die without a sign, and a pooler passes no notifications on. */
const HEARTBEAT_MS = 30_000;

/** Keeps a project's local journal and its team's in step. Reads and writes use the local one, so neither needs the server. */
export class TeamLink {
  /** From a host's secret storage. It outranks the environment. */
  private address: string | undefined;
  private remote: { projectId: string; journal: PostgresJournal } | undefined;
  private stopWatching: (() => void)[] = [];
  private problem: string | undefined;
  private reported: string | undefined;
  private firstSync: Promise<void> | undefined;
  private waiting: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private failures = 0;
  private isClosing = false;
  /** Those who have written, and not yet asked whether that can be sent. */
  private readonly writers = new WeakSet<Actor>();
  private readonly syncs = new Queue();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly store: Store,
    private readonly options: TeamLinkOptions,
  ) {}

  get membership(): Membership | undefined {
    return readMembership(this.store.folder);
  }

  private get staysUp(): boolean {
    return !this.isClosing && (this.options.staysUp || this.listeners.size > 0);
  }

  async status(): Promise<TeamStatus | undefined> {
    const { membership } = this;
    if (!membership) return undefined;
    const { name, access, held = NOTHING_HELD, unreadable = [] } = membership;
    const isReader = access?.role === 'reader';
    const added = await this.addedSince(membership);
    const ids = (isReader ? heldOf(added, []).refused : added.map(({ id }) => id)).concat(held.refused);
    const unsent = new Set(ids).size;
    const refusal =
      access && unsent > 0 && (isReader ? whyNotSent(access, name) : whyNotPurged(access, name, held));
    return {
      ...{ name, ...access, unsent, problem: this.problem },
      ...(refusal && { refusal }),
      ...(unreadable.length > 0 && { unreadable }),
    };
  }

  /** Of the entries that the server lacks. */
  async unsentIds(): Promise<Set<string>> {
    const { membership } = this;
    const added = membership ? await this.addedSince(membership) : [];
    return new Set([...(membership?.held?.ids ?? []), ...added.map(({ id }) => id)]);
  }

  /** Why what `writer` has written since the last call stays on this machine, if it does. */
  takeRefusal(writer: Actor): string | undefined {
    const { name = '', access } = (this.writers.delete(writer) && this.membership) || {};
    return access && !mayWrite(access.role) ? whyNotSent(access, name) : undefined;
  }

  /** Calls `listener` when the server goes away or comes back, or the role changes. Returns the way to stop. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    if (this.firstSync) void this.sync();
    return () => this.listeners.delete(listener);
  }

  async useAddress(address: string | undefined): Promise<void> {
    this.address = address;
    // A sync with the old address may be waiting for a server that never answers.
    this.remote?.journal.close();
    await this.syncs.run(async () => this.disconnect());
    this.firstSync = undefined;
    await this.freshen();
  }

  /** A journal on the server, for its caller to close. The driver loads only now. */
  async openJournal(projectId?: string): Promise<PostgresJournal> {
    const [{ PostgresJournal }, { resolveAddress }, { isTeamEntry }] = await Promise.all([
      import('../../store/team/postgres-journal'),
      import('../../store/team/address/address'),
      import('./team-entry'),
    ]);
    return new PostgresJournal(resolveAddress(this.address), isTeamEntry, projectId);
  }

  /** Before a read: the first one waits a little for the team's news. After that, the news comes by itself. */
  async freshen(): Promise<void> {
    if (!this.firstSync && !this.membership) return;
    this.firstSync ??= Promise.race([this.sync(), sleep(FIRST_WAIT_MS, undefined, { ref: false })]);
    await this.firstSync;
  }

  /** After a write, which does not wait for it. */
  send(writer?: Actor): void {
    if (writer) this.writers.add(writer);
    // While the server is away, the retry timer has the say.
    if (this.firstSync && !this.problem) void this.sync();
  }

  /** Never rejects: a failure shows in the status. Calls that come while one is waiting its turn share it. */
  sync(): Promise<void> {
    this.waiting ??= this.syncs.run(async () => {
      this.waiting = undefined;
      if (this.isClosing && this.problem) return;
      try {
        await this.syncNow();
        this.report(undefined);
      } catch (error) {
        this.disconnect();
        this.report(
          error instanceof MooringError
            ? error.message
            : `The sync with the team failed: ${messageOf(error)}`,
        );
      }
    });
    return this.waiting;
  }

  /** Sends what was written, as long as the server keeps answering. */
  async close(): Promise<void> {
    this.isClosing = true;
    clearTimeout(this.timer);
    this.remote?.journal.setPatience(CLOSING_PATIENCE_MS);
    await this.syncs.run(async () => this.disconnect());
  }

  private async addedSince({ local, agreedAt = '' }: Membership): Promise<Entry[]> {
    const { entries, restarted } = await this.store.journal.read(local);
    // A purge or a repair voids the cursor, and then only the times tell what is new.
    return teamPartsOf(entries).filter(({ at }) => !restarted || at >= agreedAt);
  }

  private async syncNow(): Promise<void> {
    const { membership } = this;
    if (membership?.projectId !== this.remote?.projectId) this.disconnect();
    if (!membership) {
      this.firstSync = undefined;
      return;
    }
    const { projectId } = membership;
    this.remote ??= { projectId, journal: await this.openJournal(projectId) };
    const { journal } = this.remote;
    if (this.isClosing) journal.setPatience(CLOSING_PATIENCE_MS);
    if (this.staysUp && this.stopWatching.length === 0) {
      const syncSoon = (): void => void (this.staysUp && this.sync());
      // The local journal is watched too, for the writes of hooks and of processes that lack the address.
      this.stopWatching = [journal.watch(syncSoon), this.store.watch(syncSoon)];
    }
    const access = await journal.access();
    const sides = this.sidesWith(journal, membership, access);
    const agreed = sameValue(access, membership.access)
      ? membership
      : await this.noteAccess(sides, membership);
    if (access.role === 'none') throw noRoleError(access.login, membership.name);
    await sync(sides, agreed);
    await this.store.catchUp();
  }

  /** What was held may now be sent, which only a full comparison finds. */
  private async noteAccess({ access, lockLocal }: Sides, membership: Membership): Promise<Membership> {
    const noted = { ...membership, access, ...(membership.held?.ids.length && { remote: undefined }) };
    await lockLocal(async () => saveMembership(this.store.folder, noted));
    return noted;
  }

  private sidesWith(remote: PostgresJournal, { name, projectId }: Membership, access: Access): Sides {
    const { store } = this;
    return {
      local: store.journal,
      remote,
      access,
      localEntries: (ids) => (ids.length > 0 ? store.entries.select({ ids }) : []),
      lockLocal: (work) =>
        store.exclusively(() => {
          if (this.membership?.projectId === projectId) return work();
          throw new MooringError('refused', 'The project left this team meanwhile.');
        }),
      save: (agreement) =>
        saveMembership(store.folder, {
          name,
          projectId,
          access,
          ...agreement,
          agreedAt: new Date().toISOString(),
        }),
      beforeRewrite: (purges) => {
        if (purges.length > 0) this.options.eraseCopies(purges);
        removeSnapshots(store.folder);
      },
    };
  }

  private disconnect(): void {
    for (const stop of this.stopWatching.splice(0)) stop();
    this.remote?.journal.close();
    this.remote = undefined;
  }

  private report(problem: string | undefined): void {
    const { access, held } = this.membership ?? {};
    const news = JSON.stringify([problem, access, held?.refused.length]);
    const hasChanged = news !== this.reported;
    this.reported = news;
    this.problem = problem;
    const retryMs = Math.min(RETRY_MS.first * 2 ** this.failures, RETRY_MS.longest);
    this.failures = problem ? this.failures + 1 : 0;
    clearTimeout(this.timer);
    if (this.staysUp && (problem || this.remote))
      this.timer = setTimeout(() => this.sync(), problem ? retryMs : HEARTBEAT_MS).unref();
    if (hasChanged) for (const listener of this.listeners) listener();
  }
}

function whyNotPurged(access: Access, project: string, { unpurged }: Held): string | undefined {
  if (unpurged.length === 0) return undefined;
  return `The team still has what was purged here, since the login ${describeAccess(access, project)}. Ask an admin to run "mooring purge ${unpurged.join(' ')}".`;
}
