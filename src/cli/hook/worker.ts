// Loaded before the flag below is set, which voids the bytecode that Node has for its own modules.
import 'node:child_process';
import 'node:fs/promises';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import type { HookEvent } from '../../clients/hooks/event';
import type { serveHook } from '../../engine/hooks/serve';
import { loadWithCodeCache } from '../../platform/code-cache';
import { defaultHome } from '../../platform/home';

export interface HookJob {
  event: HookEvent;
  assetsDir: string;
}

async function work({ event, assetsDir }: HookJob): Promise<void> {
  // Optimising the WebAssembly costs more than the whole hook.
  setFlagsFromString('--liftoff-only');
  // Each moment runs other code, and each version of Node has its own bytecode.
  const cache = join(defaultHome(), 'cache', `hook-${event.moment.type}-${process.version}.bin`);
  const { exports, saveCache } = loadWithCodeCache(join(assetsDir, 'hook-engine.cjs'), cache);
  const engine = exports as { serveHook: typeof serveHook };
  if (await engine.serveHook(event, { assetsDir }, (text) => parentPort?.postMessage(text))) saveCache();
  // In a worker, this ends only the thread.
  process.exit();
}

void work(workerData);
