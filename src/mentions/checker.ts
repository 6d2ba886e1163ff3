import { LRUCache } from 'lru-cache';
import type { Evidence } from '../core/standing/standing';
import { atMost } from '../platform/lru';
import { mapAtOnce } from '../platform/pacing';
import { evidenceFor } from './evidence';
import { keyOf, RESOLVERS } from './find';
import type { Found, Lookup } from './resolver';
import { Contents } from './snapshots/contents';
import { History } from './snapshots/history';
import type { Snapshot } from './snapshots/snapshot';
import { type ProjectFiles, WorkingCopy } from './snapshots/working-copy';
import { commitsOf, type Written } from './written';

/** What earlier checks learned of a mention. It spares a search of the project, and of its history. */
export interface Learned {
  /** Where it resolved when the text was written, or `null` if nowhere. Absent until that is needed. */
  was?: Found | null;
  /** Where it was last seen. */
  seen?: Found;
}

export interface MentionResult extends Learned {
  state: 'holds' | 'unchecked' | 'outdated';
  evidence?: Evidence;
}

/** For each file, how old a list of the project's files may be: at saving, and while something stays gone. */
const LISTING_AGE_MS = { saving: 0.2, gone: 2 };
const AT_A_TIME = 8;
/** A commit changes no file, so that is noticed by time alone. */
const UNCOMMITTED_EVIDENCE_MS = 5_000;

/** Checks mentions against one working tree. Keep one: it caches what it has read. */
export class MentionChecker {
  readonly history: History;
  readonly working: WorkingCopy;
  /** By mention and the version of its files, what was found there. */
  readonly confirmed = new LRUCache<string, Found>(atMost(20_000));
  /** By mention, what came of it when its file last failed to bear it out. */
  readonly searched = new LRUCache<string, { in: WeakRef<Snapshot>; result: MentionResult }>(atMost(5_000));

  constructor(
    readonly files: ProjectFiles,
    hasGit: boolean,
  ) {
    const contents = new Contents();
    this.history = new History(hasGit ? files.root : undefined, contents);
    this.working = new WorkingCopy(files, contents);
  }

  /** Checks made together share their looks at the disk. */
  begin(): Round {
    return new Round(this);
  }

  close(): void {
    this.history.close();
  }
}

export class Round {
  private readonly glance: Snapshot;
  private readonly wholes = new Map<number, Snapshot>();
  private leftOut: Promise<string[]> | undefined;
  private knownHead: Promise<string | undefined> | undefined;

  constructor(private readonly checker: MentionChecker) {
    this.glance = checker.working.glance();
  }

  /**
   * Where a mention in a text that is written now resolves, if anywhere. Listing a large project takes longer than
   * the write itself, so the last list is tried first.
   */
  async resolve(mention: Lookup): Promise<Found | undefined> {
    const { look: lookNow, readsManifests } = RESOLVERS[mention.kind];
    const found = readsManifests
      ? await lookNow(mention, this.glance)
      : ((await this.lookAgain(mention, firm(await look(mention, this.whole(Infinity))))) ??
        (await lookNow(mention, this.whole(LISTING_AGE_MS.saving))));
    return firm(found);
  }

  /** Several at a time, so that git reads the past while this thread searches the present. */
  checkAll(mentions: readonly Lookup[], written: Written): Promise<[Lookup, MentionResult][]> {
    return mapAtOnce(mentions, AT_A_TIME, async (mention) => [mention, await this.check(mention, written)]);
  }

  /** The past is consulted only for what the present does not settle. */
  async check(mention: Lookup, written: Written, learned: Learned = {}): Promise<MentionResult> {
    let { was, seen } = learned;
    if (was === null) return { state: 'unchecked', was };
    let now = await this.lookAgain(mention, seen ?? was, was);
    if (was === undefined) {
      now ??= await look(mention, this.whole(0));
      if (now && !now.isLoose) return resultOf(now, was);
      // After a loose fit, all that matters is whether it once fitted better.
      was = await this.whenWritten(now ? { ...mention, isWeak: true } : mention, written);
      if (was === null) return { state: 'unchecked', was };
      now = (await this.lookAgain(mention, now, was)) ?? (await this.lookAgain(mention, was, was));
    }
    return now ? resultOf(now, was) : this.search(mention, written, was);
  }

  /** Looks only where it was found before. A mere trace will not do where there was more. */
  private async lookAgain(mention: Lookup, before?: Found, was?: Found): Promise<Found | undefined> {
    if (!before?.files[0]) return undefined;
    const { confirmed } = this.checker;
    const version = await this.glance.versionOf(before.files);
    const key = version && JSON.stringify([keyOf(mention), was, before.files, version]);
    const found =
      (key && confirmed.get(key)) ||
      (await RESOLVERS[mention.kind].look(mention, this.glance.only(before.files), was));
    if (key && found) confirmed.set(key, found);
    return found?.isTrace && !(before.isTrace && found.files[0] && !(was && before.isLoose))
      ? undefined
      : found;
  }

  private async whenWritten(mention: Lookup, written: Written): Promise<Found | null> {
    const { history } = this.checker;
    for (const { id } of await commitsOf(written, mention, history, await this.head())) {
      const found = await look(mention, history.at(id));
      if (found && !found.isTrace) return found;
    }
    return null;
  }

  private async search(mention: Lookup, written: Written, was: Found): Promise<MentionResult> {
    const { searched } = this.checker;
    const key = JSON.stringify([keyOf(mention), was]);
    const earlier = searched.get(key);
    if (earlier && earlier.result.state !== 'holds' && earlier.in.deref() === this.whole(LISTING_AGE_MS.gone))
      return earlier.result;
    const project = this.whole(0);
    const now = await look(mention, project, was);
    const evidence = now ? undefined : await this.explain(mention, written, was);
    const result: MentionResult = evidence ? { state: 'outdated', was, evidence } : resultOf(now, was);
    const ttl = evidence?.message.includes('uncommitted') ? UNCOMMITTED_EVIDENCE_MS : 0;
    searched.set(key, { in: new WeakRef(project), result }, { ttl });
    return result;
  }

  /** Undefined when its absence here does not show that it is gone. */
  private async explain(mention: Lookup, written: Written, was: Found): Promise<Evidence | undefined> {
    const { files, history } = this.checker;
    const [file = ''] = was.files;
    if (!files.isListedWhole() && (mention.kind !== 'path' || was.isLoose)) return undefined;
    if (!(await this.glance.has(file)) && (files.isIgnored(file) || (await this.isLeftOut(file))))
      return undefined;
    const head = await this.head();
    const commits = await commitsOf(written, mention, history, head);
    return evidenceFor({ mention, was, now: this.whole(0), history, head, start: commits.at(-1) });
  }

  private async isLeftOut(place: string): Promise<boolean> {
    this.leftOut ??= this.checker.history.leftOut();
    return (await this.leftOut).some((path) => `${path}/`.startsWith(`${place}/`));
  }

  private head(): Promise<string | undefined> {
    this.knownHead ??= this.checker.history.head();
    return this.knownHead;
  }

  private whole(toleratedMsPerFile: number): Snapshot {
    const snapshot =
      this.wholes.get(0) ??
      this.wholes.get(toleratedMsPerFile) ??
      this.checker.working.whole(toleratedMsPerFile);
    this.wholes.set(toleratedMsPerFile, snapshot);
    return snapshot;
  }
}

/** A document names the same thing many times. */
function look(mention: Lookup, project: Snapshot, was?: Found): Promise<Found | undefined> {
  return project.once(`${keyOf(mention)}\n${JSON.stringify(was)}`, () =>
    RESOLVERS[mention.kind].look(mention, project, was),
  );
}

function firm(found: Found | undefined): Found | undefined {
  return found?.isTrace ? undefined : found;
}

function resultOf(seen: Found | undefined, was: Found | undefined): MentionResult {
  return { state: seen && !seen.isTrace ? 'holds' : 'unchecked', was, seen };
}
