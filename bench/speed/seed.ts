import { copyFileSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/commands.mjs';
import type { Entry } from '../../src/core/journal/entry';
import { newEntryId } from '../../src/core/memory/ids';
import { Intake } from '../../src/core/memory/intake';
import type { Context } from '../../src/engine/context';
import { draftMemory } from '../../src/engine/memories/remember';
import { openShared } from '../../src/engine/opening';

export interface Place {
  home: string;
  folder: string;
}

const FILES = 50;
const FUNCTIONS = 20;
/** One memory in this many is anchored to a function. */
const ANCHORED_EVERY = 10;
/** Embedding 100,000 texts takes most of an hour, so the vectors are kept between runs. */
const KEPT_VECTORS = join(ROOT, '.cache/bench/vectors/vectors.bin');

export function codeFile(number: number): string {
  return `src/part${number % FILES}.ts`;
}

/** Writes every `step`th source file of the project. Another `factor` changes all their functions. */
export function writeCode(folder: string, { factor, step = 1 }: { factor: number; step?: number }): void {
  mkdirSync(join(folder, 'src'), { recursive: true });
  for (let file = 0; file < FILES; file += step) {
    const functions = Array.from(
      { length: FUNCTIONS },
      (_, index) =>
        `export function step${index}(amount: number): number {\n  return amount * ${factor} + ${file * 100 + index};\n}\n`,
    );
    writeFileSync(join(folder, codeFile(file)), functions.join('\n'));
  }
}

function anchorsFor(number: number): string[] {
  const turn = number / ANCHORED_EVERY;
  return Number.isInteger(turn) ? [`${codeFile(turn)}#step${Math.floor(turn / FILES) % FUNCTIONS}`] : [];
}

/** A store with one journal entry for each text, every vector and a snapshot, as long use leaves it. */
export async function seedMooring(place: Place, texts: readonly string[]): Promise<void> {
  writeCode(place.folder, { factor: 2 });
  const actor = { type: 'agent', name: 'seed' } as const;
  const context: Context = { ...(await openShared({ ...place, assetsDir: join(ROOT, 'dist') })), actor };
  const store = context.stores.of('project');
  const entries: Entry[] = [];
  for (const [number, text] of texts.entries()) {
    const memory = await draftMemory(
      context,
      { text, anchors: anchorsFor(number), scope: 'project' },
      new Intake(),
    );
    entries.push({
      id: newEntryId(),
      at: memory.createdAt,
      actor,
      action: 'remember',
      changes: [{ type: 'create', memory }],
    });
  }
  await store.exclusively(() => store.journal.append(entries));
  await store.catchUp();
  // As saving them one by one would have.
  const saved = store.memories.select({ statuses: ['active'] });
  await context.project?.mentions.note(saved.map((memory) => ({ memory, isNew: true })));
  const vectors = join(store.folder, 'vectors.bin');
  if (existsSync(KEPT_VECTORS)) copyFileSync(KEPT_VECTORS, vectors);
  await context.searcher.index().embedBacklog();
  mkdirSync(dirname(KEPT_VECTORS), { recursive: true });
  if (!existsSync(KEPT_VECTORS) || statSync(vectors).size > statSync(KEPT_VECTORS).size)
    copyFileSync(vectors, KEPT_VECTORS);
  context.searcher.eraseVectors(store, new Set());
  context.searcher.close();
  await Promise.all(context.stores.all.map((opened) => opened.close()));
}
