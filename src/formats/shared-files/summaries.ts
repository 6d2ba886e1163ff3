import { systemCodeOf } from '../../core/errors';
import { fieldsWith } from '../../core/memory/fields';
import type { Status } from '../../core/memory/memory';
import { VERSION } from '../../core/version';
import { replacePrivateFile, tryReadJson } from '../../platform/files';
import type { FileFault } from './shared-file';

/** As much of a file as it takes to tell that there is nothing new in it. It holds none of its text. */
export type FileSummary = { id: string; digest: string; status: Status } | FileFault;

/** Another version, or one that knows other fields, may read the same bytes in another way. */
const READER = [VERSION, ...fieldsWith('shared')].join(' ');

interface Saved {
  version: string;
  summaries: Record<string, FileSummary>;
}

/** What parsing gave, by a hash of a file's name and bytes, so that the next process need not parse it again. */
export class Summaries {
  private known: Map<string, FileSummary>;

  constructor(private readonly path: string) {
    const saved = tryReadJson<Saved>(path);
    const entries = saved?.version === READER ? Object.entries(saved.summaries ?? {}) : [];
    this.known = new Map(entries.filter(([, summary]) => isSummary(summary)));
  }

  get(key: string): FileSummary | undefined {
    return this.known.get(key);
  }

  /** Forgets all others. */
  keep(current: Map<string, FileSummary>): void {
    const isSame =
      current.size === this.known.size &&
      [...current].every(([key, summary]) => this.known.get(key) === summary);
    if (isSame) return;
    this.known = current;
    const saved: Saved = { version: READER, summaries: Object.fromEntries(current) };
    try {
      replacePrivateFile(this.path, JSON.stringify(saved));
    } catch (error) {
      // The next process is slower, and that is all.
      if (!systemCodeOf(error)) throw error;
    }
  }
}

function isSummary(value: unknown): boolean {
  const { id, digest, status, problem } = (value ?? {}) as Record<string, unknown>;
  return typeof problem === 'string' || [id, digest, status].every((part) => typeof part === 'string');
}
