import type { Stats } from 'node:fs';

const TICK_MS = 40;
const COARSE_TICK_MS = 2000;

/**
 * Equal stamps mean equal content. A file written within the last tick of the file system's clock
 * could be written again unnoticed, so it has no stamp yet.
 */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string | undefined {
  const tick = ctimeMs % 1000 === 0 || mtimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS;
  const now = Date.now();
  if (Math.abs(now - mtimeMs) < tick || Math.abs(now - ctimeMs) < tick) return undefined;
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}
