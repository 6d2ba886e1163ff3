import { join } from 'node:path';
import { defaultHome } from '../../platform/home';

/** Each kind of work runs other code, and each version of Node has its own bytecode. */
export function cachePathFor(work: string): string {
  return join(defaultHome(), 'cache', `hook-${work}-${process.version}.bin`);
}
