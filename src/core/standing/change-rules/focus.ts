import { groupBy } from '../../collections';
import type { CodeLine } from './code-lines';
import { statedIn, type Wording } from './wording';

/** A word on more lines than this points at none of them. */
const MAX_LINES_OF_A_CUE = 4;
const MAX_SHORT_BLOCK = 3;
const MAX_LINES_AROUND_A_BODY = 4;
const MAX_RIVALS = 200;

/** Tells which lines a statement is about, by the words, names and numbers that they share with it. */
export class Focus {
  private readonly stated: Map<CodeLine | undefined, string[]>;
  private readonly lineCounts = new Map<string, number>();
  private readonly blocks: Map<CodeLine | undefined, CodeLine[]>;
  /** What the lines that have a cue share with the statement. */
  private readonly rivals: Set<string>[];

  constructor(lines: readonly CodeLine[], wording: Wording) {
    this.blocks = groupBy(lines, ({ parent }) => parent);
    // A function's first line is over all the others, and so tells none of them apart.
    const outermost = this.blocks.get(undefined) ?? [];
    const heads = outermost.filter((line) => this.blocks.has(line));
    const head = heads.length === 1 && outermost.length <= MAX_LINES_AROUND_A_BODY ? heads[0] : undefined;
    const body = lines.filter((line) => line !== head);
    this.stated = new Map(body.map((line) => [line, [...new Set(statedIn(line.tokens, wording))]]));
    for (const key of [...this.stated.values()].flat())
      this.lineCounts.set(key, (this.lineCounts.get(key) ?? 0) + 1);
    this.rivals = body
      .filter((line) => this.hasCue(line))
      .slice(0, MAX_RIVALS)
      .map((line) => this.statedOn([line, line.parent, line.parent?.parent]));
  }

  /** Whether it has something stated that few other lines have. */
  hasCue(line: CodeLine | undefined): boolean {
    return (
      this.stated.get(line)?.some((key) => (this.lineCounts.get(key) ?? 0) <= MAX_LINES_OF_A_CUE) ?? false
    );
  }

  /** Whether it, the line that it is under or a short block under it has a cue. */
  isNear(line: CodeLine): boolean {
    return this.stated.has(line) && this.around(line).some((other) => this.hasCue(other));
  }

  /** Whether it is near, and no other line shares all the same with the statement and more. */
  isOn(line: CodeLine): boolean {
    if (!this.isNear(line)) return false;
    const stated = [...this.statedOn([...this.around(line), line.parent?.parent])];
    return !this.rivals.some((rival) => rival.size > stated.length && stated.every((key) => rival.has(key)));
  }

  private around(line: CodeLine): (CodeLine | undefined)[] {
    const block = this.blocks.get(line) ?? [];
    return [line, line.parent, ...(block.length <= MAX_SHORT_BLOCK ? block : [])];
  }

  private statedOn(lines: readonly (CodeLine | undefined)[]): Set<string> {
    return new Set(lines.flatMap((line) => this.stated.get(line) ?? []));
  }
}
