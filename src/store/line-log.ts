import { appendFileSync, closeSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isStorageFailure } from '../core/errors';
import { OWNER_ONLY_FILE, readRange, replacePrivateFile, tryReadFile } from '../platform/files';

/** A cache in a file of lines, which all processes append to without a lock. It works on a full or read-only disk too. */
export class LineLog {
  private readonly path: string;
  private read = { file: 0, bytes: 0 };

  constructor(
    folder: string,
    name: string,
    private readonly take: (line: string) => void,
  ) {
    this.path = join(folder, name);
  }

  /** Rewrites a log, without the lines that `edit` gives nothing for. This fails aloud, since purges use it. */
  static edit(folder: string, name: string, edit: (line: string) => string | undefined): void {
    const before = tryReadFile(join(folder, name))?.toString() ?? '';
    const lines = before.split('\n').flatMap((line) => edit(line) ?? []);
    if (lines.join('\n') !== before) replacePrivateFile(join(folder, name), lines.join('\n'));
  }

  /** Passes on the lines that any process has added: all of them, if the file was replaced. */
  catchUp(): void {
    unlessUnavailable(() => {
      const { ino = 0, size = 0 } = statSync(this.path, { throwIfNoEntry: false }) ?? {};
      if (ino !== this.read.file || size < this.read.bytes) this.read = { file: ino, bytes: 0 };
      if (size === this.read.bytes) return;
      const file = openSync(this.path, 'r');
      try {
        const bytes = readRange(file, this.read.bytes, size);
        const whole = bytes.lastIndexOf('\n') + 1;
        for (const line of bytes.toString('utf8', 0, whole).split('\n')) this.take(line);
        this.read.bytes += whole;
      } finally {
        closeSync(file);
      }
    });
  }

  append(lines: readonly string[]): void {
    // The line end in front seals off what a killed writer left.
    unlessUnavailable(() => appendFileSync(this.path, `\n${lines.join('\n')}\n`, { mode: OWNER_ONLY_FILE }));
  }

  /** Reads the file from its start, then replaces it with what `summarise` gives. */
  compact(summarise: () => string[]): void {
    this.read = { file: 0, bytes: 0 };
    this.catchUp();
    unlessUnavailable(() => replacePrivateFile(this.path, `${summarise().join('\n')}\n`));
  }
}

function unlessUnavailable(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!isStorageFailure(error)) throw error;
  }
}
