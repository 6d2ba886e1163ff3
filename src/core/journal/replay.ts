import { Labeller } from '../board/labeller';
import type { Memory } from '../memory/memory';
import { applyFields, type Change } from './entry';
import type { Collection, RecordChange } from './records';

/** The state that a run of changes leads to, as far as a rebase needs it. */
export class Replay {
  readonly memories = new Map<string, Memory>();
  /** Each memory as it was first saved. */
  readonly created = new Map<string, Memory>();
  private readonly records = new Map<string, RecordChange['after']>();
  private readonly labels = new Set<string>();
  private readonly wanted: ReadonlySet<string>;

  /** A card that must give way takes none of the `wanted` labels, so that no other card has to. */
  constructor(wanted: readonly string[]) {
    this.wanted = new Set(wanted);
  }

  apply(change: Change): void {
    const memory = change.type === 'update' && this.memories.get(change.id);
    if (change.type === 'create') {
      this.created.set(change.memory.id, change.memory);
      this.memories.set(change.memory.id, change.memory);
    }
    if (change.type === 'record') this.records.set(placeOf(change), change.after);
    if (memory) this.memories.set(memory.id, applyFields(memory, change.after));
    this.labels.add(labelIn(change) ?? '');
  }

  record<Name extends Collection>(place: { collection: Name; key: string }): RecordChange<Name>['after'] {
    return (this.records.get(placeOf(place)) ?? null) as RecordChange<Name>['after'];
  }

  /** Counts on from the label itself, and not from the highest. */
  freeLabel(label: string): string {
    return new Labeller({
      withLabel: (other) => this.labels.has(other) || (other !== label && this.wanted.has(other)),
      highestLabel: () => Number(label.slice(4)) || 0,
    }).give(label.slice(0, 3), label);
  }
}

export function placeOf({ collection, key }: Pick<RecordChange, 'collection' | 'key'>): string {
  return `${collection} ${key}`;
}

export function labelIn(change: Change): string | undefined {
  return (
    (change.type === 'create' ? change.memory.label : change.type === 'update' && change.after.label) ||
    undefined
  );
}
