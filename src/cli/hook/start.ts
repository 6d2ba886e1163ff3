import { join } from 'node:path';
import { loadWithCodeCache } from '../../platform/code-cache';
import { cachePathFor } from './cache-path';
import type { Outcome, runHook } from './run';

/** Runs a hook from compiled code, since compiling would take longer than most hooks' work. */
export async function startHook(args: readonly string[], assetsDir: string): Promise<Outcome> {
  if (/^(?:off|0|false|no)$/i.test(process.env.MOORING_HOOKS?.trim() ?? '')) return 'screened';
  const { exports, saveCache } = loadWithCodeCache(join(assetsDir, 'hook-run.cjs'), cachePathFor('screen'));
  const outcome = await (exports as { runHook: typeof runHook }).runHook(args, assetsDir);
  // The engine sets V8's flags, and bytecode saved after that would be refused here.
  if (outcome === 'screened') saveCache();
  return outcome;
}
