import { groupBy } from '../../../core/collections';
import { isFollower } from '../../../core/journal/following';
import { isSourcePassage } from '../../../core/standing/statement';
import type { Store } from '../../../store/store';
import { type Known, knownIn } from '../known';
import type { Earlier } from '../matching';

/** What the imports so far have made of each file. */
export class ImportedMemories {
  readonly known: Known;
  private readonly byFile: Map<string, Earlier[]>;
  private readonly standing: Set<string>;

  constructor(store: Store) {
    this.known = knownIn(store);
    const { earlier } = this.known;
    this.byFile = groupBy(earlier, ({ local }) => local.origin.file);
    // Undoing an import takes its baselines away. What following has added since keeps no file imported.
    const files = earlier
      .filter(({ memory, baseline }) => baseline && !isFollower(memory.author))
      .flatMap(({ memory, local }) => [memory.origin.file, local.origin.file]);
    this.standing = new Set([...files, ...store.records.all('imports').keys()]);
  }

  /** Whether a person has imported it, and not undone that. */
  isImported(path: string | undefined): boolean {
    return this.standing.has(path ?? '');
  }

  /** Those that this checkout last saw in the file. */
  of(path: string): Earlier[] {
    return this.byFile.get(path) ?? [];
  }

  /** What stood in the file when it was last taken in, as far as the anchors kept it. */
  passagesOf(path: string): string[] {
    return this.of(path)
      .filter(({ local }) => local.status !== 'archived')
      .map(
        ({ local }) => local.anchors.find((anchor) => isSourcePassage(anchor, local))?.excerpt ?? local.text,
      );
  }

  /** Whether the anchors show that the file had this very content at its import. */
  wasImportedAs(path: string, digest: string): boolean {
    const memories = this.of(path).map(({ local }) => local);
    return (
      memories.length > 0 &&
      memories.every((memory) =>
        memory.anchors.some((anchor) => isSourcePassage(anchor, memory) && anchor.trail?.file === digest),
      )
    );
  }
}
