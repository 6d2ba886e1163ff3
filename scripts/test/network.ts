import { spawnSync } from 'node:child_process';
import { findProgram, isRoot } from '../editor/programs';
import { tryAptInstall } from '../editor/system-packages';

const LOOPBACK_ONLY = ['--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

let canCut: boolean | undefined;

/** Parts of VS Code dial out by themselves. Without a network, the tests also prove that Mooring needs none. */
export function withLoopbackOnly(program: string, args: string[]): [program: string, args: string[]] {
  return canCutNetwork() ? ['unshare', [...LOOPBACK_ONLY, program, ...args]] : [program, args];
}

export function canCutNetwork(): boolean {
  canCut ??= tryCutting();
  return canCut;
}

function tryCutting(): boolean {
  if (process.platform !== 'linux' || !isRoot()) return false;
  if (!findProgram(['ip'])) tryAptInstall(['iproute2']);
  if (spawnSync('unshare', [...LOOPBACK_ONLY, 'true']).status === 0) return true;
  console.error('This system does not allow a private network, so the tests run with the usual one.');
  return false;
}
