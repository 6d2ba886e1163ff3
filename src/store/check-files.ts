import { existsSync, type Stats, unwatchFile, watchFile } from 'node:fs';
import { join } from 'node:path';
import type { CheckRun } from '../core/board/checks';
import { hexDigest } from '../core/digest';
import { makePrivateFolder, namesIn, replacePrivateFile, tryReadJson } from '../platform/files';
import { withLockIfFree } from './lock';
import { explainStorageError } from './storage-errors';

/** A hash of a file's content, and the stamp under which that hash still holds. */
export type FileState = [hash: string, stamp?: string];

export interface StoredRun extends CheckRun {
  command: string;
  /** By path, the working tree that the run speaks for. */
  files: [path: string, state: FileState][];
  /** What the command wrote, with the hash that it left. An empty one is a file that it deleted. */
  wrote: [path: string, hash: string][];
  /** The other files that changed while it ran. */
  disturbed: string[];
}

const POLL_MS = 1_000;

const folderIn = (storeFolder: string): string => join(storeFolder, 'checks');

/** What a store knows of checks beside its journal, and so never passes on: who added them, and how they ran. */
export class CheckFiles {
  private readonly runsFolder: string;

  /** `view` names the checkout, since each has runs of its own. */
  constructor(
    private readonly storeFolder: string,
    view = 'runs',
  ) {
    this.runsFolder = join(folderIn(storeFolder), view);
  }

  /** Notes that a person added exactly this record here. */
  seal(record: string): void {
    this.save(this.sealPath(record), '');
  }

  isSealed(record: string): boolean {
    return existsSync(this.sealPath(record));
  }

  lastRun(name: string): StoredRun | undefined {
    return readRun(this.runPath(name));
  }

  saveRun(name: string, run: StoredRun): void {
    this.save(this.runPath(name), JSON.stringify(run));
  }

  /** Undefined when checks are running in this checkout already. */
  alone<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    makePrivateFolder(this.runsFolder);
    return withLockIfFree(this.runsFolder, work);
  }

  /** Calls `listener` when any process has saved a run. Returns the way to stop. */
  watch(listener: () => void): () => void {
    const onChange = (now: Stats, before: Stats): void => {
      if (now.mtimeMs !== before.mtimeMs) listener();
    };
    watchFile(this.runsFolder, { interval: POLL_MS, persistent: false }, onChange);
    return () => unwatchFile(this.runsFolder, onChange);
  }

  private save(path: string, text: string): void {
    try {
      replacePrivateFile(path, text);
    } catch (error) {
      throw explainStorageError(error, 'write to', this.storeFolder);
    }
  }

  private sealPath(record: string): string {
    return join(folderIn(this.storeFolder), 'added', hexDigest(record, 64));
  }

  private runPath(name: string): string {
    return join(this.runsFolder, `${hexDigest(name)}.json`);
  }
}

/** A command may have printed a memory in any form, so a purge drops all output. The verdicts stay. */
export function eraseCheckOutput(storeFolder: string): void {
  for (const view of namesIn(folderIn(storeFolder))) {
    for (const name of namesIn(join(folderIn(storeFolder), view))) {
      const path = join(folderIn(storeFolder), view, name);
      const run = readRun(path);
      if (run?.output) replacePrivateFile(path, JSON.stringify({ ...run, output: '' }));
    }
  }
}

function readRun(path: string): StoredRun | undefined {
  const run = tryReadJson<StoredRun>(path);
  return run && [run.files, run.wrote, run.disturbed].every(Array.isArray) ? run : undefined;
}
