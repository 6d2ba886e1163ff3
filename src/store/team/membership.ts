import { join } from 'node:path';
import type { Access } from '../../core/roles';
import { replacePrivateFile, tryReadJson } from '../../platform/files';
import { remove } from '../../platform/remove';
import type { Agreement } from './sync';

/** That a project is on a team server, and how far the two journals are known to agree. It holds no address. */
export interface Membership extends Agreement {
  name: string;
  projectId: string;
  /** As the server last said. */
  access?: Access;
  /** When the agreement was reached, by this machine's clock. */
  agreedAt?: string;
}

function pathIn(storeFolder: string): string {
  return join(storeFolder, 'team.json');
}

export function readMembership(storeFolder: string): Membership | undefined {
  const membership = tryReadJson<Membership>(pathIn(storeFolder));
  return membership?.projectId ? membership : undefined;
}

export function saveMembership(storeFolder: string, membership: Membership): void {
  replacePrivateFile(pathIn(storeFolder), JSON.stringify(membership));
}

export function removeMembership(storeFolder: string): void {
  remove(pathIn(storeFolder));
}
