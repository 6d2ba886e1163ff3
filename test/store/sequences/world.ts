import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { type Engine, type EngineOptions, openEngine } from '../../../src/engine/engine';
import { DIST, git, scratchFolder, scratchRepository } from '../../support/scratch';
import { Ledger } from './ledger';

export const NOTES = 'NOTES.md';

export interface Checkout {
  folder: string;
  branch: string;
  engine: Engine;
}

let template: string | undefined;

/** One project with two worktrees, a process in each, and the record of what they were told. */
export class World {
  readonly home = scratchFolder();
  readonly checkouts: Checkout[] = [];
  readonly branches = ['main', 'second', 'third'];
  storeFolder = '';
  ledger!: Ledger;
  time = Date.parse('2026-01-15T12:00:00Z');
  private words = 0;
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  async open(): Promise<void> {
    template ??= scratchRepository({ 'README.md': 'A project\n' });
    const [first, second] = [scratchFolder(), join(scratchFolder(), 'second')];
    cpSync(template, first, { recursive: true });
    git(first, 'branch', 'third');
    git(first, 'worktree', 'add', '-b', 'second', second);
    for (const [folder, branch] of [
      [first, 'main'],
      [second, 'second'],
    ] as const)
      this.checkouts.push({ folder, branch, engine: await openEngine(this.optionsFor(folder)) });
    this.storeFolder = (await this.pick(this.checkouts).engine.health()).project?.storeFolder ?? '';
    this.ledger = new Ledger(this.home, this.storeFolder);
  }

  async close(): Promise<void> {
    for (const { engine } of this.checkouts) await engine.close();
  }

  get journal(): string {
    return join(this.storeFolder, 'journal.jsonl');
  }

  optionsFor(folder: string): EngineOptions {
    return { home: this.home, folder, assetsDir: DIST, clock: () => new Date(++this.time) };
  }

  /** A word that occurs nowhere else, by which a text is found in any file. */
  newWord(): string {
    return `qz${++this.words}zq`;
  }

  /** Mulberry32. */
  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }
}
