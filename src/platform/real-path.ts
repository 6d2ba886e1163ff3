import { realpathSync } from 'node:fs';

/** The path with links resolved, spelled as on the disk. Throws if nothing is there. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // The drivers of some RAM disks and virtual drives lack the system's call. Node's own walk keeps the case as typed.
    return realpathSync(withoutDevicePrefix(path)).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  }
}

export function tryRealPath(path: string): string | undefined {
  try {
    return realPath(path);
  } catch {
    return undefined;
  }
}

/** Windows programs also write `C:\a` as `\\?\C:\a` or `/C:/a`, and `\\host\a` as `\\?\UNC\host\a`. */
export function withoutDevicePrefix(path: string): string {
  return path
    .replace(/^[\\/](?:[\\/][?.][\\/])?(?=[a-z]:[\\/])/i, '')
    .replace(/^([\\/]{2})[?.][\\/]UNC[\\/]/i, '$1');
}
