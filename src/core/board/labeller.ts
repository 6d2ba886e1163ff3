import { formatLabel } from './cards';

export interface StoredLabels {
  withLabel(label: string): object | undefined;
  highestLabel(prefix: string): number;
}

/** The label itself, or else the first after it that is not taken. */
export function firstFreeLabel(label: string, isTaken: (label: string) => boolean): string {
  let free = label;
  for (let number = Number(label.slice(4)) || 0; isTaken(free); )
    free = formatLabel(label.slice(0, 3), ++number);
  return free;
}

/** Hands out the labels of one write. Use it under the store's lock, so that no two cards get the same. */
export class Labeller {
  private readonly given = new Set<string>();
  private readonly highest = new Map<string, number>();

  /** New labels begin beyond the `expected` ones, so that the cards which come with those can keep them. */
  constructor(
    private readonly stored: StoredLabels,
    expected: readonly string[] = [],
  ) {
    for (const label of expected) this.countPast(label);
  }

  /** Takes this very label, if it is free. */
  claim(label: string): boolean {
    return !this.isTaken(label) && Boolean(this.given.add(label));
  }

  /** The `wanted` label if it is free, and otherwise a new one. */
  give(prefix: string, wanted?: string): string {
    if (wanted && this.claim(wanted)) return wanted;
    const highest = Math.max(this.highest.get(prefix) ?? 0, this.stored.highestLabel(prefix));
    const label = firstFreeLabel(formatLabel(prefix, highest + 1), (other) => this.isTaken(other));
    this.given.add(label);
    this.countPast(label);
    return label;
  }

  private isTaken(label: string): boolean {
    return this.given.has(label) || this.stored.withLabel(label) !== undefined;
  }

  private countPast(label: string): void {
    const prefix = label.slice(0, 3);
    this.highest.set(prefix, Math.max(this.highest.get(prefix) ?? 0, Number(label.slice(4))));
  }
}
