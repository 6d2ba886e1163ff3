import { type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { pathWithin } from '../../platform/files';
import { tryRealPath, withoutDevicePrefix } from '../../platform/real-path';

export interface FoundPath {
  /** Project-relative, with links resolved. Empty for the root. */
  path: string;
  absolute: string;
  stats: Stats;
}

/** The one gate between paths from outside (typed or stored) and the disk. */
export class ProjectPaths {
  private resolvedRoot: string | undefined;

  constructor(private readonly givenRoot: string) {}

  get root(): string {
    this.resolvedRoot ??= tryRealPath(this.givenRoot);
    return this.resolvedRoot ?? resolve(this.givenRoot);
  }

  /** A project-relative path with forward slashes, or undefined when it leads outside. It need not exist. */
  normalise(input: string): string | undefined {
    const path = withoutDevicePrefix(input).replaceAll('\\', '/');
    if (path.includes('\0') || (/^[a-z]:\//i.test(path) && !isAbsolute(path))) return undefined;
    const written =
      pathWithin(this.root, resolve(this.root, path)) ?? pathWithin(this.givenRoot, resolve(this.root, path));
    // Only an absolute path may come in through a link, and a look at a network share would contact its host.
    if (written === undefined && (!isAbsolute(path) || path.startsWith('//'))) return undefined;
    return pathWithin(this.root, resolveExistingPart(resolve(this.root, written ?? path)));
  }

  /** What is at a project-relative path, unless it is absent, unreadable or really outside. */
  find(path: string): FoundPath | undefined {
    const written = resolve(this.root, path);
    if (pathWithin(this.root, written) === undefined) return undefined;
    const stats = tryStat(written);
    const absolute = stats && tryRealPath(written);
    const real = absolute && pathWithin(this.root, absolute);
    return stats && absolute && real !== undefined ? { path: real, absolute, stats } : undefined;
  }
}

function resolveExistingPart(absolute: string): string {
  let rest = '';
  for (let part = absolute; part !== dirname(part); part = dirname(part)) {
    const real = tryStat(part) && tryRealPath(part);
    if (real) return join(real, rest);
    rest = join(basename(part), rest);
  }
  return absolute;
}

export function tryStat(path: string, stat = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
