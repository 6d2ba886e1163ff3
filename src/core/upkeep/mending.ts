import type { Finding } from '../standing/standing';
import type { Correction } from './correction';

/** What a person needs in order to decide whether a memory is still true, and to mend it. */
export interface Mending {
  findings: Finding[];
  correction?: Correction;
  /** What a language model made of the change. */
  advice?: { opinion: string; isSurelyFalse: boolean };
  /** Of an imported memory: where to mend it, since it follows its file. */
  sourceLine?: { anchorIndex: number; path: string; line: number };
}
