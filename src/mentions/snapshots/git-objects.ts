import type { Writable } from 'node:stream';
import { startGit } from '../../platform/git';

const IDLE_MS = 100;

interface Batch {
  input: Writable;
  waiting: ((object: Buffer | undefined) => void)[];
}

/** Reads git's objects through one process, which ends as soon as nothing more is asked. */
export class GitObjects {
  private batch: Batch | undefined;
  private idle: NodeJS.Timeout | undefined;

  constructor(private readonly root: string) {}

  /** Undefined for an object that this clone lacks. `id` is hexadecimal, and so cannot be taken for anything else. */
  read(id: string): Promise<Buffer | undefined> {
    clearTimeout(this.idle);
    this.batch ??= this.start();
    const { input, waiting } = this.batch;
    // Requests that are made together go in one write.
    input.cork();
    process.nextTick(() => input.uncork());
    input.write(`${id}\n`);
    return new Promise((answer) => waiting.push(answer));
  }

  close(): void {
    clearTimeout(this.idle);
    if (this.batch?.waiting.length !== 0) return;
    this.batch.input.end();
    this.batch = undefined;
  }

  private start(): Batch {
    const git = startGit(this.root, ['cat-file', '--batch']);
    const batch: Batch = { input: git.stdin, waiting: [] };
    let chunks: Buffer[] = [];
    let missing = 0;
    git.stdout.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      missing -= chunk.length;
      if (missing > 0) return;
      let rest = Buffer.concat(chunks);
      for (let end = rest.indexOf('\n'); end >= 0; end = rest.indexOf('\n')) {
        const size = /^\w+ \w+ (\d+)$/.exec(rest.toString('latin1', 0, end))?.[1];
        const next = size === undefined ? end + 1 : end + Number(size) + 2;
        missing = next - rest.length;
        if (missing > 0) break;
        batch.waiting.shift()?.(size === undefined ? undefined : rest.subarray(end + 1, next - 1));
        rest = rest.subarray(next);
      }
      chunks = [rest];
      if (batch.waiting.length === 0) this.idle = setTimeout(() => this.close(), IDLE_MS);
    });
    const giveUp = (): void => {
      if (this.batch === batch) this.batch = undefined;
      for (const answer of batch.waiting.splice(0)) answer(undefined);
    };
    git.on('error', giveUp).on('close', giveUp);
    // A write to a process that has ended fails, and its `close` answers whoever waits.
    git.stdin.on('error', () => undefined);
    return batch;
  }
}
