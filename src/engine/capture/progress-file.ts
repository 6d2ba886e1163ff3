import { join } from 'node:path';
import { fieldsOf, itemsOf, textOf } from '../../core/json';
import { replacePrivateFile, tryReadJson } from '../../platform/files';

/** What has been read on this machine, as digests. Without it all is read again, which proposes nothing twice. */
export interface CaptureProgress {
  /** By conversation, its state and the version of the rules that read it. */
  read: Record<string, unknown>;
  /** Each excerpt that a language model has answered about, with that model. */
  asked: Set<string>;
}

const FILE = 'capture.json';

export function readProgress(storeFolder: string): CaptureProgress {
  const { read, asked } = fieldsOf(tryReadJson(join(storeFolder, FILE)));
  return {
    read: { ...fieldsOf(read) },
    asked: new Set(itemsOf(asked).flatMap((mark) => textOf(mark) ?? [])),
  };
}

export function saveProgress(storeFolder: string, { read, asked }: CaptureProgress): void {
  replacePrivateFile(join(storeFolder, FILE), JSON.stringify({ read, asked: [...asked] }));
}
