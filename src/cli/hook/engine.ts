import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { HookEvent } from '../../clients/hooks/event';
import { clientNamed } from '../../clients/registry';
import type { Errand } from '../../engine/hooks/screen';
import type { runErrand } from '../../engine/hooks/serve';
import { loadWithCodeCache } from '../../platform/code-cache';
import { INSTRUCTIONS } from '../../tools/instructions';
import { cachePathFor } from './cache-path';

export interface HookJob {
  event: HookEvent;
  errand: Errand;
  assetsDir: string;
}

/** Loads the part of the engine that opens the stores, which most hooks never need, and has it answer. */
export async function runInEngine(job: HookJob, say: (text: string) => void): Promise<void> {
  const { event, errand, assetsDir } = job;
  const path = join(assetsDir, 'hook-engine.cjs');
  const load = createRequire(path);
  // Loaded before the flag below is set, which voids the bytecode that Node has for its own modules.
  for (const name of ['node:child_process', 'node:fs/promises']) load(name);
  // Optimising the WebAssembly costs more than the whole hook.
  (load('node:v8') as typeof import('node:v8')).setFlagsFromString('--liftoff-only');
  const { exports, saveCache } = loadWithCodeCache(path, cachePathFor(workOf(event)));
  const guidance = clientNamed(event.client).dropsInstructions ? INSTRUCTIONS : undefined;
  await (exports as { runErrand: typeof runErrand }).runErrand(event, errand, { assetsDir, guidance }, say);
  saveCache();
}

function workOf({ moment }: HookEvent): string {
  return moment.type === 'tool' && moment.read.length > 0 ? 'read' : moment.type;
}
