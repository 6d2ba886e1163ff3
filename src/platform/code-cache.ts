import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { sha256 } from '../core/digest';
import { isStorageFailure } from '../core/errors';
import { replacePrivateFile, tryReadFile } from './files';

const SEAL_BYTES = 32;

export interface CachedModule {
  exports: unknown;
  /** Call it after the work, so that the functions which ran are in the cache too. */
  saveCache(): void;
}

/** Loads a CommonJS bundle with the bytecode of an earlier run. Node does this by itself only from version 22. */
export function loadWithCodeCache(path: string, cachePath: string): CachedModule {
  const source = readFileSync(path);
  // V8 checks neither, and may crash on bytecode that is damaged or of another source.
  const sealOf = (bytecode: Buffer): Buffer => sha256([source, bytecode]);
  const kept = tryReadFile(cachePath);
  const bytecode = kept?.subarray(SEAL_BYTES);
  const cachedData =
    bytecode && kept?.subarray(0, SEAL_BYTES).equals(sealOf(bytecode)) ? bytecode : undefined;
  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename: path,
    cachedData,
  });
  const module = { exports: {} };
  script.runInThisContext()(module, requireOnce(path), path, dirname(path));
  return {
    exports: module.exports,
    saveCache(): void {
      if (cachedData && !script.cachedDataRejected) return;
      try {
        const fresh = script.createCachedData();
        replacePrivateFile(cachePath, sealOf(fresh), fresh);
      } catch (error) {
        // Without a cache the next run is slower, and that is all.
        if (!isStorageFailure(error)) throw error;
      }
    },
  };
}

/** A bundle asks for Node's modules again for each of its files, and every such call is slow. */
function requireOnce(path: string): (name: string) => unknown {
  const load = createRequire(path);
  const loaded = new Map<string, unknown>();
  return (name) => (loaded.has(name) ? loaded : loaded.set(name, load(name))).get(name);
}
