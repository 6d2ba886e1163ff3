import { run } from '../commands.mjs';
import { findProgram, isRoot } from './programs';

export function canUseApt(): boolean {
  return isRoot() && findProgram(['apt-get']) !== undefined;
}

/** Installs Debian packages where that needs no password. Returns whether it did. */
export function tryAptInstall(packages: string[]): boolean {
  if (!canUseApt()) return false;
  console.error(`Installing ${packages.join(', ')} with apt…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  return run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...packages], { env }) === 0;
}
