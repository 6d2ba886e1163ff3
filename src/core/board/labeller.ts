import { formatLabel } from './cards';

export interface KnownLabels {
  withLabel(label: string): unknown;
  highestLabel(prefix: string): number;
}

/** Hands out the labels of one write. Use it under the store's lock, so that no two cards get the same. */
export class Labeller {
  private readonly given = new Set<string>();
  private readonly highest = new Map<string, number>();

  /** New labels begin beyond the `expected` ones, so that the cards which come with those can keep them. */
  constructor(
    private readonly known: KnownLabels,
    expected: readonly string[] = [],
  ) {
    for (const label of expected) {
      const prefix = label.slice(0, 3);
      this.highest.set(prefix, Math.max(this.highest.get(prefix) ?? 0, Number(label.slice(4))));
    }
  }

  /** Takes this very label, if it is free. */
  claim(label: string): boolean {
    return !this.given.has(label) && !this.known.withLabel(label) && Boolean(this.given.add(label));
  }

  /** The `wanted` label if it is free, and otherwise a new one. */
  give(prefix: string, wanted?: string): string {
    if (wanted && this.claim(wanted)) return wanted;
    let number = Math.max(this.highest.get(prefix) ?? 0, this.known.highestLabel(prefix)) + 1;
    while (!this.claim(formatLabel(prefix, number))) number++;
    this.highest.set(prefix, number);
    return formatLabel(prefix, number);
  }
}
