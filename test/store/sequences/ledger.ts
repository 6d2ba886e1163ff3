import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import type { Entry } from '../../../src/core/journal/entry';
import { readLines } from '../../../src/store/journal/line';
import { filesUnder } from '../../support/files';

export const wordsIn = (text: string): string[] => text.match(/qz\d+zq/g) ?? [];

/** A text that is left only as what a change replaced has lost its own entry. */
const withoutOldValues = (key: string, value: unknown): unknown => (key === 'before' ? undefined : value);

/** The model: which texts were acknowledged, which were purged, and where each must therefore be. */
export class Ledger {
  /** The memories that have said each word. */
  private readonly owners = new Map<string, Set<string>>();
  private readonly purgedIds = new Set<string>();
  /** Those that some file must hold. */
  private readonly kept = new Set<string>();
  /** Those that the journal must hold. */
  private readonly current = new Set<string>();
  /** Those that a fault took from the journal, and that a repair must put back. */
  private readonly owed = new Set<string>();
  /** The last text of each memory that has never been in a file of the project. */
  readonly privateTexts = new Map<string, string>();
  private lastRestore: Entry | undefined;

  constructor(
    private readonly home: string,
    private readonly storeFolder: string,
  ) {}

  /** Mooring has saved this text, or has served it from a file. */
  acknowledge(id: string, text: string): void {
    assert.ok(!this.purgedIds.has(id), `${id} was purged, and is served`);
    for (const word of wordsIn(text)) {
      assert.ok(!this.isPurged(word), `${word} was purged, and is served`);
      if (!this.owners.has(word)) for (const words of [this.kept, this.current]) words.add(word);
      this.owners.set(word, (this.owners.get(word) ?? new Set<string>()).add(id));
    }
  }

  purged(id: string): void {
    this.purgedIds.add(id);
    this.privateTexts.delete(id);
    for (const word of [...this.owners.keys()].filter((candidate) => this.isPurged(candidate)))
      for (const words of [this.kept, this.current, this.owed]) words.delete(word);
  }

  /** Only a fault may destroy the last copy of a text. Mooring answers for all the others. */
  harmed(): void {
    const [anywhere, inJournal] = [this.readable(), this.inJournal()];
    for (const word of this.current) if (!inJournal.has(word)) this.move(word, this.owed);
    for (const word of this.kept) if (!anywhere.has(word)) this.giveUp(word, true);
    const { id, reason } = this.lastRestore ?? {};
    if (!id) return;
    // A backup from before the last restore must keep its texts, but a repair cannot tell which of them to put back.
    const usable = this.readable((path) => basename(path) === reason || readFileSync(path).includes(id));
    const waiting = this.waiting();
    for (const word of this.owed) if (!usable.has(word) && !waiting.has(word)) this.giveUp(word, false);
  }

  /** What a restore replaced stays in a backup. What was rescued before it is still owed. */
  restored(): void {
    const inJournal = this.inJournal();
    const waiting = this.waiting();
    this.lastRestore = readLines(readFileSync(join(this.storeFolder, 'journal.jsonl')), '').entries.at(-1);
    for (const word of this.current) if (!inJournal.has(word)) this.giveUp(word, false);
    for (const word of this.owed) if (!waiting.has(word)) this.giveUp(word, false);
  }

  repaired(): void {
    for (const word of this.owed) this.move(word, this.current);
  }

  /** Whether the journal should be as if nothing had happened to it. */
  get isWhole(): boolean {
    return this.owed.size === 0;
  }

  check(): void {
    const [anywhere, inJournal] = [this.readable(), this.inJournal()];
    assert.deepEqual(
      [...this.kept].filter((word) => !anywhere.has(word)),
      [],
      'In no file',
    );
    assert.deepEqual(
      [...this.current].filter((word) => !inJournal.has(word)),
      [],
      'Not in the journal',
    );
    for (const path of filesUnder(this.home)) {
      const remains = wordsIn(readFileSync(path, 'latin1')).filter((word) => this.isPurged(word));
      assert.deepEqual(remains, [], `Purged, and still in ${relative(this.home, path)}`);
    }
  }

  private isPurged(word: string): boolean {
    const ids = this.owners.get(word);
    return ids !== undefined && [...ids].every((id) => this.purgedIds.has(id));
  }

  private move(word: string, to: Set<string>): void {
    for (const words of [this.current, this.owed]) words.delete(word);
    to.add(word);
  }

  private giveUp(word: string, isDestroyed: boolean): void {
    for (const words of [this.current, this.owed, ...(isDestroyed ? [this.kept] : [])]) words.delete(word);
    for (const id of this.owners.get(word) ?? []) this.privateTexts.delete(id);
  }

  /** The words that wait for a repair, and that no restore has replaced. */
  private waiting(): Set<string> {
    const replaced = this.readable((path) => path.includes('before-restore'));
    const rescued = this.readable((path) => /rescued|conflict/.test(basename(path)));
    return new Set([...rescued].filter((word) => !replaced.has(word)));
  }

  private inJournal(): Set<string> {
    return this.readable((path) => path === join(this.storeFolder, 'journal.jsonl'));
  }

  /** The words in snapshots, and in the whole lines of journals and their copies. */
  private readable(isWanted: (path: string) => boolean = () => true): Set<string> {
    const texts = filesUnder(this.home)
      .filter(isWanted)
      .map((path) => {
        if (path.endsWith('.jsonl'))
          return JSON.stringify(readLines(readFileSync(path), path).entries, withoutOldValues);
        return /snapshot[^.]*\.bin$/.test(path) ? readFileSync(path, 'latin1') : '';
      });
    return new Set(texts.flatMap(wordsIn));
  }
}
