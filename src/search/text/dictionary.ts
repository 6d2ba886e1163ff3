import { join } from 'node:path';
import { tryReadFile } from '../../platform/files';

const ENDING = /(?:s|es|d|ed|ing|y|ly|er)$/;
const MOST_CACHED = 10_000;

/** The 20,000 or so English words that the model knows whole. It takes only the model's list, so hooks can use it. */
export class Dictionary {
  private list: Buffer | undefined;
  private readonly verdicts = new Map<string, boolean>();

  constructor(private readonly assetsDir: string) {}

  /** Whether a word is jargon, a name or a misspelling. If the list is missing, none is. */
  isRare(word: string): boolean {
    if (this.verdicts.size >= MOST_CACHED) this.verdicts.clear();
    const verdict = this.verdicts.get(word) ?? this.lacks(word);
    this.verdicts.set(word, verdict);
    return verdict;
  }

  private lacks(word: string): boolean {
    if (!/^[a-z][a-z0-9]{2,}$/.test(word)) return false;
    // Searching the file for a few words is far quicker than parsing it.
    this.list ??= tryReadFile(join(this.assetsDir, 'model', 'tokenizer.json')) ?? Buffer.alloc(0);
    const { list } = this;
    const root = word.replace(ENDING, '');
    const forms = new Set([word, root, `${root}e`, root.replace(/(.)\1$/, '$1').replace(/i$/, 'y')]);
    return list.length > 0 && ![...forms].some((form) => list.includes(`"${form}":`));
  }
}
