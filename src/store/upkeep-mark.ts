import { join } from 'node:path';
import { replacePrivateFile, tryReadJson } from '../platform/files';

/** How far upkeep has come on this machine. Without it, the next scan covers everything. */
export interface UpkeepMark {
  at: string;
  /** Everything up to this entry has been compared. */
  scannedTo?: string;
}

export function upkeepMarkPath(storeFolder: string): string {
  return join(storeFolder, 'upkeep.json');
}

export function readUpkeepMark(storeFolder: string): UpkeepMark | undefined {
  return tryReadJson(upkeepMarkPath(storeFolder));
}

export function saveUpkeepMark(storeFolder: string, mark: UpkeepMark): void {
  replacePrivateFile(upkeepMarkPath(storeFolder), JSON.stringify(mark));
}
