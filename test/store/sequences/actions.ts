import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY_MS } from '../../../src/core/dates';
import { newEntryId } from '../../../src/core/memory/ids';
import type { Context } from '../../../src/engine/context';
import { openEngine } from '../../../src/engine/engine';
import { examineStore, repairStore } from '../../../src/engine/health/store-repair';
import { openShared } from '../../../src/engine/opening';
import { hasLostEntries } from '../../../src/store/backups';
import { FileJournal } from '../../../src/store/journal/file-journal';
import { commitAll, git } from '../../support/scratch';
import { type Checkout, NOTES, type World } from './world';

export type Step = (world: World, checkout: Checkout) => Promise<void> | void;

const PERSON = { type: 'person', name: 'tester' } as const;
const TOPICS = ['Billing', 'Deployment', 'Logging'];

/** A step on one of the memories that the checkout has. */
const onMemory =
  (work: (world: World, checkout: Checkout, id: string) => Promise<unknown>): Step =>
  async (world, checkout) => {
    const memory = world.pick(await checkout.engine.list({ status: 'all' }));
    if (memory) await work(world, checkout, memory.id);
  };

/** Writes the file that is imported, or changes one of its passages. */
function editNotes(world: World, { folder }: Checkout): void {
  const path = join(folder, NOTES);
  const passage = (topic: string): string =>
    `${topic} is handled by the service that we call ${world.newWord()}.`;
  const topic = world.pick(TOPICS);
  writeFileSync(
    path,
    existsSync(path)
      ? readFileSync(path, 'utf8').replace(new RegExp(`^${topic} is .*`, 'm'), passage(topic))
      : TOPICS.map((each) => `## ${each}\n\n${passage(each)}\n`).join('\n'),
  );
}

/** As `doctor --repair` does in a process of its own, without the check that loads the model. */
export async function repair(world: World, { folder }: Checkout): Promise<void> {
  const context: Context = { ...(await openShared(world.optionsFor(folder))), actor: PERSON };
  const store = context.stores.of('project');
  try {
    await examineStore(store);
    await repairStore(context, store);
    const { entries: _, ...left } = await examineStore(store);
    assert.deepEqual(left, { damaged: [], recoverable: 0, strays: [], unpurged: [] });
    assert.equal(hasLostEntries(store.folder), false);
  } finally {
    context.searcher.close();
    for (const each of context.stores.all) await each.close();
  }
  world.ledger.repaired();
}

export const ACTIONS: Record<string, [weight: number, step: Step]> = {
  remember: [
    6,
    async (world, { engine }) => {
      const text = `Note ${world.newWord()}`;
      const { id } = await engine.remember({ text });
      world.ledger.acknowledge(id, text);
      world.ledger.privateTexts.set(id, text);
    },
  ],
  revise: [
    3,
    onMemory(async (world, { engine }, id) => {
      const text = `Revised ${world.newWord()}`;
      await engine.revise({ id, text });
      world.ledger.acknowledge(id, text);
      if (world.ledger.privateTexts.has(id)) world.ledger.privateTexts.set(id, text);
    }),
  ],
  share: [
    2,
    onMemory((world, { engine }, id) => {
      world.ledger.privateTexts.delete(id);
      return engine.share(id);
    }),
  ],
  unshare: [1, onMemory((_, { engine }, id) => engine.unshare(id))],
  import: [
    1,
    async (world, checkout) => {
      editNotes(world, checkout);
      await checkout.engine.importFiles({ paths: [join(checkout.folder, NOTES)] });
    },
  ],
  editImportedFile: [2, editNotes],
  switchBranch: [
    2,
    (world, checkout) => {
      commitAll(checkout.folder);
      const taken = world.checkouts.map(({ branch }) => branch);
      checkout.branch = world.pick(world.branches.filter((branch) => !taken.includes(branch)));
      git(checkout.folder, 'switch', checkout.branch);
    },
  ],
  backUp: [2, async (_, { engine }) => void (await engine.backUp())],
  restore: [
    2,
    async (world, { engine }) => {
      const names = (await engine.backups()).map(({ name }) => name);
      await engine.restoreBackup({ backup: world.pick(['latest', ...names]) });
      world.ledger.restored();
    },
  ],
  purge: [
    2,
    onMemory(async (world, { engine }, id) => {
      for (const erased of (await engine.purge({ ids: [id] })).erased) world.ledger.purged(erased.id);
    }),
  ],
  repair: [3, repair],
  passADay: [
    2,
    (world) => {
      world.time += DAY_MS;
    },
  ],
  restart: [
    2,
    async (world, checkout) => {
      await checkout.engine.close();
      checkout.engine = await openEngine(world.optionsFor(checkout.folder));
    },
  ],
  // Only a store of some size gets snapshots.
  grow: [
    1,
    async (world) => {
      const journal = new FileJournal(world.storeFolder);
      const changes = Array(200).fill({ type: 'feedback', id: 'm-00000000', verdict: 'helpful' });
      const at = new Date(world.time).toISOString();
      await journal.exclusively(() =>
        journal.append([{ id: newEntryId(), at, actor: PERSON, action: 'feedback', changes }]),
      );
    },
  ],
};
