import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { MooringError, messageOf } from '../../../src/core/errors';
import { ACTIONS, repair } from './actions';
import { FAULTS } from './faults';
import { type Checkout, World } from './world';

const CHOICES = Object.entries(ACTIONS).flatMap(([name, [weight, step]]) =>
  Array.from({ length: weight }, () => ({ name, step })),
);

/**
 * Takes the steps that a seed chooses, checks the model after each, and ends with a repair.
 * Returns the names of the faults that it injected.
 */
export async function runSequence(seed: number, steps: number, faultsInTen: number): Promise<string[]> {
  const world = new World(seed);
  const [trail, faults]: [string[], string[]] = [[], []];
  await world.open();
  try {
    for (let taken = 0; taken < steps; taken++) {
      const checkout = world.pick(world.checkouts);
      if (world.below(10) < faultsInTen) {
        const [name, inflict] = world.pick(Object.entries(FAULTS));
        if (!inflict(world)) continue;
        for (const names of [trail, faults]) names.push(name);
        world.ledger.harmed();
        continue;
      }
      const { name, step } = world.pick(CHOICES);
      trail.push(`${name} in ${world.checkouts.indexOf(checkout)}`);
      await unlessRefused(async () => step(world, checkout));
      await check(world, checkout);
    }
    trail.push('the last repair');
    await repair(world, world.pick(world.checkouts));
    for (const checkout of world.checkouts) await check(world, checkout);
    return faults;
  } catch (cause) {
    throw new Error(`Seed ${seed}, after ${trail.join(', ')}: ${messageOf(cause)}`, { cause });
  } finally {
    await world.close();
    for (const folder of [world.home, ...world.checkouts.map((checkout) => checkout.folder)])
      rmSync(folder, { recursive: true });
  }
}

/** A step may make no sense where it falls, such as unsharing what is not shared. */
async function unlessRefused(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof MooringError) || error.code === 'storage') throw error;
  }
}

async function check({ ledger }: World, { engine }: Checkout): Promise<void> {
  const served = new Map((await engine.list({ status: 'all' })).map(({ id, text }) => [id, text]));
  for (const [id, text] of served) ledger.acknowledge(id, text);
  ledger.check();
  if (!ledger.isWhole) return;
  for (const [id, text] of ledger.privateTexts) assert.equal(served.get(id), text, `${text} is not served`);
}
