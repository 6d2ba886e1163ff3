// Run in a process of its own, so that nothing is loaded or compiled yet: ROOT ASSETS, with anchors on stdin.
import { readFileSync } from 'node:fs';
import { WorkingTree } from '../../src/anchors/working-tree';
import type { Anchor } from '../../src/core/memory/anchor';

export interface Timings {
  coldMs: number;
  /** On all threads. Unlike the time on the clock, it hardly depends on what else the machine is doing. */
  coldCpuMs: number;
  /** Of checking ten anchors again, the first being one whose code is gone. */
  warmMedianMs: number;
  warmP95Ms: number;
}

const ROUNDS = 200;

const [root = '', assetsDir = ''] = process.argv.slice(2);
const { anchors, gone }: { anchors: Anchor[]; gone: Anchor } = JSON.parse(readFileSync(0, 'utf8'));
const tree = new WorkingTree(root, assetsDir);

async function time(batch: readonly Anchor[]): Promise<number> {
  const start = performance.now();
  await tree.check(batch);
  return performance.now() - start;
}

const cpuBefore = process.cpuUsage();
const coldMs = await time(anchors);
const { user, system } = process.cpuUsage(cpuBefore);
const warm: number[] = [];
for (let round = 0; round < ROUNDS; round++) {
  const results = anchors.filter((_, index) => index % 111 === round % 111).slice(0, 9);
  warm.push(await time([gone, ...results]));
}
warm.sort((a, b) => a - b);
const timings: Timings = {
  coldMs,
  coldCpuMs: (user + system) / 1000,
  warmMedianMs: warm[ROUNDS * 0.5] ?? NaN,
  warmP95Ms: warm[ROUNDS * 0.95] ?? NaN,
};
console.log(JSON.stringify(timings));
