import { posix } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { WorkingTree } from '../../anchors/working-tree';
import { digestOf } from '../../core/digest';
import { sameValue } from '../../core/journal/entry';
import type { AnchorCheck } from '../../core/memory/anchor';
import type { Memory } from '../../core/memory/memory';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { isSourcePassage, lastWritten, statementOf } from '../../core/standing/statement';
import { type Learned, MentionChecker, type MentionResult } from '../../mentions/checker';
import { findMentions, keyOf } from '../../mentions/find';
import type { Lookup } from '../../mentions/resolver';
import { type Summary, summarise } from '../../mentions/summary';
import type { Written } from '../../mentions/written';
import { pacer } from '../../platform/pacing';
import { MentionLog } from '../../store/mention-log';
import type { RegisteredProject } from '../../store/projects/registry';

/** `askAgain`: history may yet tell more, after a pull or once a shallow clone is deepened. */
type Logged = Learned & { askAgain?: number };

interface Keyed extends Lookup {
  key: string;
}

/** More would only slow a long text's saving down. */
const MOST_MENTIONS = 300;
const HISTORY_TRUSTED_MS = 24 * 3_600_000;

/** Checks what memories name against one working tree. */
export class MemoryMentions {
  readonly checker: MentionChecker;
  private readonly log: MentionLog<Logged>;
  private readonly found = new LRUCache<string, Keyed[]>({
    maxSize: 8_000_000,
    sizeCalculation: (mentions, key) => key.length + 100 * mentions.length + 1,
  });

  constructor(
    { checkout, storeFolder }: RegisteredProject,
    private readonly tree: WorkingTree,
  ) {
    this.checker = new MentionChecker(tree.files, checkout.git !== undefined);
    this.log = new MentionLog(storeFolder, keepingWas);
  }

  /**
   * Notes where the mentions of memories resolve. Only of a text that `isNew` is it noted that the others do not:
   * for one that was written earlier, history has the last word.
   */
  async note(texts: readonly { memory: Memory; isNew: boolean }[]): Promise<void> {
    const round = this.checker.begin();
    const breathe = pacer();
    for (const { memory, isNew } of texts) {
      const known = isNew ? {} : this.log.catchUp().get(memory.id, lastWritten(memory));
      const noted: Record<string, Logged> = {};
      for (const mention of this.inStatement(memory).filter(({ key }) => !known[key])) {
        const was = await round.resolve(mention);
        if (was || isNew) noted[mention.key] = { was: was ?? null };
      }
      if (Object.keys(noted).length > 0) this.log.add(memory.id, lastWritten(memory), noted);
      await breathe();
    }
  }

  /** Those that have anchors, or name anything that may have resolved. Nothing can outdate the others. */
  async checkable<Subject extends Memory>(memories: readonly Subject[]): Promise<Subject[]> {
    const breathe = pacer();
    const kept: Subject[] = [];
    this.log.catchUp();
    for (const memory of memories) {
      const known = this.log.get(memory.id, lastWritten(memory));
      const mayResolve = ({ key }: Keyed): boolean => known[key]?.was !== null || isDue(known[key]);
      if (memory.anchors.length > 0 || this.inStatement(memory).some(mayResolve)) kept.push(memory);
      await breathe();
    }
    return kept;
  }

  /** Gives the files in which a text's mentions were last seen. Only a change to those can outdate them. */
  whereNoted(): (id: string, written: string) => string[] {
    this.log.catchUp();
    return (id, written) =>
      Object.values(this.log.get(id, written)).flatMap(({ was, seen }) => (seen ?? was)?.files ?? []);
  }

  /** By memory, for those that name anything. `checks` says where the passages of imported ones are. */
  async check(
    memories: readonly Memory[],
    checks: ReadonlyMap<string, readonly AnchorCheck[]>,
  ): Promise<Map<string, Summary>> {
    const summaries = new Map<string, Summary>();
    const round = this.checker.begin();
    const breathe = pacer();
    this.log.catchUp();
    for (const memory of memories) {
      const own = checks.get(memory.id) ?? [];
      const known = this.log.get(memory.id, lastWritten(memory));
      const news: Record<string, Logged> = {};
      const results: [Lookup, MentionResult][] = [];
      for (const { mention, inFile } of this.placed(memory, own)) {
        const logged = known[mention.key];
        const learned = logged && !isDue(logged) ? logged : anchoredAs(mention, memory);
        const written = inFile?.written ?? { time: Date.parse(lastWritten(memory)) };
        const checkWith = (known: Learned): Promise<MentionResult> =>
          round.check(inFile?.mention ?? mention, written, known);
        let result = await checkWith(learned);
        if (result.was === null && learned.was !== null) {
          // The process that saved the text may have noted more by now than history knows.
          const noted = this.log.catchUp().get(memory.id, lastWritten(memory))[mention.key];
          if (noted?.was) result = await checkWith(noted);
        }
        results.push([mention, result]);
        const { was, seen } = result;
        if (sameValue([was, seen ?? was], [learned.was, learned.seen ?? learned.was]) && was === learned.was)
          continue;
        news[mention.key] = {
          was,
          seen,
          askAgain: was === null ? Date.now() + HISTORY_TRUSTED_MS : undefined,
        };
      }
      if (Object.keys(news).length > 0) this.log.add(memory.id, lastWritten(memory), news);
      if (results.length > 0) summaries.set(memory.id, summarise(results));
      await breathe();
    }
    return summaries;
  }

  /** A memory that has a file is as old as its lines there, and is read with what stands around them. */
  private placed(
    memory: Memory,
    checks: readonly AnchorCheck[],
  ): { mention: Keyed; inFile?: { written: Written; mention: Lookup } }[] {
    const mentions = this.inStatement(memory);
    const passage = checks.find(({ anchor }) => isSourcePassage(anchor, memory));
    const path = memory.shared ? `${SHARED_FOLDER}/${memory.shared.file}` : passage?.now?.path;
    const file = mentions.length > 0 && path ? this.tree.read(path) : undefined;
    const text = file?.text;
    if (!file || text === undefined) return mentions.map((mention) => ({ mention }));
    const lines = memory.shared ? undefined : passage?.now?.lines;
    const { start, end } = lines ? file.offsetsOf(lines) : { start: 0, end: text.length };
    const written = { path: file.path, text };
    const checked = memory.shared ? undefined : this.inText(text, folderOf(memory), file.digest);
    return mentions.flatMap((mention) => {
      const index = text.indexOf(mention.text, start);
      // What the file does not have there came from a heading above, or from an edit in Mooring.
      if (index < 0 || index > end) return [{ mention }];
      const twin = checked?.find(
        (other) => other.key === mention.key && other.index >= start && other.index <= end,
      );
      return checked && !twin
        ? []
        : [{ mention, inFile: { written, mention: twin ?? { ...mention, index } } }];
    });
  }

  private inStatement(memory: Memory): Keyed[] {
    return this.inText(statementOf(memory), folderOf(memory)).slice(0, MOST_MENTIONS);
  }

  private inText(text: string, folder: string, name = text): Keyed[] {
    const mentions =
      this.found.get(`${folder}\n${name}`) ??
      findMentions(text, folder).map((mention) => ({
        ...mention,
        key: digestOf(keyOf(mention)).slice(0, 10),
      }));
    this.found.set(`${folder}\n${name}`, mentions);
    return mentions;
  }
}

function folderOf({ origin }: Memory): string {
  const folder = posix.dirname(origin?.file ?? '.');
  return /^(\.$|\/|\w:)/.test(folder) ? '' : folder;
}

/** An anchor proves that a file was there, also where it never was committed. */
function anchoredAs({ kind, name }: Lookup, { anchors }: Memory): Learned {
  const isAnchored = kind === 'path' && anchors.some(({ type, path }) => type !== 'glob' && path === name);
  return isAnchored ? { was: { files: [name] } } : {};
}

/** A process that checks a text while another is still saving it knows less, and may write last. */
function keepingWas(earlier: Logged | undefined, later: Logged): Logged {
  return earlier?.was && !later.was ? { was: earlier.was, seen: later.seen } : later;
}

function isDue(logged: Logged | undefined): boolean {
  return Date.now() > (logged?.askAgain ?? Infinity);
}
